/** Tells manuals from their parts by a quick look, since parsing every file would cost as much as a build. */
import { dirname, resolve } from 'node:path'
import { manualName } from '../document/front-matter.ts'
import { loadDocument } from '../document/resolve.ts'
import { findFile, type Host } from '../syntax/host.ts'
import { sourceFile } from '../syntax/source-file.ts'

interface Glance {
  readonly includes: readonly string[]
  readonly hasNode: boolean
  /** It has one of the lines with which a manual starts. */
  readonly hasHeader: boolean
  readonly hasTop: boolean
  /** The arguments of `@setfilename` before the first node. */
  readonly fileNames: readonly string[]
}

const glances = new WeakMap<Uint8Array, Glance>()

function argumentsOf(command: string, text: string): string[] {
  return [...text.matchAll(new RegExp(`^[ \\t]*@${command}[ \\t]+(.+)`, 'gm'))].map(([, line = '']) =>
    line.replace(/@c(omment)?\b.*/, '').trim(),
  )
}

function glance(host: Host, path: string): Glance | undefined {
  const bytes = host.read(path)
  let result = bytes && glances.get(bytes)
  if (bytes && !result) {
    const { text } = sourceFile(path, bytes, undefined)
    const firstNode = text.search(/^[ \t]*@node[ \t]/m)
    const beforeNodes = firstNode < 0 ? text : text.slice(0, firstNode)
    result = {
      includes: text.includes('@include') ? argumentsOf('include', text) : [],
      hasNode: firstNode >= 0,
      hasHeader: /^[ \t]*(\\input\b|@setfilename\s|@settitle\s)/m.test(beforeNodes),
      hasTop: text.includes('@node') && /^[ \t]*@node[ \t]+top[ \t]*(,|$)/im.test(text),
      fileNames: argumentsOf('setfilename', beforeNodes),
    }
    glances.set(bytes, result)
  }
  return result
}

/** Those of some files that are manuals: they start as one does, have nodes, and are not just part of another. */
export function topFiles(host: Host, paths: readonly string[], includeFolders: readonly string[]): string[] {
  const includedBy = (path: string): string[] =>
    (glance(host, path)?.includes ?? []).flatMap(
      (name) => findFile(host, [dirname(path), ...includeFolders, '.'], name) ?? [],
    )
  const hasNode = (path: string, seen: Set<string>): boolean =>
    !seen.has(resolve(path)) &&
    (glance(host, path)?.hasNode || includedBy(path).some((part) => hasNode(part, seen.add(resolve(path)))))
  const parts = new Set(
    paths
      .flatMap((path) => includedBy(path).filter((part) => resolve(part) !== resolve(path)))
      .map((part) => resolve(part)),
  )
  return paths.filter((path) => {
    const { hasHeader, hasTop, fileNames = [] } = glance(host, path) ?? {}
    // A whole manual may be included in a printed book of several.
    if (parts.has(resolve(path))) return hasTop && fileNames.length > 0
    return hasTop || (hasHeader && hasNode(path, new Set()))
  })
}

/** A manual's NAME. It is parsed for that only if its `@setfilename` holds commands, or if it has several. */
export function nameOf(
  host: Host,
  path: string,
  includeFolders: readonly string[],
  flags: ReadonlyMap<string, string>,
): string {
  const fileNames = glance(host, path)?.fileNames ?? []
  const bytes = host.read(path)
  if (bytes && (fileNames.length > 1 || fileNames[0]?.includes('@'))) {
    return manualName(
      loadDocument(path, bytes, { host, searchPath: [dirname(path), ...includeFolders], formats: ['info'], flags }),
    )
  }
  return manualName({
    path,
    front: { metadata: {}, regions: {}, directory: [], declared: { setfilename: fileNames[0] } },
  })
}

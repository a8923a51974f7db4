/** Tells manuals from their parts by a quick look, since parsing every file would cost as much as a build. */
import { isUtf8 } from 'node:buffer'
import { dirname, resolve } from 'node:path'
import { manualName } from '../../document/front-matter.ts'
import { loadDocument } from '../../document/resolve.ts'
import { findFile, type Host } from '../../syntax/host.ts'
import { sourceFile } from '../../syntax/source-file.ts'
import type { Manual } from './manual.ts'

interface Glance {
  readonly includes: readonly string[]
  readonly hasNode: boolean
  /** It has one of the lines with which a manual starts. */
  readonly hasHeader: boolean
  /** Its first node is Top. */
  readonly hasTop: boolean
  /** The arguments of `@setfilename` before the first node. */
  readonly fileNames: readonly string[]
}

const glances = new WeakMap<Uint8Array, Glance>()

/** The lines that start with a command, found without decoding the text between them. */
function* linesWith(command: string, buffer: Buffer): Generator<{ start: number; end: number }> {
  for (let start = buffer.indexOf(command); start >= 0; start = buffer.indexOf(command, start + 1)) {
    let before = start - 1
    while (buffer[before] === 32 || buffer[before] === 9) before--
    if (before >= 0 && buffer[before] !== 10) continue
    const end = buffer.indexOf(10, start)
    yield { start, end: end < 0 ? buffer.length : end }
  }
}

function argumentsOf(command: string, buffer: Buffer, decode: (bytes: Buffer) => string): string[] {
  const lines = [...linesWith(command, buffer)].map(({ start, end }) =>
    decode(buffer.subarray(start + command.length, end)),
  )
  return lines.filter((line) => /^[ \t]/.test(line)).map((line) => line.replace(/@c(omment)?\b.*/, '').trim())
}

function takeGlance(path: string, bytes: Uint8Array): Glance {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  // UTF-16, a byte-order mark and other line ends are rare enough to pay for decoding.
  const isPlain = (raw[0] ?? 0) < 0x80 && raw.includes(10) && !raw.subarray(0, 4096).includes(13)
  const buffer = isPlain ? raw : Buffer.from(sourceFile(path, bytes, undefined).text)
  const decode = (line: Buffer): string => (isUtf8(line) ? line.toString() : line.toString('latin1'))
  const [firstNode] = linesWith('@node', buffer)
  const header = buffer.subarray(0, firstNode?.start)
  return {
    includes: argumentsOf('@include', buffer, decode),
    hasNode: firstNode !== undefined,
    hasHeader: /^[ \t]*(\\input\b|@setfilename\s|@settitle\s)/m.test(header.toString('latin1')),
    hasTop:
      firstNode !== undefined &&
      /^@node\s+top\s*(,|@c|$)/i.test(buffer.toString('latin1', firstNode.start, firstNode.end)),
    fileNames: argumentsOf('@setfilename', header, decode),
  }
}

function glance(host: Host, path: string): Glance | undefined {
  const bytes = host.read(path)
  if (bytes && !glances.has(bytes)) glances.set(bytes, takeGlance(path, bytes))
  return bytes && glances.get(bytes)
}

function includedFiles(host: Host, path: string, searchPath: readonly string[]): string[] {
  return (glance(host, path)?.includes ?? []).flatMap((name) => findFile(host, searchPath, name) ?? [])
}

/** About how many bytes of source a manual has. */
export function sourceSize(host: Host, { path, searchPath }: Pick<Manual, 'path' | 'searchPath'>): number {
  const files = new Set([path])
  for (const file of files) for (const part of includedFiles(host, file, searchPath)) files.add(part)
  return [...files].reduce((size, file) => size + (host.read(file)?.length ?? 0), 0)
}

/** Those of some files that are manuals: they start as one does, have nodes, and are not just part of another. */
export function topFiles(host: Host, paths: readonly string[], includeFolders: readonly string[]): string[] {
  const includedBy = (path: string): string[] => includedFiles(host, path, [dirname(path), ...includeFolders, '.'])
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

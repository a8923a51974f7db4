/** Scans a Texinfo file for a few commands, since parsing every file would cost as much as a build. */

import { isUtf8 } from 'node:buffer'
import { dirname } from 'node:path'
import { manualName } from '../../document/front-matter.ts'
import { loadDocument } from '../../document/load.ts'
import { findFile, type Host } from '../../syntax/host.ts'
import { AS_GNU } from '../../syntax/policy.ts'
import { type SourceFile, sourceFile } from '../../syntax/source-file.ts'
import { fillTemplate } from '../includes/template.ts'
import { isMarkdownName, markdownName } from '../markdown/name.ts'
import type { Manual } from './manual.ts'
import { isTemplate, productOf } from './source-names.ts'

interface Prescan {
  readonly includes: readonly string[]
  readonly hasNode: boolean
  /** It has one of the lines with which a manual starts. */
  readonly hasHeader: boolean
  /** It has a chapter or a section before its first node. */
  readonly hasChapter: boolean
  /** The `@documentlanguage` before its first node. */
  readonly language: string | undefined
  /** Its first node is Top. */
  readonly hasTop: boolean
  /** The arguments of `@setfilename` before the first node. */
  readonly fileNames: readonly string[]
}

const prescans = new WeakMap<Uint8Array, Prescan>()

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

function scanFile(path: string, bytes: Uint8Array): Prescan {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  // UTF-16, a byte-order mark and other line ends are rare enough to pay for decoding.
  const start = raw.subarray(0, 4096)
  const isPlain = (raw[0] ?? 0) < 0x80 && raw.includes(10) && !start.includes(13) && !start.includes(0)
  const buffer = isPlain ? raw : Buffer.from(sourceFile(path, bytes, undefined).text)
  const decode = (line: Buffer): string => (isUtf8(line) ? line.toString() : line.toString('latin1'))
  const [firstNode] = linesWith('@node', buffer)
  const header = buffer.subarray(0, firstNode?.start)
  const headerText = header.toString('latin1')
  return {
    includes: argumentsOf('@include', buffer, decode),
    hasNode: firstNode !== undefined,
    hasHeader: /^[ \t]*(\\input\b|@setfilename\s|@settitle\s)/m.test(headerText),
    hasChapter: /^[ \t]*@(chapter|section|unnumbered(sec)?|appendix(sec)?)\s/m.test(headerText),
    language: argumentsOf('@documentlanguage', header, decode)[0],
    hasTop:
      firstNode !== undefined &&
      /^@node\s+top\s*(,|@c|$)/i.test(buffer.toString('latin1', firstNode.start, firstNode.end)),
    fileNames: argumentsOf('@setfilename', header, decode),
  }
}

export function prescan(host: Host, path: string): Prescan | undefined {
  const bytes = host.read(path)
  if (bytes && !prescans.has(bytes)) prescans.set(bytes, scanFile(path, bytes))
  return bytes && prescans.get(bytes)
}

function includedFiles(host: Host, path: string, searchPath: readonly string[]): string[] {
  return (prescan(host, path)?.includes ?? []).flatMap((name) => findFile(host, searchPath, name) ?? [])
}

/** About how many bytes of source a manual has. */
export function sourceSize(host: Host, { path, searchPath }: Pick<Manual, 'path' | 'searchPath'>): number {
  const files = new Set([path])
  for (const file of files) for (const part of includedFiles(host, file, searchPath)) files.add(part)
  return [...files].reduce((size, file) => size + (host.read(file)?.length ?? 0), 0)
}

/** The language that a manual declares in its top file, or in one without nodes that this includes. */
export function declaredLanguage(host: Host, path: string, includeFolders: readonly string[]): string | undefined {
  const parts = includedFiles(host, path, [dirname(path), ...includeFolders, '.']).map((part) => prescan(host, part))
  return prescan(host, path)?.language ?? parts.find((part) => part?.language && !part.hasNode)?.language
}

/** A manual's NAME. It is parsed for that only if its `@setfilename` holds commands, or if it has several. */
export function nameOf(
  host: Host,
  path: string,
  includeFolders: readonly string[],
  flags: ReadonlyMap<string, string>,
): string {
  const fileNames = prescan(host, path)?.fileNames ?? []
  const bytes = host.read(path)
  if (bytes && isMarkdownName(path)) return markdownName(path, bytes)
  const named = (setfilename: string | undefined): string =>
    manualName({
      path: productOf(path),
      front: { metadata: {}, regions: {}, directory: [], declared: { setfilename } },
    })
  if (!bytes || (fileNames.length < 2 && !fileNames[0]?.includes('@'))) return named(fileNames[0])
  // The version is not known yet, and should not be part of a name.
  const values = { defined: flags, name: named(undefined), version: () => ({}) }
  const prepare = (source: SourceFile): SourceFile => (isTemplate(path) ? fillTemplate(source, values).source : source)
  const searchPath = [dirname(path), ...includeFolders]
  const sources = { locate: () => undefined, prepare }
  const { setfilename } = loadDocument(path, bytes, {
    host,
    searchPath,
    formats: ['info'],
    flags,
    sources,
    policy: AS_GNU,
  }).front.declared
  return named(isTemplate(path) && setfilename?.includes('@') ? undefined : setfilename)
}

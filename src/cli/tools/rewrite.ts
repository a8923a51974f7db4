/** Edits a source file, changing no byte but those of the edits. */
import { chmodSync, chownSync, readFileSync, rmSync, type Stats, statSync, truncateSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import iconv from 'iconv-lite'
import { applyEdits, type FileFixes } from '../../check/fixes.ts'
import { reasonOf } from '../../pipeline/errors.ts'
import { renameOver } from '../../pipeline/files/rename.ts'
import { knownEncoding, sourceFile } from '../../syntax/source-file.ts'

const UNDECLARED = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']

const decode = (bytes: Buffer, encoding: string): string => iconv.decode(bytes, encoding, { stripBOM: false })
const asParsed = (stored: string): string =>
  sourceFile('', Buffer.from(stored.replace(/^\ufeff?/, '\ufeff')), undefined).text

/** The encoding in which these bytes are the text that was checked, and in which they come back as they were. */
function encodingOf(bytes: Buffer, text: string, declared: readonly string[]): string | undefined {
  const own = /^[ \t]*@documentencoding[ \t]+([\w-]+)/m.exec(text)?.slice(1) ?? []
  const labels = [...own, ...declared].filter((label) => !/ascii$/i.test(label))
  return [...labels.flatMap((label) => knownEncoding(label) ?? []), ...UNDECLARED].find((encoding) => {
    if (!iconv.encodingExists(encoding)) return false
    const stored = decode(bytes, encoding)
    return asParsed(stored) === text && iconv.encode(stored, encoding).equals(bytes)
  })
}

/** `declared` are the encodings of the manuals that read the file. It throws if the bytes cannot be edited safely. */
export function editBytes(bytes: Buffer, { source, edits }: FileFixes, declared: readonly string[]): Buffer {
  const encoding = encodingOf(bytes, source.text, declared)
  if (!encoding) throw new Error('it has changed since it was read, or is not valid in its encoding')
  const edited = applyEdits(decode(bytes, encoding), edits)
  const encoded = iconv.encode(edited, encoding)
  if (decode(encoded, encoding) !== edited) throw new Error(`the new text cannot be written in ${encoding}`)
  return encoded
}

/** Replaces a file whole or not at all. Returns false if the new file could not be given the old one's owner. */
function swap(path: string, temporary: string, bytes: Buffer, { mode, uid, gid }: Stats): boolean {
  try {
    writeFileSync(temporary, bytes, { mode, flag: 'wx', flush: true })
    try {
      if (process.getuid) chownSync(temporary, uid, gid)
    } catch {
      return false
    }
    chmodSync(temporary, mode)
    renameOver(temporary, path)
    return true
  } finally {
    rmSync(temporary, { force: true })
  }
}

/** Writes into the file itself. A copy of the old bytes stands beside it until that is done. */
function overwrite(path: string, copy: string, before: Buffer, after: Buffer, { mode }: Stats): void {
  const put = (bytes: Buffer): void => {
    writeFileSync(path, bytes, { flag: 'r+', flush: true })
    truncateSync(path, bytes.length)
  }
  writeFileSync(copy, before, { mode, flag: 'wx', flush: true })
  try {
    put(after)
  } catch (error) {
    try {
      put(before)
    } catch {
      throw new Error(`${reasonOf(error)}; its old text is in ${copy}`)
    }
    rmSync(copy)
    throw error
  }
  rmSync(copy)
}

/** Changes the file at a real path from `before` to `after`, keeping its owner, its mode and its hard links. */
export function rewrite(path: string, before: Buffer, after: Buffer): void {
  if (!readFileSync(path).equals(before)) throw new Error('it has changed since it was read')
  const stats = statSync(path)
  const temporary = join(dirname(path), `.texi-${process.pid}.tmp`)
  // A new file in its place would leave the other hard links with the old text.
  if (stats.nlink > 1 || !swap(path, temporary, after, stats)) overwrite(path, temporary, before, after, stats)
}

/** Edits a source file in place, changing no byte but those of the edits. */
import { accessSync, chmodSync, chownSync, constants, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import iconv from 'iconv-lite'
import { applyEdits, type FileFixes } from '../../check/fixes.ts'
import { realPath } from '../../pipeline/files/paths.ts'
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

function replaceFile(path: string, bytes: Buffer): void {
  // Renaming would get round a file's own permissions.
  accessSync(path, constants.W_OK)
  const { mode, uid, gid } = statSync(path)
  const temporary = join(dirname(path), `.texi-${process.pid}.tmp`)
  try {
    writeFileSync(temporary, bytes, { mode, flag: 'wx', flush: true })
    if (process.getuid?.() === 0) chownSync(temporary, uid, gid)
    chmodSync(temporary, mode)
    renameOver(temporary, path)
  } finally {
    rmSync(temporary, { force: true })
  }
}

/** `declared` are the encodings of the manuals that read the file. It throws if the file cannot be edited safely. */
export function rewrite({ source, edits }: FileFixes, declared: readonly string[]): void {
  const path = realPath(source.path)
  const bytes = readFileSync(path)
  const encoding = encodingOf(bytes, source.text, declared)
  if (!encoding) throw new Error('it has changed since it was read, or is not valid in its encoding')
  const edited = applyEdits(decode(bytes, encoding), edits)
  const encoded = iconv.encode(edited, encoding)
  if (decode(encoded, encoding) !== edited) throw new Error(`the new text cannot be written in ${encoding}`)
  replaceFile(path, encoded)
}

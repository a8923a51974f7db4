import { BEYOND_ASCII } from './characters.ts'

export interface SourceFile {
  readonly path: string
  /** Lines end in a line feed, the last one too. */
  readonly text: string
  /** What was wrong with its bytes, and the offset of the first character that shows it. */
  readonly fault: { readonly kind: Fault; readonly at: number } | undefined
  /** What was parsed is not the file's own text, but a filled template or Texinfo made of Markdown. */
  readonly isFilled?: boolean
}

/**
 * `undeclared`: not UTF-8, so read as Windows-1252. `notAscii`: the same, though declared as ASCII. `invalid`: not valid
 * in the declared encoding. `looksUtf8`: read as declared, but most likely UTF-8.
 */
export type Fault = 'binary' | 'undeclared' | 'notAscii' | 'invalid' | 'looksUtf8'

// Node 20 decodes windows-1252 as Latin-1. These are the characters from 0x80 on in which the two differ.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const DECLARATION = /^[ \t]*@documentencoding[ \t]+([\w.-]+)/m

/** The standard name of an encoding that can be read. */
export function knownEncoding(label: string): string | undefined {
  try {
    return new TextDecoder(
      label
        .replace(/^latin-?9$/i, 'l9')
        .replace(/^latin-/i, 'latin')
        .replace(/^euc-cn$/i, 'gbk'),
    ).encoding
  } catch {
    return undefined
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const text = new TextDecoder(encoding).decode(bytes)
  // Browsers read the minus sign of Japanese encodings as a full-width hyphen.
  if (/^(shift_jis|euc-jp|iso-2022-jp)$/.test(encoding)) return text.replaceAll('－', '−')
  if (encoding !== 'windows-1252') return text
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80))
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  if (first && third && second === 0 && fourth === 0) return 'utf-16le'
  if (second && fourth && first === 0 && third === 0) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    return true
  } catch {
    return false
  }
}

function withLineFeeds(text: string): string {
  const uniform = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
  return uniform === '' || uniform.endsWith('\n') ? uniform : `${uniform}\n`
}

const SAMPLE = 4096

/** Text may hold a stray control character, but not one in every twenty. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE)
  return sample.includes('\0') && (sample.match(/[\0-\x08\x10-\x1a]/g)?.length ?? 0) * 20 > sample.length
}

/** A file that several editors have saved may hold both: the bytes that are not UTF-8 are read as Windows-1252. */
function decodeMixed(bytes: Uint8Array): string {
  const legacy = decodeAs('windows-1252', bytes)
  // There a character is a byte, so offsets in the text are offsets in the file.
  return legacy.replace(/[^\0-\x7f]+/g, (run, offset: number) => {
    const own = bytes.subarray(offset, offset + run.length)
    return isUtf8(own) ? decodeAs('utf-8', own) : run
  })
}

function decode(path: string, bytes: Uint8Array, inherited: string | undefined, mayDeclare = true): SourceFile {
  const file = (decodedText: string, kind?: Fault, sign = BEYOND_ASCII): SourceFile => {
    const text = withLineFeeds(decodedText)
    if (isBinary(text)) return { path, text, fault: { kind: 'binary', at: 0 } }
    return { path, text, fault: kind && { kind, at: Math.max(0, text.search(sign)) } }
  }
  const utf8 = decodeAs('utf-8', bytes)
  const isValid = !utf8.includes('\ufffd') || isUtf8(bytes)
  const label =
    (mayDeclare && utf8.includes('@documentencoding') ? DECLARATION.exec(utf8)?.[1] : undefined) ?? inherited
  // ASCII is part of UTF-8, and a manual that declares it and holds more most likely holds UTF-8.
  const saysAscii = /ascii$/i.test(label ?? '')
  // A declaration that could be read as ASCII cannot be right about UTF-16.
  const labelled = label && !saysAscii && !/^utf-?16/i.test(label) ? knownEncoding(label) : undefined
  const declared = markedEncoding(bytes) ?? labelled
  if (!declared) return isValid ? file(utf8) : file(decodeMixed(bytes), saysAscii ? 'notAscii' : 'undeclared')
  if (declared === 'utf-8') return isValid ? file(utf8) : file(utf8, 'invalid', /\ufffd/)
  const text = decodeAs(declared, bytes)
  if (text.includes('\ufffd')) return file(text, 'invalid', /\ufffd/)
  return file(text, isValid && declared === labelled && BEYOND_ASCII.test(utf8) ? 'looksUtf8' : undefined)
}

/** Decodes a file that is not Texinfo, in which `@documentencoding` would be only words. */
export const undeclaredFile = (path: string, bytes: Uint8Array): SourceFile => decode(path, bytes, undefined, false)

const decoded = new WeakMap<Uint8Array, { inherited: string | undefined; file: SourceFile }>()

/** Decodes by the file's byte-order mark, else its own `@documentencoding`, else the one in force, else as UTF-8. */
export function sourceFile(path: string, bytes: Uint8Array, inherited: string | undefined): SourceFile {
  const known = decoded.get(bytes)
  if (known && known.inherited === inherited && known.file.path === path) return known.file
  const file = decode(path, bytes, inherited)
  decoded.set(bytes, { inherited, file })
  return file
}

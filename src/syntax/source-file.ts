export interface SourceFile {
  readonly path: string
  /** Lines end in a line feed, the last one too. */
  readonly text: string
  /** The offset of the first character that was not valid in the file's encoding. */
  readonly invalidAt: number | undefined
}

// Node 20 decodes windows-1252 as Latin-1. These are the characters from 0x80 on in which the two differ.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const DECLARATION = /^[ \t]*@documentencoding[ \t]+([\w-]+)/m

/** The standard name of an encoding that can be read. */
export function knownEncoding(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^latin-/i, 'latin').replace(/^euc-cn$/i, 'gbk')).encoding
  } catch {
    return undefined
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const text = new TextDecoder(encoding).decode(bytes)
  if (encoding !== 'windows-1252') return text
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80))
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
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

function decode(path: string, bytes: Uint8Array, inherited: string | undefined): SourceFile {
  const utf8 = decodeAs('utf-8', bytes)
  const label = (utf8.includes('@documentencoding') ? DECLARATION.exec(utf8)?.[1] : undefined) ?? inherited
  // ASCII is part of UTF-8, and a manual that declares it and holds more most likely holds UTF-8.
  const declared = markedEncoding(bytes) ?? (label && !/ascii$/i.test(label) ? knownEncoding(label) : undefined)
  if (declared && declared !== 'utf-8')
    return { path, text: withLineFeeds(decodeAs(declared, bytes)), invalidAt: undefined }
  const text = withLineFeeds(utf8)
  if (!text.includes('\ufffd') || isUtf8(bytes)) return { path, text, invalidAt: undefined }
  if (declared) return { path, text, invalidAt: text.indexOf('\ufffd') }
  const legacy = withLineFeeds(decodeAs('windows-1252', bytes))
  return { path, text: legacy, invalidAt: legacy.search(/[^\0-\x7f]/) }
}

const decoded = new WeakMap<Uint8Array, { inherited: string | undefined; file: SourceFile }>()

/** Decodes by the file's byte-order mark, else its own `@documentencoding`, else the one in force, else as UTF-8. */
export function sourceFile(path: string, bytes: Uint8Array, inherited: string | undefined): SourceFile {
  const known = decoded.get(bytes)
  if (known && known.inherited === inherited && known.file.path === path) return known.file
  const file = decode(path, bytes, inherited)
  decoded.set(bytes, { inherited, file })
  return file
}

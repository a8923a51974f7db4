import type { Encoding } from '../../backends/backend.ts'
import { outputEncoding } from '../../build/formats/encoding.ts'
import type { Document } from '../../document/document.ts'
import { GLYPH_NAMES, isLetterGlyph, unicodeGlyph } from '../../syntax/glyphs.ts'
import { isOn, type Variables } from './variables.ts'

/** The encoding that the manual declares. In one that claims to be ASCII, makeinfo passes the Latin-1 letters through. */
export async function encodingFor({ front }: Document): Promise<Encoding | undefined> {
  const encoding = await outputEncoding(front.declared.documentencoding)
  if (encoding?.name !== 'us-ascii') return encoding
  return { ...encoding, encode: (text) => Buffer.from(text.replace(/[^\0-\xff]/gu, '?'), 'latin1') }
}

const UTF_8: Encoding = { name: 'utf-8', encode: (text) => Buffer.from(text), canEncode: () => true }
const SYMBOLS = new Set(GLYPH_NAMES.filter((name) => !isLetterGlyph(name)).map(unicodeGlyph))

/** For Info and text: the same encoding, but with ASCII stand-ins for what the user wants spelt out. */
export function withAsciiStandIns(encoding: Encoding | undefined, variables: Variables): Encoding | undefined {
  const everything = !isOn(variables, 'ENABLE_ENCODING', true)
  if (!everything && !isOn(variables, 'ASCII_PUNCTUATION')) return encoding
  const inner = encoding ?? UTF_8
  const isSpeltOut = (text: string): boolean => /[^\0-\x7f]/.test(text) && (everything || SYMBOLS.has(text))
  return { ...inner, canEncode: (text) => !isSpeltOut(text) && inner.canEncode(text) }
}

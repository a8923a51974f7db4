import type { Encoding } from '../../backends/backend.ts'
import type { LayoutOptions } from '../../backends/layout/layout.ts'
import type { Document } from '../../document/document.ts'
import { declaredEncoding } from '../../document/front-matter.ts'
import { outputEncoding } from '../../pipeline/formats/encoding.ts'
import { isOn, type Variables } from './variables.ts'

/** The encoding that the manual declares. In one that claims to be ASCII, makeinfo passes the Latin-1 letters through. */
export async function encodingFor(document: Document): Promise<Encoding | undefined> {
  const encoding = await outputEncoding(declaredEncoding(document))
  if (encoding?.name !== 'us-ascii') return encoding
  return { ...encoding, encode: (text) => Buffer.from(text.replace(/[^\0-\xff]/gu, '?'), 'latin1') }
}

const UTF_8: Encoding = { name: 'utf-8', encode: (text) => Buffer.from(text), canEncode: () => true }

/** How Info and text are to spell quotes, dashes and glyphs. */
export function spelling(variables: Variables): Pick<LayoutOptions, 'curlyQuotes' | 'asciiGlyphs'> {
  const isAscii = isOn(variables, 'ASCII_PUNCTUATION')
  return {
    curlyQuotes: !isAscii && !isOn(variables, 'ASCII_DASHES_AND_QUOTES', true),
    asciiGlyphs: isAscii || isOn(variables, 'ASCII_GLYPH'),
  }
}

/** For Info and text: the same encoding, but with ASCII stand-ins for what the user wants spelt out. */
export function withAsciiStandIns(encoding: Encoding | undefined, variables: Variables): Encoding | undefined {
  const everything = !isOn(variables, 'ENABLE_ENCODING', true)
  if (!everything && !isOn(variables, 'ASCII_PUNCTUATION')) return encoding
  const inner = encoding ?? UTF_8
  const isSpeltOut = (text: string): boolean => /[^\0-\x7f]/.test(text) && (everything || /^[‘’“”]$/.test(text))
  return { ...inner, canEncode: (text) => !isSpeltOut(text) && inner.canEncode(text) }
}

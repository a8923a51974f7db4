/** Glyphs and accents, as far as the output's encoding can show them. */

import { asciiPunctuation, formatDate } from '../../document/punctuation.ts'
import { asciiAccent, asciiGlyph, type GlyphName, unicodeAccent, unicodeGlyph } from '../../syntax/glyphs.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Accent } from '../../syntax/tree.ts'
import type { Layout } from './layout.ts'

export const canShow = ({ dialect }: Layout, text: string): boolean => dialect.options.encoding?.canEncode(text) ?? true

/** The glyphs that are spelt in ASCII on request. The others keep their character wherever the encoding has it. */
const HAS_ASCII_FORM: ReadonlySet<GlyphName> = new Set([
  'arrow',
  'bullet',
  'click',
  'copyright',
  'equiv',
  'error',
  'expansion',
  'minus',
  'point',
  'print',
  'quotedblleft',
  'quotedblright',
  'quoteleft',
  'quoteright',
  'registeredsymbol',
  'result',
])

export function glyphText(layout: Layout, name: GlyphName): string {
  if (name === 'today') return formatDate(layout.dialect.options.today, layout.language)
  const unicode = unicodeGlyph(name)
  const isSpeltOut = name === 'dots' || (layout.dialect.options.asciiGlyphs && HAS_ASCII_FORM.has(name))
  if (!isSpeltOut && canShow(layout, unicode)) return unicode
  return name === 'error' ? 'error->' : asciiGlyph(name)
}

/** An accented letter, with as many of its accents composed as the encoding allows. */
export function accentText(layout: Layout, { name, children }: Accent): string {
  const [only] = children
  const prose = layout.face.code ? undefined : asciiPunctuation
  const composed = unicodeAccent(name, plainText(children, { prose }))
  // Only Unicode can put an accent on more than one letter.
  if (!layout.dialect.options.encoding || (composed.length === 1 && canShow(layout, composed))) return composed
  const isNested = children.length === 1 && only?.type === 'accent'
  return asciiAccent(name, isNested ? accentText(layout, only) : plainText(children, { ascii: true, prose }))
}

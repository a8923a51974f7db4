/** Glyphs and accents, as far as the output's encoding can show them. */

import { asciiPunctuation, formatDate } from '../../document/punctuation.ts'
import { asciiAccent, asciiGlyph, type GlyphName, unicodeAccent, unicodeGlyph } from '../../syntax/glyphs.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Accent } from '../../syntax/tree.ts'
import type { Layout } from './layout.ts'

export const canShow = ({ dialect }: Layout, text: string): boolean => dialect.options.encoding?.canEncode(text) ?? true

/** These are spelt in ASCII even where Unicode is at hand. */
const SPELT_OUT: ReadonlySet<GlyphName> = new Set(['dots'])

export function glyphText(layout: Layout, name: GlyphName): string {
  if (name === 'today') return formatDate(layout.dialect.options.today, layout.language)
  const unicode = unicodeGlyph(name)
  if (!SPELT_OUT.has(name) && canShow(layout, unicode)) return unicode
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

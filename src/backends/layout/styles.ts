/** Styles such as `@code` and `@var`: their marks, and what they do to their text. */

import { CODE_STYLES, type NameOf } from '../../syntax/commands.ts'
import type { Style } from '../../syntax/tree.ts'
import { canShow } from './glyphs.ts'
import { drawCode, drawInFace, drawInlines } from './inlines.ts'
import { asCode, type Layout } from './layout.ts'

const QUOTED: ReadonlySet<NameOf<'style'>> = new Set([
  'cite',
  'code',
  'command',
  'env',
  'file',
  'indicateurl',
  'kbd',
  'option',
  'samp',
])

/** These keep their quotes inside other code, and leave those of the code inside them. */
const ALWAYS_QUOTED: ReadonlySet<NameOf<'style'>> = new Set(['cite', 'indicateurl', 'samp'])

const MARKS: Partial<Record<NameOf<'style'>, readonly [string, string]>> = {
  emph: ['_', '_'],
  strong: ['*', '*'],
  key: ['<', '>'],
  sub: ['_{', '}'],
  sup: ['^{', '}'],
}

const NO_MARKS = ['', ''] as const
const SINGLE_QUOTES = { unicode: ['‘', '’'], ascii: ["'", "'"] } as const
const DOUBLE_QUOTES = { unicode: ['“', '”'], ascii: ['"', '"'] } as const

function quotes(
  layout: Layout,
  kind: typeof SINGLE_QUOTES | typeof DOUBLE_QUOTES = SINGLE_QUOTES,
): readonly [string, string] {
  const marks = canShow(layout, kind.unicode[0]) ? kind.unicode : kind.ascii
  const chosen = kind === SINGLE_QUOTES ? layout.dialect.options.quotes : undefined
  return chosen ? [chosen.open ?? marks[0], chosen.close ?? marks[1]] : marks
}

export function marksOf(layout: Layout, name: NameOf<'style'>): readonly [string, string] {
  const { bare, quoted } = layout.face
  if (bare && !MARKS[name]) return NO_MARKS
  if (name === 'dfn') return quotes(layout, DOUBLE_QUOTES)
  if (!QUOTED.has(name)) return MARKS[name] ?? NO_MARKS
  return quoted && !ALWAYS_QUOTED.has(name) ? NO_MARKS : quotes(layout)
}

export function drawStyled(layout: Layout, { name, children }: Style): void {
  const { writer, face } = layout
  if (CODE_STYLES.has(name)) {
    drawCode(layout, children, asCode(face, { quoted: face.quoted || (QUOTED.has(name) && !ALWAYS_QUOTED.has(name)) }))
  } else if (name === 'var')
    drawCode(layout, children, { code: face.code, upperCase: true, bare: face.bare, quoted: face.quoted })
  else if (name === 'cite' || name === 'dmn') drawCode(layout, children, face)
  else {
    if (name === 'sc')
      drawInFace(layout, { code: face.code, upperCase: true, bare: face.bare, quoted: face.quoted }, children)
    else if (name === 'r')
      drawInFace(layout, { code: false, upperCase: face.upperCase, bare: face.bare, quoted: false }, children)
    else if (name === 'w') {
      const { noBreak } = writer
      writer.noBreak = true
      writer.glue('')
      drawInlines(layout, children)
      writer.noBreak = noBreak
    } else drawInlines(layout, children)
    return
  }
  if (name !== 'math' && name !== 'cite' && name !== 'dmn') writer.allowSentenceEnd()
}

import { closeBrace, openBrace } from './braces.ts'
import type { CommandOf, NameOf } from './commands.ts'
import { isFormat } from './conditionals.ts'
import { inlineTex, readsAsTex } from './fallbacks/fallbacks.ts'
import { parseInlines } from './inlines.ts'
import { COMMA } from './input.ts'
import { MODES, type Mode, modesInside } from './modes.ts'
import type { Parser } from './parser.ts'
import { literalText } from './plain-text.ts'
import { type Inline, type Inlines, NOTHING } from './tree.ts'

const PIECE = /[^@{},]+|@[\s\S]?|\{/y
const WHITE_SPACE = /[ \t]*\n?/y

/** Reads an argument without expanding it. */
function readArgument({ input }: Parser, toComma: boolean): string {
  let source = ''
  for (let depth = 0; ; ) {
    const piece = input.match(PIECE)?.[0]
    if (piece === '{') depth++
    source += piece ?? ''
    if (piece !== undefined) continue
    const next = input.text.charAt(input.pos)
    if (next === '' || (depth === 0 && (next === '}' || toComma))) return source
    if (next === '}') depth--
    source += next
    input.pos++
  }
}

const skipped = (value: string, at: number): Inlines => (value ? [{ type: 'verb', at, value }] : NOTHING)

function holds(parser: Parser, name: NameOf<'inlineConditional'>, subject: string): boolean {
  const { environment } = parser
  if (name === 'inlineraw') return environment.isFormat(subject)
  if (!name.startsWith('inlineif')) return isFormat(parser, subject)
  return (environment.flag(subject) !== undefined) === (name === 'inlineifset')
}

/** Reads `@inlinefmt` and its kin, and returns the text that applies. */
export function parseInlineConditional(
  parser: Parser,
  { name, arguments: [, ...texts] }: CommandOf<'inlineConditional'>,
  at: number,
  mode: Mode,
): Inlines {
  const { input } = parser
  if (!openBrace(parser, name, at, mode)) return NOTHING
  const modes = name === 'inlineraw' ? MODES.raw : modesInside(mode)
  const condition: Inline[] = []
  parseInlines(parser, condition, modes.argument)
  parser.transcript?.addArguments([condition])
  const subject = literalText(condition)
  if (!subject) parser.report('empty-argument', `@${name} needs a first argument`, at)
  const chosen = holds(parser, name, subject)
  const children: Inline[] = []
  let tex: string | undefined
  const branches = texts.map((text) => chosen === (text.name !== 'otherwise'))
  for (const [position, applies] of branches.entries()) {
    if (!input.take(COMMA)) break
    const last = position === branches.length - 1
    input.match(WHITE_SPACE)
    if (applies) parseInlines(parser, children, last ? modes.braced : modes.argument)
    const source = applies ? undefined : readArgument(parser, !last)
    if (name === 'inlineraw' && subject === 'tex') tex = source
    parser.transcript?.addArguments([source === undefined ? children : skipped(source, at)])
  }
  closeBrace(parser, name, at)
  const standIn = tex && readsAsTex(parser) && inlineTex(parser, tex)
  if (standIn) input.expand(standIn, name, at, false)
  const shown: Inlines = name === 'inlineraw' && chosen ? [parser.ended({ type: 'inlineRaw', at, children })] : children
  if (mode.extent !== 'line' || parser.transcript) return shown
  return [parser.ended({ type: 'style', at, name: 'asis', idText: subject, children: shown })]
}

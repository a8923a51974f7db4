import { parseBracedBlocks } from './blocks.ts'
import { closeBrace, openBrace, parseArguments, parseBraced, skipToArgument } from './braces.ts'
import { COMMANDS, type CommandIn, type CommandOf } from './commands.ts'
import { allowsBareGlyph, inTypesetMath, withTexMacros } from './fallbacks/fallbacks.ts'
import { type AccentName, type GlyphName, isGlyphName } from './glyphs.ts'
import { parseInlineConditional } from './inline-conditionals.ts'
import { appendText, keepSpaceBefore } from './inlines.ts'
import { CLOSE_BRACE, COMMA, END, OPEN_BRACE, PERIOD } from './input.ts'
import { MODES, type Mode } from './modes.ts'
import type { Parser } from './parser.ts'
import { literalText, toName } from './plain-text.ts'
import { takeCommand } from './scan.ts'
import { type Block, type Inline, type Inlines, NOTHING, type Reference, textElement } from './tree.ts'

function parseGlyph(parser: Parser, name: GlyphName, at: number, mode: Mode): Inline {
  const isBare = parser.input.peek() !== OPEN_BRACE && allowsBareGlyph(parser)
  if (!isBare && parseBraced(parser, name, at, mode).length > 0)
    parser.report('extra-argument', `@${name} takes no argument`, at)
  const style = name === 'click' ? parser.environment.variable('clickstyle') : undefined
  if (style && !COMMANDS.has(style))
    parser.report('unknown-command', `@clickstyle names the unknown command @${style}`, at)
  return { type: 'glyph', at, name: style && isGlyphName(style) ? style : name }
}

const LETTER = /[^@}\n]/uy

function parseAccent(parser: Parser, name: AccentName, at: number, mode: Mode): Inline {
  const { input } = parser
  if (!skipToArgument(parser, name, at, mode)) return { type: 'accent', at, name, children: NOTHING }
  let children: Inlines = NOTHING
  if (input.peek() === OPEN_BRACE) children = parseBraced(parser, name, at, mode)
  else {
    const letterAt = input.at
    const value = input.match(LETTER)?.[0]
    if (value) children = [textElement(value, letterAt, parser.end)]
    else parser.report('missing-braces', `@${name} needs a letter, or braces`, parser.blame(at))
  }
  const [first] = children
  if (name === 'dotless' && first?.type === 'text' && !/^[ij]$/.test(first.value)) {
    parser.report('bad-argument', `@dotless takes 'i' or 'j', not '${first.value}'`, at)
  }
  return { type: 'accent', at, name, children }
}

const isBlank = (argument: Inlines): boolean =>
  argument.length > 0 &&
  argument.every(
    (element) => element.type === 'control' || (element.type === 'text' && !/[^ \t\n]/.test(element.value)),
  )

function parseReference(parser: Parser, command: CommandOf<'reference'>, at: number, mode: Mode): Reference {
  const { name } = command
  const values = parseArguments(parser, command, at, mode)
  const {
    node: written = NOTHING,
    label = NOTHING,
    title = NOTHING,
    manual = NOTHING,
    printedManual = NOTHING,
  } = values
  if (isBlank(label) || isBlank(title))
    parser.report('empty-argument', `the label of this @${name} is blank`, parser.blame(at))
  const next = parser.input.peek()
  if (written.length + manual.length + printedManual.length === 0) {
    parser.report('empty-argument', `@${name} names no node and no manual`, at)
  }
  return parser.landmark({
    type: 'reference',
    at,
    name,
    target: toName(written),
    written,
    label,
    title,
    manual,
    printedManual,
    isPunctuated: next === COMMA || next === PERIOD,
  })
}

function parseUnicode(parser: Parser, at: number, mode: Mode): Inline | undefined {
  const digits = literalText(parseBraced(parser, 'U', at, mode))
  const code = Number.parseInt(digits, 16)
  if (digits === '') parser.report('empty-argument', '@U needs a code point', at)
  else if (!/^[0-9a-f]{4,}$/i.test(digits) || code > 0x10ffff) {
    parser.report('bad-argument', `'${digits}' is not a code point of four or more hexadecimal digits`, at)
  } else return { type: 'unicode', at, value: String.fromCodePoint(code), digits }
  return undefined
}

function parseVerb(parser: Parser, at: number, mode: Mode): Inline | undefined {
  const { input } = parser
  if (!openBrace(parser, 'verb', at, mode)) return undefined
  const delimiter = input.peek() === END ? '' : input.text.charAt(input.pos++)
  let value = ''
  while (input.peek() !== END) {
    const character = input.text.charAt(input.pos++)
    if (character === delimiter && input.peek() === CLOSE_BRACE) break
    value += character
  }
  closeBrace(parser, 'verb', at)
  parser.transcript?.note({ line: delimiter })
  return { type: 'verb', at, value }
}

/** Info marks `@strong` with asterisks, and readers take `*Note ` for a cross-reference. */
function checkStrong(parser: Parser, [first]: Inlines, at: number): void {
  if (first?.type !== 'text' || !/^note\s/i.test(first.value)) return
  if (!parser.environment.isFormat('info') || parser.environment.isFormat('plaintext')) return
  parser.report('info-name', 'Info readers will take this for a cross-reference', at, "write 'Note:' or another word")
}

function parseMath(parser: Parser, at: number): Inlines {
  parser.mathDepth++
  // Braces inside math are its own, whatever the text around it.
  const children = parseBraced(parser, 'math', at, MODES.math.open)
  parser.mathDepth--
  return withTexMacros(parser, children)
}

/** Whether the brace that was just read completes one of TeX's commands, as in `\@{`. */
const followsBackslash = ({ input: { text, pos } }: Parser): boolean =>
  /(?<!\\)(?:\\\\)*\\@.$/.test(text.slice(Math.max(0, pos - 20), pos))

function parseElement(
  parser: Parser,
  command: CommandIn<'inline'>,
  at: number,
  mode: Mode,
): Inline | Inlines | undefined {
  switch (command.kind) {
    case 'style': {
      const { name } = command
      const children = name === 'math' ? parseMath(parser, at) : parseBraced(parser, name, at, mode)
      if (name === 'strong') checkStrong(parser, children, at)
      return { type: 'style', at, name, children }
    }
    case 'reference':
      return parseReference(parser, command, at, mode)
    case 'glyph':
      return parseGlyph(parser, command.name, at, mode)
    case 'accent':
      return parseAccent(parser, command.name, at, mode)
    case 'escape':
      if (command.name === '\\' && mode.bareBraces !== 'literal') {
        parser.report('doubtful-place', '@\\ belongs in math', at, 'elsewhere a backslash needs no @')
      }
      // In a formula, a typed brace must stay apart from those that only group.
      if ((command.name === '{' || command.name === '}') && inTypesetMath(parser) && !followsBackslash(parser))
        return { type: 'glyph', at, name: command.name === '{' ? 'lbracechar' : 'rbracechar' }
      return { type: 'text', at, value: command.name }
    case 'control':
      if (command.name === '|' && !parser.transcript?.inPageHeading)
        parser.report('misplaced-command', '@| belongs in a page heading or footing', at)
      return { type: 'control', at, name: command.name === '\t' || command.name === '\n' ? ' ' : command.name }
    case 'url': {
      const { address = NOTHING, label = NOTHING, replacement = NOTHING } = parseArguments(parser, command, at, mode)
      return { type: 'url', at, name: command.name, address, label, replacement }
    }
    case 'abbreviation': {
      const { text = NOTHING, meaning = NOTHING } = parseArguments(parser, command, at, mode)
      return { type: 'abbreviation', at, name: command.name, children: text, meaning }
    }
    case 'enclosure': {
      const { name, before, after } = command
      return { type: 'enclosure', at, before, after, children: parseBraced(parser, name, at, mode) }
    }
    case 'footnote': {
      const children: Block[] = []
      const footnote = parser.landmark({ type: 'footnote', at, holds: 0, region: parser.region, children })
      const before = parser.landmarks.length
      parseBracedBlocks(parser, command, at, children)
      footnote.holds = parser.landmarks.length - before
      return footnote
    }
    case 'unicode':
      return parseUnicode(parser, at, mode)
    case 'verb':
      return parseVerb(parser, at, mode)
    case 'inlineConditional':
      return parseInlineConditional(parser, command, at, mode)
  }
}

const ESCAPED: Readonly<Record<string, GlyphName>> = {
  '@': 'atchar',
  '{': 'lbracechar',
  '}': 'rbracechar',
  '&': 'ampchar',
  '\\': 'backslashchar',
}

/** An element that means the same as what a command made, and does not merge with the text around it. */
function asOneElement(result: Inline | Inlines, at: number): Inline {
  if (!('type' in result)) return { type: 'style', at, name: 'asis', children: result }
  const name = result.type === 'text' && ESCAPED[result.value]
  return name ? { type: 'glyph', at, name } : result
}

function append(into: Inline[], element: Inline): void {
  if (element.type === 'text') appendText(into, element.value, element.at, element.end)
  else into.push(element)
}

/** Reads a command that makes text. */
export function parseInlineCommand(parser: Parser, command: CommandIn<'inline'>, into: Inline[], mode: Mode): void {
  const { enclosing } = parser
  const at = takeCommand(parser, command)
  parser.transcript?.begin(command.name)
  let result = parseElement(parser, command, at, mode)
  if (parser.transcript) {
    result = asOneElement(result ?? NOTHING, at)
    parser.transcript.end(command, at, result)
  }
  parser.enclosing = enclosing
  if (result === undefined) return
  if ('type' in result) append(into, parser.ended(result))
  else if (result.length > 0) for (const element of result) append(into, element)
  else if (into.length > 0) keepSpaceBefore(into, at)
}

import { parseInlines } from './inlines.ts'
import { CLOSE_BRACE, COMMA, OPEN_BRACE } from './input.ts'
import { type Mode, modesInside } from './modes.ts'
import type { Parser } from './parser.ts'
import { trim } from './plain-text.ts'
import { peekExpanded } from './scan.ts'
import { type Inline, type Inlines, NOTHING } from './tree.ts'

const SPACE_BEFORE_BRACE = /\s*(?=\{)/y

/** Reads the opening brace of a command. If that succeeds, `closeBrace` must follow. */
export function openBrace(parser: Parser, name: string, at: number): boolean {
  const { input } = parser
  if (peekExpanded(parser) !== OPEN_BRACE && !input.match(SPACE_BEFORE_BRACE)) {
    parser.report('missing-braces', `@${name} needs braces`, at, `write '@${name}{…}'`)
    return false
  }
  input.pos++
  if (!parser.mayNest(at)) return false
  parser.braceDepth++
  return true
}

export function closeBrace(parser: Parser, name: string, at: number): void {
  parser.braceDepth--
  if (parser.pendingEnd !== undefined || !parser.input.take(CLOSE_BRACE)) {
    parser.report('unclosed-brace', `@${name} has no closing brace`, at)
  }
}

const PLAIN_ARGUMENT = /\{[^@{}\n\x7f]+\}/y
const PLAIN_SINGLE_ARGUMENT = /\{[^@{}\n\x7f,]+\}/y

/** Most braces hold a few plain words, which need no parsing. */
function takePlainArgument({ input }: Parser, pattern = PLAIN_ARGUMENT): Inlines | undefined {
  const { text, pos, at } = input
  pattern.lastIndex = pos
  if (!pattern.test(text)) return undefined
  input.pos = pattern.lastIndex
  return [{ type: 'text', at: input.inExpansion ? at : at + 1, value: text.slice(pos + 1, input.pos - 1) }]
}

/** Reads the one argument of a command, in which commas and white space are text. */
export function parseBraced(parser: Parser, name: string, at: number, mode: Mode): Inlines {
  const plain = takePlainArgument(parser)
  if (plain) return plain
  if (!openBrace(parser, name, at)) return NOTHING
  const children: Inline[] = []
  parseInlines(parser, children, modesInside(mode).braced)
  closeBrace(parser, name, at)
  return children
}

/** Reads up to `count` arguments, without the white space around them. The last takes any further commas. */
export function parseArguments(parser: Parser, name: string, at: number, mode: Mode, count: number): Inlines[] {
  const plain = takePlainArgument(parser, PLAIN_SINGLE_ARGUMENT)
  if (plain) return [trim(plain)]
  const values: Inlines[] = []
  if (!openBrace(parser, name, at)) return values
  const { argument, braced } = modesInside(mode)
  do {
    const children: Inline[] = []
    parseInlines(parser, children, values.length + 1 < count ? argument : braced)
    values.push(trim(children))
  } while (values.length < count && parser.input.take(COMMA))
  closeBrace(parser, name, at)
  return values
}

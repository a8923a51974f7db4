import type { ArgumentName } from './arguments.ts'
import type { Command } from './commands.ts'
import { parseInlines, textBetweenMarks } from './inlines.ts'
import { CLOSE_BRACE, COMMA, NEWLINE, OPEN_BRACE } from './input.ts'
import { type Mode, modesInside } from './modes.ts'
import type { Parser } from './parser.ts'
import { trim } from './plain-text.ts'
import { readIndent } from './scan.ts'
import { compact, type Inline, type Inlines, NOTHING } from './tree.ts'

/**
 * Skips the white space between a command and its argument, which may hold the end of one line. Returns false if the
 * command has ended the line of another, which GNU Texinfo only warns of.
 */
export function skipToArgument(parser: Parser, name: string, at: number, mode: Mode): boolean {
  const { input, problems, policy } = parser
  const reported = problems.length
  readIndent(parser)
  if (input.peek() !== NEWLINE || problems.length > reported) return true
  if (mode.extent !== 'line') {
    input.pos++
    readIndent(parser)
  }
  // A missing argument is reported by itself.
  if (policy.reportsCauses && input.peek() !== OPEN_BRACE) return true
  parser.report('doubtful-place', `the argument of @${name} should start on the same line`, at)
  return mode.extent !== 'line'
}

/** Reads the opening brace of a command. If that succeeds, `closeBrace` must follow. */
export function openBrace(parser: Parser, name: string, at: number, mode: Mode): boolean {
  const { input } = parser
  if (input.peek() !== OPEN_BRACE && !skipToArgument(parser, name, at, mode)) return false
  if (input.peek() !== OPEN_BRACE) {
    parser.report('missing-braces', `@${name} needs braces`, parser.blame(at), `write '@${name}{…}'`)
    return false
  }
  input.pos++
  if (!parser.mayNest(at)) return false
  parser.argumentDepth++
  return true
}

export function closeBrace(parser: Parser, name: string, at: number): void {
  parser.argumentDepth--
  if (parser.pendingEnd !== undefined || !parser.input.take(CLOSE_BRACE)) {
    parser.report(
      'unclosed-brace',
      `@${name} has no closing brace`,
      at,
      "add '}' before the end of the paragraph or line",
    )
    if (parser.policy.reportsCauses) parser.excusedBraces++
  }
}

const PLAIN_ARGUMENT = /\{[^@{}\n\x7f]+\}/y
const PLAIN_SINGLE_ARGUMENT = /\{[^@{}\n\x7f,]+\}/y

/** Most braces hold a few plain words, which need no parsing. */
function takePlainArgument(parser: Parser, pattern = PLAIN_ARGUMENT): Inlines | undefined {
  const { input } = parser
  const { text, pos, at } = input
  pattern.lastIndex = pos
  if (!pattern.test(text)) return undefined
  input.pos = pattern.lastIndex
  return textBetweenMarks(parser, pos, at)
}

/** Reads the one argument of a command, in which commas and white space are text. */
export function parseBraced(parser: Parser, name: string, at: number, mode: Mode): Inlines {
  const argument = takePlainArgument(parser) ?? parseBracedCommands(parser, name, at, mode)
  parser.transcript?.addArguments([argument])
  return argument
}

function parseBracedCommands(parser: Parser, name: string, at: number, mode: Mode): Inlines {
  if (!openBrace(parser, name, at, mode)) return NOTHING
  const children: Inline[] = []
  parseInlines(parser, children, modesInside(mode).braced)
  closeBrace(parser, name, at)
  return compact(children)
}

/** Reads up to `count` arguments, without the white space around them. The last takes any further commas. */
function parseValues(parser: Parser, name: string, at: number, mode: Mode, count: number): Inlines[] {
  const plain = takePlainArgument(parser, PLAIN_SINGLE_ARGUMENT)
  if (plain) {
    parser.transcript?.addArguments([plain])
    return [trim(plain)]
  }
  const values: Inlines[] = []
  if (!openBrace(parser, name, at, mode)) return values
  const { argument, braced } = modesInside(mode)
  do {
    const children: Inline[] = []
    parseInlines(parser, children, values.length + 1 < count ? argument : braced)
    parser.transcript?.addArguments([children])
    values.push(trim(compact(children)))
  } while (values.length < count && parser.input.take(COMMA))
  closeBrace(parser, name, at)
  return values
}

export type ArgumentValues = Partial<Record<ArgumentName, Inlines>>

/** Names the values of a command's arguments, as the table of commands describes them. */
export function byName({ arguments: described }: Command, values: readonly Inlines[]): ArgumentValues {
  const named: ArgumentValues = {}
  for (const [position, value] of values.entries()) {
    const argument = described[position]
    if (argument) named[argument.name] = value
  }
  return named
}

/** Reads the arguments in a command's braces. */
export function parseArguments(parser: Parser, command: Command, at: number, mode: Mode): ArgumentValues {
  return byName(command, parseValues(parser, command.name, at, mode, command.arguments.length))
}

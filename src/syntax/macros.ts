import { COMMANDS, type NameOf } from './commands.ts'
import type { Macro } from './environment.ts'
import { twinOf } from './fallbacks/twin-macros.ts'
import { END, OPEN_BRACE } from './input.ts'
import { LIMITS, type Parser } from './parser.ts'
import { readRawBlock } from './raw-block.ts'
import { readUnparsedLine } from './scan.ts'

const SIGNATURE = /^[ \t]+([a-z0-9][\w-]*)\s*(?:\{([^}]*)\})?\s*(.*)$/i
const DEFINERS = ['macro', 'rmacro', 'linemacro']
const BACKSLASHED = /\\([^\\]*)(\\?)/g

export function defineMacro(parser: Parser, definedBy: NameOf<'macro'>, at: number): void {
  const [, name, list = '', rest = ''] = SIGNATURE.exec(readUnparsedLine(parser)) ?? []
  const body = readRawBlock(parser, definedBy, at, DEFINERS).replace(/\n$/, '')
  if (name === undefined) return parser.report('bad-macro', `@${definedBy} needs a name`, at)
  if (rest && !/^@c(omment)?\b/.test(rest)) {
    return parser.report('bad-macro', `unexpected '${rest}' in the definition of @${name}`, at)
  }
  const parameters = list.trim()
    ? list
        .replace(/,\s*$/, '')
        .split(',')
        .map((parameter) => parameter.trim())
    : []
  const bad = parameters.find((parameter) => !/^[\w-]+$/.test(parameter))
  if (bad !== undefined) return parser.report('bad-macro', `'${bad}' cannot be the name of a parameter`, at)
  parser.transcript?.addArguments([name, ...parameters].map((value) => [{ type: 'text', at, value }]))
  if (COMMANDS.has(name)) parser.report('redefined-command', `this macro replaces Texinfo's own @${name}`, at)
  else if (parser.environment.command(name)?.kind === 'userMacro') {
    parser.report('redefined-command', `the macro @${name} is already defined`, at, `put '@unmacro ${name}' first`)
  }
  parser.environment.define(name, { kind: 'userMacro', name, definedBy, parameters, body })
}

const ARGUMENT_PIECE = /[^\\{},@]+|\\[\\{},]|@[@{}]|[\s\S]/y
const WHITE_SPACE = /\s*/y

/** Reads `{a, b}`, after the opening brace. */
function readBracedArguments(parser: Parser, macro: Macro, at: number): string[] {
  const { input } = parser
  const values: string[] = []
  let value = ''
  let depth = 1
  input.match(WHITE_SPACE)
  for (let piece = input.match(ARGUMENT_PIECE)?.[0]; piece !== undefined; piece = input.match(ARGUMENT_PIECE)?.[0]) {
    if (piece === '{') depth++
    else if (piece === '}' && --depth === 0) return [...values, value]
    if (piece === ',' && depth === 1 && macro.parameters.length > 1) {
      if (values.length + 1 < macro.parameters.length) {
        values.push(value)
        value = ''
        input.match(WHITE_SPACE)
        continue
      }
      parser.report('bad-macro', `@${macro.name} takes only ${macro.parameters.length} arguments`, at)
    }
    value += piece.length === 2 && piece.startsWith('\\') ? piece.charAt(1) : piece
  }
  parser.report('unclosed-brace', `@${macro.name} has no closing brace`, at)
  return []
}

const LINE_PIECE = /[^\s{}@]+|@[a-z]+|@[\s\S]|[ \t]+|[^\n]/iy
const LINE_END = /\n/y

/** Reads the arguments of a line macro, which spaces part and braces group. */
function readLineArguments(parser: Parser, macro: Macro, at: number): string[] {
  const { input } = parser
  const values: string[] = []
  let value = ''
  let depth = 0
  input.readSpaces()
  const next = (): string | undefined => (input.match(LINE_PIECE) ?? (depth > 0 ? input.match(LINE_END) : null))?.[0]
  for (let piece = next(); piece !== undefined; piece = next()) {
    if (piece === '{') depth++
    else if (piece === '}') depth--
    // The space between a command and its argument parts nothing.
    const kind = piece.startsWith('@') ? COMMANDS.get(piece.slice(1))?.kind : undefined
    if (kind === 'style' || kind === 'accent') piece += input.readSpaces()
    if (depth <= 0 && piece.trim() === '' && values.length + 1 < macro.parameters.length) {
      values.push(value)
      value = ''
    } else value += piece
  }
  if (depth <= 0) return [...values, value].map(withoutOuterBraces)
  parser.report('unclosed-brace', `an argument of @${macro.name} has no closing brace`, parser.blame(at))
  return []
}

function withoutOuterBraces(value: string): string {
  if (!value.startsWith('{')) return value
  let depth = 0
  for (const { 0: piece, index } of value.matchAll(/@[\s\S]|[{}]/g)) {
    if (piece === '{') depth++
    else if (piece === '}' && --depth === 0) return index === value.length - 1 ? value.slice(1, -1) : value
  }
  return value
}

const BRACE_AHEAD = /[ \t]*(?=\{)/y
const BRACE_ON_LATER_LINE = /\s*(?=\{)/y

function readArguments(parser: Parser, macro: Macro, at: number): string[] {
  const { input } = parser
  const count = macro.parameters.length
  if (macro.definedBy === 'linemacro') return readLineArguments(parser, macro, at)
  input.match(count > 1 ? BRACE_ON_LATER_LINE : BRACE_AHEAD)
  if (input.take(OPEN_BRACE)) {
    const values = readBracedArguments(parser, macro, at)
    if (count === 0 && values[0]) parser.report('bad-macro', `@${macro.name} takes no argument`, at)
    return values
  }
  if (count === 1) return [input.readToLineEnd().trimStart()]
  if (count > 1) parser.report('empty-argument', `@${macro.name} needs its arguments in braces`, at)
  return []
}

// Calls that expand to little still cost time, and a short line can be a whole paragraph.
const COST_OF_A_CALL = 20
const COST_OF_A_LINE = 10

function substitute(parser: Parser, macro: Macro, values: readonly string[], at: number): string {
  parser.spend(macro.body.length + COST_OF_A_LINE * macro.body.split('\n').length, at)
  return macro.body.replace(BACKSLASHED, (whole, name: string, closing: string) => {
    if (!closing) return name
    if (name === '') return '\\'
    const position = macro.parameters.indexOf(name)
    if (position >= 0) {
      // Counted as it is put in, since one call can multiply a long argument past all memory.
      parser.spend(values[position]?.length ?? 0, at)
      return parser.isOverLimit ? '' : (values[position] ?? '')
    }
    parser.report('bad-macro', `'${name}' is not a parameter of @${macro.name}`, at, "write '\\\\' for a backslash")
    return whole
  })
}

function expand(parser: Parser, text: string, name: string, at: number, startsLine: boolean): void {
  parser.spend(COST_OF_A_CALL, at)
  if (parser.input.depth <= LIMITS.expansionDepth) return parser.input.expand(text, name, at, startsLine)
  const message = `@${name} is nested more than ${LIMITS.expansionDepth} deep in other expansions`
  // GNU Texinfo only warns, and leaves the innermost call out.
  if (parser.policy.reportsCauses) parser.exceed(message, at)
  else if (parser.problems.at(-1)?.message !== message) parser.report('doubtful-nesting', message, at)
}

/** At the `@` of a macro: reads the call, and puts the expansion in its place. */
export function callMacro(parser: Parser, macro: Macro): void {
  const { input } = parser
  const { at, atLineStart } = input
  const recursive = macro.definedBy !== 'rmacro' && input.isExpanding(macro.name)
  input.pos = parser.commandEnd
  const values = readArguments(parser, macro, at)
  if (recursive) {
    parser.report('recursive-macro', `@${macro.name} calls itself`, at, 'define it with @rmacro if that is meant')
    return
  }
  const text = substitute(parser, macro, values, at)
  const twin = twinOf(parser, macro, text)
  expand(parser, twin ? substitute(parser, twin, values, at) : text, macro.name, parser.blame(at), atLineStart)
}

/** How the text starts that stands in for a flag without a value. */
export const NO_VALUE = '@{No value for '

const FLAG_NAME = /\s*\{([\w-][^\s{}\\~`^+"<>|@]*)\}/y

/** At the `@` of `@value`: reads it, and puts the flag's value in its place. */
export function expandFlag(parser: Parser): void {
  const { input } = parser
  const { at, atLineStart } = input
  input.pos = parser.commandEnd
  const name = input.peek() === END ? undefined : input.match(FLAG_NAME)?.[1]
  if (name === undefined) return parser.report('bad-argument', '@value needs the name of a flag, in braces', at)
  const value = parser.environment.flag(name)
  if (value === undefined) {
    parser.report('undefined-flag', `the flag '${name}' has no value`, at, `give it one with '@set ${name} VALUE'`)
  }
  parser.spend(value?.length ?? 0, at)
  expand(parser, value ?? `${NO_VALUE}\`${name}'@}`, `value{${name}}`, at, atLineStart)
}

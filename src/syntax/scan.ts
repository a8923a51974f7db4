import { didYouMean } from '../diagnostics/suggest.ts'
import { COMMANDS, type Command } from './commands.ts'
import { AT, NEWLINE, OPEN_BRACE } from './input.ts'
import { callMacro, expandFlag } from './macros.ts'
import type { Parser } from './parser.ts'

const LONGEST_ALIAS_CHAIN = 100

function isAlphanumeric(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57)
}

function nameEnd(text: string, start: number): number {
  if (!isAlphanumeric(text.charCodeAt(start))) return Math.min(start + 1, text.length)
  let end = start + 1
  for (let code = text.charCodeAt(end); isAlphanumeric(code) || code === 45 || code === 95; )
    code = text.charCodeAt(++end)
  return end
}

function reportUnknown(parser: Parser, name: string): void {
  const { input } = parser
  const hint = /^\w/.test(name) ? didYouMean(name, COMMANDS.keys(), '@') : "write '@@' for an at sign"
  parser.report('unknown-command', `unknown command @${name}`, input.at, hint)
  input.pos = parser.commandEnd
  // Its braces are part of the same mistake.
  if (input.peek() === OPEN_BRACE) input.expand('@asis', name, input.at, false)
}

/**
 * At an `@`: returns the command there without reading it. A macro or `@value` is expanded instead, and an unknown
 * command is reported; then the result is undefined and the caller looks again.
 */
export function peekCommand(parser: Parser): Command | undefined {
  const { input, environment } = parser
  parser.commandEnd = nameEnd(input.text, input.pos + 1)
  const written = input.text.slice(input.pos + 1, parser.commandEnd)
  let name = written
  for (let hops = 0; hops < LONGEST_ALIAS_CHAIN; hops++) {
    const builtIn = COMMANDS.get(name)
    const own = builtIn && !environment.shadowed?.has(name) ? undefined : environment.command(name)
    if (own?.kind === 'alias') name = own.target
    else if (own?.kind === 'userMacro') return void callMacro(parser, own)
    else if (builtIn?.kind === 'value' && !own) return void expandFlag(parser)
    else if (own ?? builtIn) return own ?? builtIn
    else break
  }
  return void reportUnknown(parser, written)
}

/** Reads the command that was just peeked at, and returns where it began. */
export function takeCommand(parser: Parser, command: Command): number {
  const { input } = parser
  const { at } = input
  if (command.ownLine && !input.atLineStart) {
    parser.report('not-at-line-start', `@${command.name} belongs at the start of a line`, at)
  }
  input.pos = parser.commandEnd
  return at
}

/** The next character, once any macros and flags here are expanded. */
export function peekExpanded(parser: Parser): number {
  for (;;) {
    const code = parser.input.peek()
    if (code !== AT || peekCommand(parser)) return code
  }
}

/** Reads spaces and tabs, also those that macros expand to. They do not end the start of a line. */
export function readIndent(parser: Parser): string {
  const { input } = parser
  let indent = ''
  for (;;) {
    const startsLine = input.atLineStart
    const spaces = input.readSpaces()
    if (spaces) input.markLineStart(startsLine)
    indent += spaces
    if (input.peek() !== AT || peekCommand(parser)) return indent
  }
}

/** Skips the white space after a command that makes no text, with the end of the line if nothing else is on it. */
export function skipTrailingSpace(parser: Parser): void {
  readIndent(parser)
  parser.input.take(NEWLINE)
}

const COMMENT = /(?<!@)((?:@@)*)@c(?:omment)?(?![\w-]).*/

/** The rest of the line as typed, less any comment. */
export function readRawLine(parser: Parser): string {
  const line = parser.input.readLine()
  return (line.includes('@c') ? line.replace(COMMENT, '$1') : line).trim()
}

/** Reads the rest of a line on which nothing more should stand. */
export function finishLine(parser: Parser, name: string, at: number): void {
  const rest = readRawLine(parser)
  if (rest) parser.report('extra-argument', `@${name} takes no argument, so '${rest}' is ignored`, at)
}

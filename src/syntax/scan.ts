import { nearest } from '../diagnostics/suggest.ts'
import { COMMANDS, type Command, OBSOLETE, REMOVED } from './commands.ts'
import { expandTex, readTexCommand } from './fallbacks/fallbacks.ts'
import { AT, HASH, NEWLINE, OPEN_BRACE } from './input.ts'
import { LINE_DIRECTIVE } from './line-directives.ts'
import { callMacro, expandFlag } from './macros.ts'
import type { Parser } from './parser.ts'
import { ROOM } from './placement.ts'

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
  if (readTexCommand(parser, name)) return
  if (REMOVED.has(name)) {
    parser.report(
      'removed-command',
      `@${name} has been removed from Texinfo, and no longer has any effect`,
      input.at,
      'delete the line',
    )
    return void input.readLine()
  }
  const isWord = /^\w/.test(name)
  const meant = isWord ? nearest(name, COMMANDS.keys()) : undefined
  const hint = isWord ? meant && `did you mean '@${meant}'?` : "write '@@' for an at sign"
  parser.report('unknown-command', `unknown command @${name}`, input.at, hint)
  // If it was meant to open a block, the `@end` is part of the same mistake.
  if (parser.policy.reportsCauses) parser.excusedEnds.add(name).add(meant ?? name)
  input.pos = parser.commandEnd
  // Its braces are part of the same mistake.
  if (input.peek() === OPEN_BRACE) input.expand('@asis', name, input.at, false)
}

/**
 * At an `@`: returns the command there without reading it. A macro, a `@value` or a `@tex` is expanded instead, and an unknown
 * command is reported; then the result is undefined and the caller looks again.
 */
export function peekCommand(parser: Parser): Command | undefined {
  const { input, environment } = parser
  parser.commandEnd = nameEnd(input.text, input.pos + 1)
  const written = input.text.slice(input.pos + 1, parser.commandEnd)
  const known = COMMANDS.get(written)
  if (parser.man?.readAtSign(written)) return undefined
  const declared = known && !environment.shadowed?.has(written) ? undefined : environment.command(written)
  // An alias was resolved when it was declared, so it never leads to another.
  const own = declared?.kind === 'alias' ? environment.command(declared.target) : declared
  if (own?.kind === 'userMacro') return void callMacro(parser, own)
  if (own && own.kind !== 'alias') return own
  const builtIn = declared?.kind === 'alias' ? COMMANDS.get(declared.target) : known
  if (builtIn?.kind === 'value') return void expandFlag(parser)
  if (builtIn?.name === 'tex' && expandTex(parser)) return undefined
  return builtIn ?? void reportUnknown(parser, written)
}

/** Whether it is a field such as `@thispage`, in the one place where it may stand. */
const isInPlace = ({ transcript }: Parser, { kind }: Command): boolean =>
  kind === 'pageField' && transcript?.inPageHeading === true

/**
 * Reads the command that was just peeked at, checks that it may stand here, and returns where it began. The command
 * then encloses what follows, until the caller restores `parser.enclosing` or a run of blocks begins.
 */
export function takeCommand(parser: Parser, command: Command): number {
  const { input, enclosing } = parser
  const { at } = input
  const room = enclosing?.holds ?? ROOM.anywhere
  if (command.holds < room) parser.enclosing = command
  const advice = OBSOLETE.get(command.name)
  if (advice) parser.report('obsolete-command', `@${command.name} is obsolete`, at, advice)
  const needs = command.prefersOutside && parser.policy.warnsOfHarmless ? ROOM.anywhere : command.needs
  if (enclosing && needs > room && !isInPlace(parser, command)) {
    const place = enclosing.ownLine ? `on the line of @${enclosing.name}` : `inside @${enclosing.name}`
    parser.report('doubtful-nesting', `@${command.name} should not stand ${place}`, at)
  } else if (command.ownLine && !input.atLineStart && !isInPlace(parser, command)) {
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

/** Reads spaces and tabs, also those that macros expand to, and `#line` directives. None ends the start of a line. */
export function readIndent(parser: Parser): string {
  const { input } = parser
  let indent = ''
  for (;;) {
    const startsLine = input.atLineStart
    const spaces = input.readSpaces()
    if (spaces) input.markLineStart(startsLine)
    indent += spaces
    const code = input.peek()
    if (code === HASH && startsLine && !input.inExpansion && input.match(LINE_DIRECTIVE)) indent = ''
    else if (code !== AT || peekCommand(parser)) return indent
  }
}

/** Skips the white space after a command that makes no text, with the end of the line if nothing else is on it. */
export function skipTrailingSpace(parser: Parser): void {
  readIndent(parser)
  parser.input.take(NEWLINE)
}

const COMMENT = /(?<!@)((?:@@)*)@c(?:omment)?(?![\w-]).*/

/** The rest of the line as typed. */
export function readUnparsedLine(parser: Parser): string {
  const line = parser.input.readLine()
  parser.transcript?.note({ line })
  return line
}

/** The rest of the line as typed, less any comment. */
export function readRawLine(parser: Parser): string {
  const whole = parser.input.readLine()
  const line = (whole.includes('@c') ? whole.replace(COMMENT, '$1') : whole).trim()
  parser.transcript?.note({ line })
  return line
}

/** Reads the rest of a line on which nothing more should stand. */
export function finishLine(parser: Parser, name: string, at: number): void {
  const rest = readRawLine(parser)
  // The block may end on its own first line.
  if (rest.endsWith(`@end ${name}`)) parser.input.expand(`@end ${name}\n`, name, at, true)
  if (rest) parser.report('extra-argument', `@${name} takes no argument, so '${rest}' is ignored`, at)
}

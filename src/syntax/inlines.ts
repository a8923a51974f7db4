import { parseInlineCommand } from './brace-commands.ts'
import type { Command, NameOf } from './commands.ts'
import { runDirective } from './directives.ts'
import { inPrintBranch } from './fallbacks/fallbacks.ts'
import { AT, CLOSE_BRACE, COMMA, DELETE, END, NEWLINE, OPEN_BRACE } from './input.ts'
import { defineMode, IN_LINE, MODES, type Mode } from './modes.ts'
import { parseNeutralCommand } from './neutral-commands.ts'
import type { Parser } from './parser.ts'
import { ROOM } from './placement.ts'
import { literalText, trim } from './plain-text.ts'
import { peekCommand, readIndent, takeCommand } from './scan.ts'
import { compact, type Inline, type Inlines, textElement } from './tree.ts'

const ASTERISK = 42

export function appendText(into: Inline[], value: string, at: number, end: number | undefined): void {
  const last = into.length > 0 ? into[into.length - 1] : undefined
  if (last?.type === 'text') into[into.length - 1] = textElement(last.value + value, last.at, end)
  else into.push(textElement(value, at, end))
}

function takeCharacter(parser: Parser, into: Inline[]): void {
  const { input } = parser
  const { at } = input
  const character = input.text.charAt(input.pos++)
  appendText(into, character, at, parser.end)
}

/** The text between the first and the last of the characters that were just read, from `pos` and `at` on. */
export function textBetweenMarks(parser: Parser, pos: number, at: number): Inlines {
  const { input, end } = parser
  const mark = input.inExpansion ? 0 : 1
  return [textElement(input.text.slice(pos + 1, input.pos - 1), at + mark, end === undefined ? end : end - mark)]
}

/** For a command that leaves no element: the space before it is not at the end of its argument, and is not trimmed. */
export function keepSpaceBefore(into: Inline[], at: number): void {
  into.push({ type: 'text', at, value: '' })
}

export function atMenuEntry({ input }: Parser): boolean {
  return input.peek() === ASTERISK && input.atLineStart && /[ \t]/.test(input.text.charAt(input.pos + 1))
}

/** At the start of a line: returns whether the run ends before it. */
function endsBeforeLine(parser: Parser, into: Inline[], mode: Mode): boolean {
  const { input } = parser
  const { at } = input
  const indent = readIndent(parser)
  if (mode.extent === 'paragraph' && input.peek() === NEWLINE) return true
  if (indent) appendText(into, indent, at, parser.end)
  return mode.menu && !indent && atMenuEntry(parser)
}

function skipComment(parser: Parser, name: NameOf<'comment'>): void {
  const { input } = parser
  const { at } = input
  input.pos = parser.commandEnd
  const line = input.readToLineEnd()
  parser.keepComment(name, line, at, true)
}

/** `@center` or `@exdent` on a line that holds only names has no effect, and its text is part of that line. */
function parseNestedLine(parser: Parser, command: Command, into: Inline[], mode: Mode): true {
  const { enclosing, input } = parser
  const at = takeCommand(parser, command)
  const children: Inline[] = []
  input.readSpaces()
  parser.argumentDepth++
  parseInlines(parser, children, mode)
  parser.argumentDepth--
  into.push(parser.ended({ type: 'style', at, name: 'asis', idText: '', children }))
  parser.enclosing = enclosing
  return true
}

/** At an `@`: reads a command into `into`, and returns whether the run goes on. */
function parseCommand(parser: Parser, into: Inline[], mode: Mode): boolean {
  const command = peekCommand(parser)
  if (!command) return true
  // Commands that take the rest of the line can nest on it without any braces.
  if (command.role !== 'inline' && !parser.mayNest(parser.input.at)) return false
  if (command.kind === 'line' && mode.extent === 'line' && parser.enclosing?.holds === ROOM.name && !parser.transcript)
    return parseNestedLine(parser, command, into, mode)
  if (command.kind === 'include' && parser.enclosing === command && into.length > 0) {
    // It is left for later, so that the files are read in the order in which they are named.
    parser.report('doubtful-nesting', '@include should not stand on the line of @include', parser.input.at)
    return false
  }
  if (command.role === 'block' || mode.stopAt?.(command)) return false
  if ((command.kind === 'titleFont' || command.name === 'setfilename') && mode === MODES.filled.open) return false
  if (command.role === 'inline') {
    if (command.name === '\n' && mode.extent === 'line') {
      const at = takeCommand(parser, command)
      if (mode.continued) return true
      parser.report('extra-argument', 'a lone @ cannot end the line of a command', at)
      into.push({ type: 'control', at, name: ' ' })
      parser.input.pos--
    } else parseInlineCommand(parser, command, into, mode)
  } else if (command.role === 'neutral') {
    if (command.kind === 'indent' && mode.extent === 'paragraph' && !mode.menu) {
      parser.report('doubtful-place', `@${command.name} has no effect inside a paragraph`, parser.input.at)
    }
    const element = parseNeutralCommand(parser, command, mode)
    if (element) into.push(element)
    else if (mode.braced) keepSpaceBefore(into, parser.input.at)
  } else if (command.kind === 'comment' && mode.extent === 'line') skipComment(parser, command.name)
  else runDirective(parser, command)
  // A comment on a command's line is put after that command.
  if (parser.trivia && (mode.extent !== 'line' || (command.kind !== 'comment' && !parser.input.atLineStart))) {
    parser.placeTrivia(into)
  }
  return parser.pendingEnd === undefined
}

/** Reads text and inline commands into `into`, up to but not including whatever ends them. */
export function parseInlines(parser: Parser, into: Inline[], mode: Mode): void {
  const { input } = parser
  const { special } = mode
  const { shared } = parser
  let literalBraces = 0
  for (;;) {
    if (input.peek() === END) return
    const { text, pos } = input
    special.lastIndex = pos
    const found = special.test(text)
    const end = found ? special.lastIndex - 1 : text.length
    const code = found ? text.charCodeAt(end) : END
    const takesNewline = code === NEWLINE && mode.extent !== 'line'
    if (end > pos || takesNewline) {
      const next = takesNewline ? end + 1 : end
      const { at } = input
      input.pos = next
      appendText(into, text.slice(pos, next), at, shared ? undefined : input.end)
    }
    if (takesNewline) {
      if (endsBeforeLine(parser, into, mode)) return
    } else if (code === AT) {
      const style = shared?.takeStyle(parser)
      if (style) {
        into.push(style)
        continue
      }
      const startedLine = input.atLineStart
      if (!parseCommand(parser, into, mode)) return
      // The command may have taken the rest of its line, as an index entry or a comment does.
      if (!input.atLineStart) continue
      if (mode.extent !== 'line' ? endsBeforeLine(parser, into, mode) : !startedLine && !mode.continued) return
    } else if (code === OPEN_BRACE || code === CLOSE_BRACE) {
      const closes = code === CLOSE_BRACE && literalBraces === 0
      if (mode.bareBraces === 'stop' || (closes && (mode.braced || parser.open.at(-1)?.braced))) return
      if (mode.bareBraces === 'literal' || inPrintBranch(parser)) {
        // For TeX, braces in running text only group.
        if (mode.bareBraces === 'literal' || parser.flow !== 'filled') takeCharacter(parser, into)
        else input.pos++
        if (!closes) literalBraces += code === OPEN_BRACE ? 1 : -1
      } else {
        reportBareBrace(parser)
        input.pos++
      }
    } else if (code === DELETE) {
      input.readLine()
      if (mode.extent === 'line' || endsBeforeLine(parser, into, mode)) return
    } else if (code === COMMA && literalBraces > 0) takeCharacter(parser, into)
    else if (found) return
  }
}

export function reportBareBrace(parser: Parser): void {
  const { text, pos, at } = parser.input
  const brace = text.charAt(pos)
  if (inPrintBranch(parser)) return
  if (brace === '}' && parser.excusedBraces > 0) return void parser.excusedBraces--
  if (brace === '{' && parser.policy.reportsCauses) parser.excusedBraces++
  parser.report(
    'misplaced-brace',
    `this '${brace}' belongs to no command`,
    at,
    `write '@${brace}' for the character itself`,
  )
}

const LINE_ARGUMENT = defineMode('line', ',')

/** Reads the newline that ends a command's line, unless a command on the line took it already. */
export function endLine({ input }: Parser): void {
  if (!input.atLineStart) input.take(NEWLINE)
}

const PLAIN_LINE = / [^\s@{}\x7f][^@{}\n\x7f]*(?<!\s)\n/y

/** Most lines of commands hold a few plain words, which need no parsing. */
export function takePlainLine(parser: Parser): Inlines | undefined {
  const { input } = parser
  const { text, pos, at } = input
  PLAIN_LINE.lastIndex = pos
  if (!PLAIN_LINE.test(text)) return undefined
  input.pos = PLAIN_LINE.lastIndex
  return textBetweenMarks(parser, pos, at)
}

/** Reads the rest of a command's line. */
export function parseLine(parser: Parser): Inlines {
  const line = takePlainLine(parser) ?? parseLineWithCommands(parser)
  parser.transcript?.addArguments([line])
  return line
}

function parseLineWithCommands(parser: Parser): Inlines {
  const children: Inline[] = []
  parser.input.readSpaces()
  parseInlines(parser, children, IN_LINE.open)
  // A command has taken the rest of the line.
  if (parser.input.atLineStart) keepSpaceBefore(children, parser.input.at)
  endLine(parser)
  return trim(compact(children))
}

const isCharacter = (element: Inline): boolean =>
  element.type === 'text' || (element.type === 'glyph' && /char$|^comma$/.test(element.name))

/** Reads the rest of a line that gives a file name or a keyword. */
export function parsePlainLine(parser: Parser, name: string, at: number): string {
  const line = parseLine(parser)
  if (!line.every(isCharacter)) parser.report('bad-argument', `@${name} takes plain text, without commands`, at)
  return literalText(line)
}

/** Reads the rest of a command's line, parted at commas. The last of `most` arguments takes any further ones. */
export function parseLineArguments(parser: Parser, most = Number.POSITIVE_INFINITY): Inlines[] {
  const values: Inlines[] = []
  do {
    const children: Inline[] = []
    parser.input.readSpaces()
    parseInlines(parser, children, values.length + 1 < most ? LINE_ARGUMENT : IN_LINE.open)
    values.push(trim(compact(children)))
  } while (!parser.input.atLineStart && parser.input.take(COMMA))
  endLine(parser)
  parser.transcript?.addArguments(values)
  return values
}

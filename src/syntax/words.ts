/** The arguments that white space parts on the line of a definition or a multitable. */

import { parseInlineCommand } from './brace-commands.ts'
import { appendText, parseInlines, reportBareBrace } from './inlines.ts'
import { AT, CLOSE_BRACE, NEWLINE, OPEN_BRACE } from './input.ts'
import { defineMode, type Mode } from './modes.ts'
import type { Parser } from './parser.ts'
import { trim, trimStart } from './plain-text.ts'
import { peekCommand, peekExpanded } from './scan.ts'
import { bracedGroup } from './transcript.ts'
import { compact, type DefinitionLine, type Group, type Inline, type Inlines } from './tree.ts'

const WORD = defineMode('line', ' \\t\\f', { bareBraces: 'stop', continued: true })
const REST = defineMode('line', '', { bareBraces: 'stop', continued: true })
const PARAMETERS: Mode = { ...REST, stopAt: ({ kind }) => kind === 'escape' }
const GAP = /[ \t\f]+|@\n/y

/** Reads a group in braces, after the opening one. Inner braces only group. */
function parseGroup(parser: Parser, into: Inline[], trimmed = trim): void {
  const { input } = parser
  const { at } = input
  const children: Inline[] = []
  for (let depth = 1; depth > 0; ) {
    parseInlines(parser, children, REST)
    if (input.take(OPEN_BRACE)) depth++
    else if (input.take(CLOSE_BRACE)) depth--
    else {
      parser.report('unclosed-brace', "this '{' is not closed on its line", at)
      break
    }
  }
  if (parser.transcript) return void into.push(bracedGroup(trimmed(children), at))
  for (const element of trimmed(children)) {
    if (element.type === 'text') appendText(into, element.value, element.at, element.end)
    else into.push(element)
  }
}

/** How far some inlines reach, in the units of a `Group`. */
const lengthOf = (elements: Inlines): number =>
  elements.reduce((sum, element) => sum + (element.type === 'text' ? element.value.length : 1), 0)

/** Reads an escaped character, such as `@&`, if one is next. */
function takeEscape(parser: Parser, into: Inline[]): boolean {
  const command = parser.input.peek() === AT && !parser.input.atLineStart ? peekCommand(parser) : undefined
  if (command?.kind === 'escape') parseInlineCommand(parser, command, into, REST)
  return command?.kind === 'escape'
}

function parseWithGroups(parser: Parser, mode: Mode, groups?: Group[]): Inlines {
  const { input } = parser
  const children: Inline[] = []
  for (;;) {
    parseInlines(parser, children, mode)
    if (input.peek() === NEWLINE) return compact(children)
    const from = groups ? lengthOf(children) : 0
    if (input.take(OPEN_BRACE)) {
      parseGroup(parser, children)
      groups?.push({ from, to: lengthOf(children) })
    } else if (groups && takeEscape(parser, children)) groups.push({ from, to: from + 1, isEscape: true })
    else if (input.peek() === CLOSE_BRACE && !parser.open.at(-1)?.braced) {
      reportBareBrace(parser)
      input.pos++
    } else return compact(children)
  }
}

function skipGap(parser: Parser): void {
  do peekExpanded(parser)
  while (parser.input.match(GAP))
}

/** Reads the next word. Braces make one word of several, or of none. */
export function parseWord(parser: Parser): Inlines {
  skipGap(parser)
  const { at } = parser.input
  const isGroup = parser.input.peek() === OPEN_BRACE
  const word = parseWithGroups(parser, WORD)
  return isGroup && word.length === 0 ? [{ type: 'text', at, value: '' }] : word
}

/** Reads all the words that are left, and the end of the line. */
export function parseParameters(parser: Parser): Pick<DefinitionLine, 'parameters' | 'groups'> {
  skipGap(parser)
  const groups: Group[] = []
  const parameters = trim(parseWithGroups(parser, PARAMETERS, groups))
  parser.input.take(NEWLINE)
  return { parameters, groups: groups.length > 0 ? groups : undefined }
}

/** Reads the groups in braces on the rest of the line, and drops any text between them. */
export function parseGroups(parser: Parser): Inlines[] {
  const groups: Inlines[] = []
  const line: Inline[] = []
  for (;;) {
    parseInlines(parser, line, REST)
    if (!parser.input.take(OPEN_BRACE)) break
    const group: Inline[] = []
    // A space at the end of a prototype widens its column.
    parseGroup(parser, group, trimStart)
    groups.push(group)
    if (parser.transcript) line.push(...group)
  }
  parser.transcript?.addArguments([line])
  parser.input.take(NEWLINE)
  return groups
}

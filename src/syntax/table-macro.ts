/** A `@table` whose terms are formatted by a macro. GNU Texinfo refuses that, but its meaning is plain. */
import type { Parser } from './parser.ts'
import { readRawLine } from './scan.ts'

const LONE_COMMAND = /[ \t]*@([\w-]+)[ \t]*(?=\n|@c(?:omment)?\b)/y
/** Called without an argument, a macro with such a body gives a command that a table takes. */
const ONE_COMMAND = /^\s*@[\w-]+(\{(\\[\w-]+\\)?\})?\s*(@c\b.*)?$/

/** Where mistakes are forgiven, reads a table's line that names a macro of one parameter, and returns the macro's name. */
export function takeTableMacro(parser: Parser, table: string, at: number): string | undefined {
  const { input, environment } = parser
  input.peek()
  LONE_COMMAND.lastIndex = input.pos
  const name = parser.policy.forgivesMistakes ? LONE_COMMAND.exec(input.text)?.[1] : undefined
  const macro = name === undefined ? undefined : environment.command(name)
  if (macro?.kind !== 'userMacro' || macro.parameters.length !== 1 || ONE_COMMAND.test(macro.body)) return undefined
  readRawLine(parser)
  const hint = `write '@${table} @asis', and '@item @${name}{…}' for each term`
  parser.report('table-macro', `@${table} takes a built-in command, but @${name} is a macro`, at, hint)
  return name
}

/** After an `@item`: makes the rest of the line the argument of a macro. */
export function callOnTerm(parser: Parser, macro: string, item: string, at: number): void {
  const term = readRawLine(parser)
  parser.input.expand(term ? ` @${macro} ${term}\n` : '\n', item, at, false)
}

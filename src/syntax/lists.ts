import { parseBlocks, peekDelimiter, withinBlock } from './blocks.ts'
import type { Command, CommandOf, NameOf } from './commands.ts'
import { runDirective } from './directives.ts'
import { impliedEntry } from './index-entries.ts'
import { parseLine } from './inlines.ts'
import { AT } from './input.ts'
import { IN_LINE } from './modes.ts'
import { parseNeutralCommand } from './neutral-commands.ts'
import type { Parser } from './parser.ts'
import { literalText } from './plain-text.ts'
import { peekCommand, peekExpanded, readIndent, skipTrailingSpace, takeCommand } from './scan.ts'
import { callOnTerm, takeTableMacro } from './table-macro.ts'
import {
  type Block,
  type Blocks,
  compact,
  type IndexEntry,
  type Inline,
  type Inlines,
  type Item,
  isTrivia,
  type List,
  type Multitable,
  NOTHING,
  type Row,
  type Table,
  type TableEntry,
  type Term,
} from './tree.ts'
import { parseGroups } from './words.ts'

function showsNothing(element: Block | Inline): boolean {
  if (element.type === 'preformatted') return element.children.every(showsNothing)
  if (element.type === 'text') return element.value.trim() === ''
  return element.type === 'blank' || element.type === 'indexEntry' || isTrivia(element)
}

/** Reads a list-like block. `readItem` is called after each `@item` or the like; returns what came before them. */
function parseItems(
  parser: Parser,
  command: Command,
  at: number,
  readItem: (name: NameOf<'item'>, at: number) => void,
): Block[] {
  const preface: Block[] = []
  withinBlock(parser, { command, at, flow: parser.flow }, () => {
    parseBlocks(parser, preface)
    if (parser.pendingEnd === command.name && !preface.every(isTrivia)) {
      const message = `this @${command.name} has text, but no @item`
      if (preface.every(showsNothing)) parser.reportHarmless('empty-argument', message, at)
      else parser.report('empty-argument', message, at)
    }
    for (let next = peekDelimiter(parser); next?.kind === 'item'; next = peekDelimiter(parser)) {
      parser.pendingIndent = undefined
      readItem(next.name, takeCommand(parser, next))
    }
  })
  return preface
}

function parseItem(parser: Parser, at: number): Item {
  const { end } = parser
  skipTrailingSpace(parser)
  const children = compact(parseBlocks(parser))
  return parser.endedWith(children, { type: 'item', at, children }, end)
}

function reportForeign(parser: Parser, name: string, block: string, at: number): void {
  parser.report('misplaced-command', `@${name} has no meaning in a @${block}`, at)
}

const NOTHING_MORE = /(\{\})?[ \t]*(\n|$|@c)/y

/** Reads a command that stands alone on the rest of the line, where it needs no braces. */
function takeLoneCommand(parser: Parser): Command | undefined {
  const { input } = parser
  readIndent(parser)
  const command = input.peek() === AT ? peekCommand(parser) : undefined
  NOTHING_MORE.lastIndex = parser.commandEnd
  if (command?.role !== 'inline' || !/^\w/.test(command.name) || !NOTHING_MORE.test(input.text)) return undefined
  const line = input.readLine()
  parser.transcript?.note({ line: line.replace(/^@[\w-]+/, `@${command.name}`) })
  return command
}

function parseMark(parser: Parser, at: number): Inlines {
  const command = takeLoneCommand(parser)
  if (command?.kind === 'glyph') return [{ type: 'glyph', at, name: command.name }]
  if (command) return [{ type: 'style', at, name: command.kind === 'style' ? command.name : 'asis', children: NOTHING }]
  const mark = parseLine(parser)
  return mark.length > 0 ? mark : [{ type: 'glyph', at, name: 'bullet' }]
}

function parseStart(parser: Parser, at: number): string {
  const start = literalText(parseLine(parser))
  if (/^(\d+|[a-z])$/i.test(start)) return start
  if (start) parser.report('bad-argument', `@enumerate starts at a number or a letter, not at '${start}'`, at)
  return '1'
}

export function parseList(parser: Parser, command: CommandOf<'list'>, at: number): List {
  const { name } = command
  const mark = name === 'itemize' ? parseMark(parser, at) : NOTHING
  const start = name === 'enumerate' ? parseStart(parser, at) : ''
  const children: Item[] = []
  const preface = parseItems(parser, command, at, (item, itemAt) => {
    if (item !== 'item') reportForeign(parser, item, name, itemAt)
    children.push(parseItem(parser, itemAt))
  })
  return { type: 'list', at, name, mark, start, preface, children }
}

/** Reads the command on a table's line, and returns the function that applies it to a term. */
function parseFormatter(parser: Parser, table: string, tableAt: number): (children: Inlines, at: number) => Inlines {
  const command = takeLoneCommand(parser)
  switch (command?.kind) {
    case 'style':
      return (children, at) => [{ type: 'style', at, name: command.name, children }]
    case 'url':
      return (address, at) => [{ type: 'url', at, name: command.name, address, label: NOTHING, replacement: NOTHING }]
    case 'abbreviation':
      return (children, at) => [{ type: 'abbreviation', at, name: command.name, children, meaning: NOTHING }]
    case 'enclosure':
      return (children, at) => [{ type: 'enclosure', at, before: command.before, after: command.after, children }]
    default:
      if (!command) parseLine(parser)
      parser.report(
        'bad-argument',
        `@${table} needs a command to format its items`,
        tableAt,
        `write '@${table} @code' or '@${table} @asis'`,
      )
      return (children) => children
  }
}

/** Takes the index entries off the end of some blocks: they belong to the term that follows. */
function takeTrailingEntries(blocks: Block[], withComments: boolean): Blocks {
  const stays = (block: Block): boolean => block.type !== 'indexEntry' && !(withComments && block.type === 'comment')
  return blocks.splice(blocks.findLastIndex(stays) + 1)
}

const END_OF_CONDITIONAL = /@end[ \t]+if/y

function parseFollowingEntries(parser: Parser): IndexEntry[] {
  const entries: IndexEntry[] = []
  while (parser.pendingEnd === undefined && peekExpanded(parser) === AT) {
    const command = peekCommand(parser)
    END_OF_CONDITIONAL.lastIndex = parser.input.pos
    if (command?.kind === 'conditional') runDirective(parser, command)
    else if (
      command?.kind === 'indexEntry' ||
      (command?.kind === 'end' && END_OF_CONDITIONAL.test(parser.input.text))
    ) {
      const entry = parseNeutralCommand(parser, command, IN_LINE.open)
      if (entry?.type === 'indexEntry') entries.push(entry)
    } else break
  }
  return entries
}

function reportLoneItemx(parser: Parser, at: number): void {
  parser.report('misplaced-continuation', '@itemx must follow an @item', at, 'write @item')
}

const TABLE_INDICES = { table: undefined, ftable: 'fn', vtable: 'vr' }

export function parseTable(parser: Parser, command: CommandOf<'table'>, at: number): Table {
  const { name } = command
  const macro = takeTableMacro(parser, name, at)
  const format = macro ? (children: Inlines): Inlines => children : parseFormatter(parser, name, at)
  const index = TABLE_INDICES[name]
  const lines: { term: Term; body: Block[] }[] = []
  const preface = parseItems(parser, command, at, (item, itemAt) => {
    if (item !== 'item' && item !== 'itemx') reportForeign(parser, item, name, itemAt)
    else if (item === 'itemx' && lines.length === 0) reportLoneItemx(parser, itemAt)
    if (macro) callOnTerm(parser, macro, item, itemAt)
    parser.transcript?.begin(item)
    const text = parseLine(parser)
    const end = parser.shared ? undefined : parser.input.endBeforeSpace
    const typed = parser.transcript?.finish()
    if (text.length === 0) parser.report('empty-argument', `@${item} needs some text`, itemAt)
    const entry = index && impliedEntry(parser, index, text, itemAt)
    const children = text.length > 0 ? format(text, itemAt) : text
    parser.enclosing = undefined
    // In a display they belong to the lines of the description.
    const following = parser.flow === 'filled' ? parseFollowingEntries(parser) : NOTHING
    const continues = item === 'itemx'
    const term: Term = {
      type: 'term',
      at: itemAt,
      continues,
      children,
      entry: entry || undefined,
      preface: NOTHING,
      following,
    }
    lines.push({ term: parser.endedWith(NOTHING, typed ? { ...term, typed } : term, end), body: parseBlocks(parser) })
  })

  const children: (TableEntry & { terms: Term[]; children: Blocks })[] = []
  let before = preface
  for (const { term, body } of lines) {
    const previous = term.continues ? children.at(-1) : undefined
    if (previous && !before.some(isRunningText)) {
      previous.terms.push({ ...term, preface: before })
      previous.children = body
    } else {
      if (previous) reportLoneItemx(parser, term.at)
      children.push({
        type: 'tableEntry',
        at: term.at,
        terms: [{ ...term, preface: takeTrailingEntries(before, before === preface) }],
        children: body,
      })
    }
    before = body
  }
  for (const entry of parser.shared ? [] : children) parser.endedWith([...entry.terms, ...entry.children], entry)
  return { type: 'table', at, name, preface, children }
}

/** Whether a block is running text, which may not stand between two lines that share one description. */
export function isRunningText(block: Block): boolean {
  if (block.type !== 'preformatted') return block.type === 'paragraph'
  const isText = (child: Inline): boolean =>
    child.type === 'text' ? child.value.trim() !== '' : child.type !== 'indexEntry' && child.type !== 'anchor'
  return block.children.some((child) => isText(child) && !isTrivia(child))
}

function parseColumns(parser: Parser, at: number): Multitable['columns'] {
  readIndent(parser)
  const command = parser.input.peek() === AT ? peekCommand(parser) : undefined
  if (command?.kind !== 'columnFractions') return parseGroups(parser)
  takeCommand(parser, command)
  const fractions = literalText(parseLine(parser)).split(/\s+/)
  const bad = fractions.find((fraction) => !/^(\d*\.\d+|\d+\.?)$/.test(fraction) || Number(fraction) > 100)
  if (bad === undefined) return fractions.map(Number)
  parser.report('bad-argument', `@columnfractions needs numbers, not '${bad}'`, at)
  return fractions.map(() => 1 / fractions.length)
}

export function parseMultitable(parser: Parser, command: Command, at: number): Multitable {
  const columns = parseColumns(parser, at)
  const children: Row[] = []
  let cells: Item[] | undefined
  if (columns.length === 0) parser.report('empty-argument', 'this @multitable has no columns', at)
  const preface = parseItems(parser, command, at, (item, itemAt) => {
    if (item === 'itemx') reportForeign(parser, item, 'multitable', itemAt)
    if (item === 'tab' && !cells) parser.report('misplaced-command', '@tab must follow an @item', itemAt)
    if (columns.length === 0) parser.report('empty-argument', `@${item} stands in a table without columns`, itemAt)
    if (item !== 'tab' || !cells) {
      cells = []
      children.push({ type: 'row', at: itemAt, heading: item === 'headitem', children: cells })
    }
    if (cells.length === columns.length && columns.length > 0) {
      parser.report('too-many-columns', `this row has more than the table's ${columns.length} columns`, itemAt)
    }
    cells.push(parseItem(parser, itemAt))
  })
  for (const row of children) parser.endedWith(row.children, row)
  return { type: 'multitable', at, columns, preface, children }
}

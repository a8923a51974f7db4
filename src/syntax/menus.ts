import { parsePreformattedBlocks, withinBlock } from './blocks.ts'
import type { CommandOf } from './commands.ts'
import { appendText, atMenuEntry, parseInlines } from './inlines.ts'
import { NEWLINE } from './input.ts'
import { defineMode } from './modes.ts'
import type { Parser } from './parser.ts'
import { toName } from './plain-text.ts'
import { finishLine, readIndent } from './scan.ts'
import { type Block, compact, type Inline, type Inlines, type Menu, type MenuEntry } from './tree.ts'

const LABEL = defineMode('line', ':')
const TARGET = defineMode('line', ',.\\t')
const DESCRIPTION = defineMode('paragraph', '', { menu: true })
const COMMENT = defineMode('lines', '', { menu: true })

const BULLET = /\*[ \t]+/y
const COLONS = /::?[ \t]*/y
const TERMINATOR = /[,\t][ \t]*/y
const PERIOD = /\./y

function parseTarget(parser: Parser): { written: Inlines; after: string } {
  const { input } = parser
  const written: Inline[] = []
  for (;;) {
    parseInlines(parser, written, TARGET)
    const { at } = input
    if (!input.match(PERIOD)) return { written, after: input.match(TERMINATOR)?.[0] ?? '' }
    const { end } = parser
    // A period ends the node's name only before white space.
    const spaces = readIndent(parser)
    if (spaces || input.peek() === NEWLINE) return { written, after: `.${spaces}` }
    appendText(written, '.', at, end)
  }
}

/** Reads a line that starts with `* `. Without a colon it is no entry, but a comment. */
function parseEntry(parser: Parser): MenuEntry | Block {
  const { input } = parser
  const { at } = input
  const before = input.match(BULLET)?.[0] ?? ''
  const read: Inline[] = []
  parseInlines(parser, read, LABEL)
  const first = compact(read)
  const colons = input.match(COLONS)?.[0]
  if (colons === undefined)
    return { type: 'preformatted', at, children: [{ type: 'text', at, value: before }, ...first] }
  const labelled = !colons.startsWith('::')
  const { written, after } = labelled ? parseTarget(parser) : { written: first, after: colons }
  const target = toName(written)
  if (labelled && !after && target.children.length === 0 && !target.manual) {
    return {
      type: 'preformatted',
      at,
      children: [{ type: 'text', at, value: before }, ...first, { type: 'text', at, value: colons }],
    }
  }
  if (labelled && first.length === 0) parser.report('empty-argument', 'this menu entry has an empty label', at)
  if (!target.manual && target.key === '') parser.report('missing-argument', 'this menu entry names no node', at)
  const { end } = parser
  const children: Block[] = []
  parsePreformattedBlocks(parser, children, DESCRIPTION)
  const punctuation = { before, between: labelled ? colons : '', after }
  const label = labelled ? first : undefined
  const entry: MenuEntry = { type: 'menuEntry', at, label, target, punctuation, written, children: compact(children) }
  return parser.endedWith(children, entry, end)
}

export function parseMenu(parser: Parser, command: CommandOf<'menu'>, at: number): Menu {
  const { name } = command
  const children: (MenuEntry | Block)[] = []
  const nested = parser.open.length > 0
  if (nested && name === 'menu') parser.report('doubtful-nesting', '@menu should not stand inside another block', at)
  const menu = parser.landmark({ type: 'menu', at, name, nested, children })
  finishLine(parser, name, at)
  withinBlock(parser, { command, at, flow: 'preformatted' }, () => {
    for (;;) {
      const comments: Block[] = []
      parsePreformattedBlocks(parser, comments, COMMENT)
      for (const comment of comments) children.push(comment)
      if (parser.pendingEnd !== undefined || !atMenuEntry(parser)) return
      const entry = parseEntry(parser)
      const last = children.at(-1)
      if (entry.type === 'menuEntry' || last?.type !== 'menuEntry') children.push(entry)
      else {
        // A line that is no entry after all goes on with the description before it.
        const description = [...last.children, entry]
        parsePreformattedBlocks(parser, description, DESCRIPTION)
        children[children.length - 1] = parser.endedWith(description, { ...last, children: description })
      }
    }
  })
  return menu
}

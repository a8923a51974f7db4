import { parseBlockCommand } from './block-commands.ts'
import { reportUnclosed } from './block-ends.ts'
import { closeBrace, openBrace } from './braces.ts'
import type { Command, CommandIn } from './commands.ts'
import { runDirective } from './directives.ts'
import { atMenuEntry, parseInlines, reportBareBrace } from './inlines.ts'
import { AT, CLOSE_BRACE, DELETE, END, NEWLINE } from './input.ts'
import { NO_VALUE } from './macros.ts'
import { MODES, type Mode } from './modes.ts'
import { parseNeutralCommand } from './neutral-commands.ts'
import type { OpenBlock, Parser } from './parser.ts'
import { peekCommand, readIndent } from './scan.ts'
import { type Block, type Blocks, compact, type Inline, textElement } from './tree.ts'

const FORM_FEED = 12

/** Whether a command ends the run of blocks before it, for an enclosing command to read. */
function isDelimiter(parser: Parser, command: CommandIn<'block'>, inside: OpenBlock | undefined): boolean {
  const container = inside?.command.kind
  switch (command.kind) {
    case 'node':
      return inside !== undefined || parser.input.atBoundary()
    case 'section':
      return inside !== undefined
    case 'bye':
      return true
    case 'item':
      return container === 'list' || container === 'table' || container === 'multitable'
    case 'definitionLine':
      return container === 'definition'
    default:
      return false
  }
}

export function parseWholeBlock(parser: Parser, command: CommandIn<'block'>, into: Block[]): void {
  if (command.name !== 'vskip') parser.pendingIndent = undefined
  const { at } = parser.input
  parser.transcript?.begin(command.name)
  const block = parseBlockCommand(parser, command)
  parser.transcript?.end(command, at, block)
  parser.enclosing = undefined
  if (command.name !== 'vskip') parser.pendingIndent = undefined
  if (block) into.push(parser.ended(block))
}

/** Reads a block command, and returns whether the run of blocks goes on. */
function parseBlock(parser: Parser, command: CommandIn<'block'>, into: Block[]): boolean {
  if (isDelimiter(parser, command, parser.open.at(-1))) return false
  parseWholeBlock(parser, command, into)
  return true
}

/** Reads the stand-in for a flag without a value, where it would start a paragraph. */
function parseStandIn({ input }: Parser, into: Block[]): void {
  const { at, text } = input
  const children = [textElement(text.replace(/@([{}])/g, '$1'), at, input.end)]
  input.pos = text.length
  into.push({ type: 'paragraph', at, indent: undefined, leading: '', isStandIn: true, children })
  input.readSpaces()
  if (input.take(NEWLINE)) into.push({ type: 'blank', at })
}

const atStandIn = ({ input, policy }: Parser): boolean =>
  input.pos === 0 && input.inExpansion && policy.setsStandInsApart && input.text.startsWith(NO_VALUE)

function parseParagraph(parser: Parser, leading: string, followsImage: boolean): Block {
  const { at } = parser.input
  const indent = parser.pendingIndent
  const children: Inline[] = followsImage && leading ? [{ type: 'text', at, value: leading }] : []
  parseInlines(parser, children, MODES.filled.open)
  parser.pendingIndent = undefined
  return parser.endedWith(children, { type: 'paragraph', at, indent, leading, children: compact(children) })
}

function followsText(blocks: Blocks): boolean {
  const type = blocks.at(-1)?.type
  return type === 'image' || type === 'titleFont'
}

const FORM_FEEDS = /\f(?:[ \t]*\f)*/y
const REST_IS_EMPTY = /[ \t]*\n/y

/** Info and plain text keep form feeds: on a line of their own if they stood so or end a paragraph. */
function parseFormFeeds(parser: Parser, into: Block[], endParagraph: boolean): void {
  const { input, transcript } = parser
  const { at, atLineStart } = input
  const formFeeds = input.match(FORM_FEEDS)?.[0] ?? ''
  input.markLineStart(atLineStart)
  if (transcript) transcript.keepSkipped(formFeeds, at)
  else if (into.length === 0 && parser.open.at(-1)?.braced) return
  else if ((atLineStart && input.match(REST_IS_EMPTY)) || endParagraph) into.push({ type: 'blank', at, formFeeds })
  else into.push({ type: 'lineEnd', at, spaces: formFeeds })
}

function parseFilledBlocks(parser: Parser, into: Block[]): void {
  const { input } = parser
  while (parser.pendingEnd === undefined) {
    parser.placeTrivia(into)
    const leading = readIndent(parser)
    const code = input.peek()
    const command = code === AT ? peekCommand(parser) : undefined
    if (code === END) return
    if (leading && command?.role === 'neutral' && !input.atLineStart && into.at(-1)?.type === 'image') {
      into.push({ type: 'lineEnd', at: input.at, spaces: leading })
    }
    if (code === NEWLINE) {
      const { at, atLineStart } = input
      if (atLineStart) into.push(parser.shared?.blank ?? { type: 'blank', at })
      else if (into.at(-1)?.type === 'break') into.push({ type: 'lineEnd', at, spaces: '\n' })
      else if (followsText(into)) into.push({ type: 'lineEnd', at })
      if (atLineStart) parser.pendingIndent = undefined
      input.pos++
    } else if (code === DELETE) input.readLine()
    else if (code === FORM_FEED) parseFormFeeds(parser, into, false)
    else if (code === CLOSE_BRACE) {
      if (parser.open.some(({ braced }) => braced)) return
      reportBareBrace(parser)
      input.pos++
    } else if (command?.role === 'block') {
      if (leading) parser.transcript?.keepSkipped(leading, input.at)
      parser.placeTrivia(into)
      if (!parseBlock(parser, command, into)) return
    } else if (command?.role === 'directive') runDirective(parser, command)
    else if (command?.role === 'neutral') {
      const element = parseNeutralCommand(parser, command, MODES.filled.open)
      if (element) into.push(element)
    } else if (atStandIn(parser)) parseStandIn(parser, into)
    else {
      into.push(parseParagraph(parser, leading, !input.atLineStart && followsText(into)))
      if (parser.pendingEnd === undefined && input.peek() === FORM_FEED) parseFormFeeds(parser, into, true)
    }
  }
}

/** Reads text whose lines are kept, and the blocks within it. It stops at whatever else ends `mode`. */
export function parsePreformattedBlocks(parser: Parser, into: Block[], mode: Mode): void {
  const { input } = parser
  while (parser.pendingEnd === undefined && !(mode.menu && atMenuEntry(parser))) {
    const { at } = input
    const children: Inline[] = []
    if (!mode.menu) parser.placeTrivia(into)
    parseInlines(parser, children, mode)
    if (children.length > 0)
      into.push(parser.endedWith(children, { type: 'preformatted', at, children: compact(children) }))
    const command = parser.pendingEnd === undefined && input.peek() === AT ? peekCommand(parser) : undefined
    if (command?.role !== 'block' || !parseBlock(parser, command, into)) return
  }
}

/** Reads blocks up to the end of the innermost open block, or up to one of its delimiters, such as `@item`. */
export function parseBlocks(parser: Parser, into: Block[] = []): Block[] {
  const { flow } = parser
  parser.enclosing = undefined
  if (flow === 'filled') parseFilledBlocks(parser, into)
  else parsePreformattedBlocks(parser, into, MODES[flow].open)
  return into
}

/** The command before which a run of blocks stopped. */
export function peekDelimiter(parser: Parser): Command | undefined {
  return parser.pendingEnd === undefined && parser.input.peek() === AT ? peekCommand(parser) : undefined
}

/** Calls `parseContents` with the block open, and then expects the block's `@end`. */
export function withinBlock(parser: Parser, block: OpenBlock, parseContents: () => void): void {
  if (!parser.mayNest(block.at)) return
  parser.open.push(block)
  parser.enclosing = undefined
  parseContents()
  parser.open.pop()
  if (parser.pendingEnd === block.command.name) parser.pendingEnd = undefined
  else reportUnclosed(parser, block, peekDelimiter(parser)?.name)
}

/** Reads the body of a block that has no delimiters, and its `@end`. */
export function parseBody(parser: Parser, block: OpenBlock): Blocks {
  const children: Block[] = []
  withinBlock(parser, block, () => parseBlocks(parser, children))
  return compact(children)
}

const WHITE_SPACE = /[ \t]*\n?/y

/** Reads braces that hold paragraphs, as those of `@footnote` do. */
export function parseBracedBlocks(parser: Parser, command: Command, at: number, into: Block[]): void {
  if (!openBrace(parser, command.name, at, MODES.filled.open)) return
  if (parser.open.some((block) => block.command === command)) {
    parser.report('doubtful-nesting', `@${command.name} should not stand inside another`, at)
  }
  const { pendingIndent } = parser
  parser.pendingIndent = undefined
  parser.open.push({ command, at, flow: 'filled', braced: true })
  parser.input.match(WHITE_SPACE)
  parseBlocks(parser, into)
  parser.open.pop()
  parser.pendingIndent = pendingIndent
  closeBrace(parser, command.name, at)
}

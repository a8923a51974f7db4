import { parseBlocks, parseBody, parseBracedBlocks, withinBlock } from './blocks.ts'
import { byName } from './braces.ts'
import type { Command, CommandIn, CommandOf, NameOf } from './commands.ts'
import { parseDefinition } from './definitions.ts'
import { withTexMacros } from './fallbacks/fallbacks.ts'
import { readFileArgument } from './files.ts'
import { checkIndexName } from './index-entries.ts'
import { parseInlines, parseLine, parseLineArguments } from './inlines.ts'
import { parseList, parseMultitable, parseTable } from './lists.ts'
import { parseMenu } from './menus.ts'
import { MODES } from './modes.ts'
import { declaredName } from './neutral-commands.ts'
import type { Parser } from './parser.ts'
import { literalText, nameKey, toName } from './plain-text.ts'
import { readRawBlock } from './raw-block.ts'
import { finishLine, readUnparsedLine, skipTrailingSpace, takeCommand } from './scan.ts'
import { type Block, type Blocks, type Inline, type Inlines, NOTHING, type Node } from './tree.ts'

// What the limit of expansion counts for an empty line, and for a command that repeats text from elsewhere.
const COST_OF_A_LINE = 8
const COST_OF_A_LISTING = 20_000

function parseNode(parser: Parser, at: number): Node | undefined {
  const before = parser.landmarks.length
  const [written = NOTHING, ...pointers] = parseLineArguments(parser)
  const name = declaredName(parser, 'node', written, at)
  if (pointers.length > 3) parser.report('extra-argument', '@node takes a name and at most three pointers', at)
  const named = pointers.map((pointer) => (pointer.length > 0 ? toName(pointer) : undefined))
  // After one comma too many, the last name is still meant as the node above.
  if (named.length > 3) named.splice(2, named.length, named[2] ?? named.at(-1))
  if (!name) return undefined
  const node: Node = { type: 'node', at, name, pointers: named.length > 0 ? named : undefined }
  // An anchor on the node's own line is in that node.
  parser.landmarks.splice(before, 0, node)
  return node
}

function parseTitle(parser: Parser, name: string, at: number): Inlines {
  const title = parseLine(parser)
  if (title.length === 0 && name !== 'top') parser.report('empty-argument', `@${name} needs some text`, at)
  return title
}

function parseSpace(parser: Parser, at: number): Block | undefined {
  const count = literalText(parseLine(parser))
  if (!/^\d{0,4}$/.test(count))
    return void parser.report('bad-argument', `@sp needs a number of lines, not '${count}'`, at)
  const lines = count ? Number(count) : 1
  parser.spend(lines * COST_OF_A_LINE, at)
  return { type: 'space', at, lines }
}

function parseDisplay(parser: Parser, command: CommandOf<'display'>, at: number): Block {
  const { name } = command
  const labels = name === 'example' ? parseLineArguments(parser).map(literalText).filter(Boolean) : NOTHING
  if (name !== 'example') finishLine(parser, name, at)
  return { type: 'display', at, name, labels, children: parseBody(parser, { command, at, flow: 'preformatted' }) }
}

function parseVerbatim(parser: Parser, name: NameOf<'verbatim'>, at: number): Block {
  if (name === 'verbatiminclude') {
    const value = readFileArgument(parser, name, at).source?.text ?? ''
    parser.spend(value.length, at)
    return { type: 'verbatim', at, value }
  }
  finishLine(parser, name, at)
  return { type: 'verbatim', at, value: readRawBlock(parser, name, at, NOTHING) }
}

function parseFloatBlock(parser: Parser, command: Command, at: number): Block {
  const values = parseLineArguments(parser, command.arguments.length)
  const { kind = NOTHING, name: label = NOTHING } = byName(command, values)
  const name = label.length > 0 ? declaredName(parser, 'float', label, at) : undefined
  const captions = new Map<NameOf<'caption'>, Blocks>()
  const children = parseBody(parser, { command, at, flow: parser.flow, captions })
  return parser.landmark({
    type: 'float',
    at,
    kind: { children: kind, key: nameKey(kind), manual: undefined },
    name,
    caption: captions.get('caption'),
    shortCaption: captions.get('shortcaption'),
    region: parser.region,
    children,
  })
}

function parseCaption(parser: Parser, command: CommandOf<'caption'>, at: number): void {
  const captions = parser.open.at(-1)?.captions
  const children: Block[] = []
  parseBracedBlocks(parser, command, at, children)
  parser.transcript?.note({ blocks: children })
  if (parser.flow === 'filled') skipTrailingSpace(parser)
  if (!captions) parser.report('misplaced-command', `@${command.name} belongs directly inside a @float`, at)
  else if (captions.has(command.name)) parser.report('extra-argument', `this float has a @${command.name} already`, at)
  else captions.set(command.name, children)
}

function parseInsertion(parser: Parser, name: NameOf<'insertion'>, at: number): Block | undefined {
  finishLine(parser, name, at)
  parser.spend(COST_OF_A_LISTING, at)
  if (name === 'insertcopying' && parser.open.some(({ command }) => command.name === 'copying')) {
    return void parser.report('misplaced-command', '@copying cannot insert itself', at)
  }
  return parser.landmark({ type: 'insertion', at, name: name === 'summarycontents' ? 'shortcontents' : name })
}

function reportMisplaced(parser: Parser, name: string, home: string, at: number): undefined {
  // The items of a list whose name was mistyped are part of that mistake.
  if (parser.excusedEnds.size > 0) return
  const innermost = parser.open.at(-1)?.command.name
  const hint = innermost && `the block that is open here is @${innermost}`
  parser.report('misplaced-command', `@${name} belongs directly inside ${home}`, at, hint)
}

/** Reads a command that ends a paragraph, with all that it holds. */
export function parseBlockCommand(parser: Parser, command: CommandIn<'block'>): Block | undefined {
  const at = takeCommand(parser, command)
  const { flow } = parser
  switch (command.kind) {
    case 'display':
      return parseDisplay(parser, command, at)
    case 'container': {
      const { name } = command
      const title = name === 'cartouche' ? parseLine(parser) : NOTHING
      if (name !== 'cartouche') finishLine(parser, name, at)
      return { type: 'container', at, name, title, children: parseBody(parser, { command, at, flow }) }
    }
    case 'definition':
      return parseDefinition(parser, command, at)
    case 'table':
      return parseTable(parser, command, at)
    case 'list':
      return parseList(parser, command, at)
    case 'multitable':
      return parseMultitable(parser, command, at)
    case 'menu':
      return parseMenu(parser, command, at)
    case 'node':
      return parseNode(parser, at)
    case 'section':
      return parser.landmark({
        type: 'section',
        at,
        name: command.name,
        children: parseTitle(parser, command.name, at),
      })
    case 'heading':
      return parser.landmark({
        type: 'heading',
        at,
        name: command.name,
        children: parseTitle(parser, command.name, at),
      })
    case 'line':
      return parser.landmark({ type: 'line', at, name: command.name, children: parseTitle(parser, command.name, at) })
    case 'space':
      return parseSpace(parser, at)
    case 'pagination':
      if (command.name !== 'page')
        return {
          type: 'pagination',
          at,
          name: command.name,
          amount: readUnparsedLine(parser).replace(/@c.*/, '').trim(),
        }
      finishLine(parser, command.name, at)
      return { type: 'pagination', at, name: command.name }
    case 'insertion':
      return parseInsertion(parser, command.name, at)
    case 'printIndex': {
      const index = literalText(parseLine(parser))
      parser.spend(COST_OF_A_LISTING, at)
      return checkIndexName(parser, index, at) ? parser.landmark({ type: 'printIndex', at, index }) : undefined
    }
    case 'floatList':
      parser.spend(COST_OF_A_LISTING, at)
      return { type: 'floatList', at, kind: nameKey(parseLine(parser)) }
    case 'quotation': {
      const label = parseLine(parser)
      const authors: Inlines[] = []
      const children = parseBody(parser, { command, at, flow, authors })
      return { type: 'quotation', at, name: command.name, label, authors, children }
    }
    case 'region': {
      const children: Block[] = []
      const region = parser.landmark({ type: 'region', at, name: command.name, children })
      finishLine(parser, command.name, at)
      withinBlock(parser, { command, at, flow: 'filled' }, () => parseBlocks(parser, children))
      return region
    }
    case 'verbatim':
      return parseVerbatim(parser, command.name, at)
    case 'displayMath': {
      const children: Inline[] = []
      finishLine(parser, command.name, at)
      withinBlock(parser, { command, at, flow: 'math' }, () => parseInlines(parser, children, MODES.math.open))
      return { type: 'displayMath', at, children: withTexMacros(parser, children) }
    }
    case 'float':
      return parseFloatBlock(parser, command, at)
    case 'caption':
      return void parseCaption(parser, command, at)
    case 'item':
      return reportMisplaced(parser, command.name, 'a list or table', at)
    case 'definitionLine':
      parser.input.readLine()
      return reportMisplaced(parser, command.name, 'a definition', at)
    case 'columnFractions':
      parser.input.readLine()
      return reportMisplaced(parser, command.name, 'the first line of a @multitable', at)
    case 'bye':
      return undefined
  }
}

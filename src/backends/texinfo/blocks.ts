import type { Block, BlockOf, Blocks, Float, Inline, Inlines, MenuEntry, Paragraph } from '../toolkit.ts'
import { writeDefinition } from './definitions.ts'
import {
  INLINES,
  nameOf,
  ON_LINE,
  textOf,
  writeArguments,
  writeInline,
  writeInlines,
  writeLine,
  writeWithBraces,
} from './inlines.ts'
import { writeList, writeMultitable, writeTable } from './lists.ts'
import type { Flow, Writer } from './writer.ts'

/** Writes the contents of a block, and its `@end`. */
export function writeBody(out: Writer, name: string, children: Blocks, flow: Flow): void {
  writeBlocks(out, children, flow)
  out.command('end', name)
}

function writeLineArguments(out: Writer, name: string, values: readonly Inlines[]): void {
  out.begin(name)
  if (values.some(({ length }) => length > 0)) out.write(' ')
  writeArguments(out, values, 'line')
  out.endLine()
}

const isSpace = (element: Inline): boolean => element.type === 'text' && element.value.trim() === ''

function writeParagraph(out: Writer, { indent, leading, children }: Paragraph): void {
  if (indent) out.write(`@${indent}\n`)
  if (out.atLineStart) out.write(leading)
  // Even a paragraph without text keeps the next from being the first after a heading.
  if (children.every(isSpace)) out.write('@asis{}')
  writeInlines(out, children, { flow: 'filled' })
}

function writeMenuEntry(out: Writer, { label, written, punctuation, children }: MenuEntry): void {
  out.endLine()
  out.write(punctuation.before)
  writeInlines(out, label ?? [], ON_LINE)
  out.write(punctuation.between)
  writeInlines(out, written, ON_LINE)
  out.write(punctuation.after)
  writeBlocks(out, children, 'kept')
}

function writeFloat(out: Writer, { kind, name, caption, shortCaption, children }: Float, flow: Flow): void {
  writeLineArguments(out, 'float', [kind.children, name?.children ?? []])
  writeBlocks(out, children, flow)
  for (const [command, blocks] of Object.entries({ caption, shortcaption: shortCaption })) {
    if (!blocks) continue
    out.begin(command)
    out.write('{')
    writeBlocks(out, blocks, 'filled')
    out.write('}\n')
  }
  out.command('end', 'float')
}

type OnlyBlock = Exclude<Block['type'], Inline['type']>
type Handlers = { [Type in OnlyBlock]: (out: Writer, element: BlockOf<Type>, flow: Flow) => void }

const BLOCKS: Handlers = {
  paragraph: writeParagraph,
  preformatted: (out, { children }) => writeInlines(out, children, { flow: 'kept' }),
  blank(out, { formFeeds = '' }) {
    out.endLine()
    if (formFeeds || !out.afterBlankLine) out.write(`${formFeeds}\n`)
  },
  lineEnd: (out, { spaces = '\n' }) => out.write(spaces),
  node(out, { name, pointers }) {
    const given = (pointers ?? []).map((pointer) => (pointer ? nameOf(pointer) : []))
    out.begin('node ')
    writeArguments(out, [name.children, ...given], 'line')
    // Commas alone say that the node has no pointers.
    if (pointers?.every((pointer) => !pointer)) out.write(','.repeat(pointers.length))
    out.endLine()
  },
  section: (out, { name, children }) => writeLine(out, name, children),
  heading: (out, { name, children }) => writeLine(out, name, children),
  line: (out, { name, children }) => writeLine(out, name, children),
  space: (out, { lines }) => out.command('sp', String(lines)),
  pagination: (out, { name, amount }) => out.command(name, amount),
  insertion: (out, { name }) => out.command(name),
  printIndex: (out, { index }) => out.command('printindex', index),
  floatList: (out, { kind }) => out.command('listoffloats', kind),
  display(out, { name, labels, children }) {
    writeLineArguments(out, name, labels.map(textOf))
    writeBody(out, name, children, 'kept')
  },
  quotation(out, { name, label, authors, children }, flow) {
    writeLine(out, name, label)
    writeBlocks(out, children, flow)
    for (const author of authors) writeLine(out, 'author', author)
    out.command('end', name)
  },
  container(out, { name, title, children }, flow) {
    writeLine(out, name, title)
    writeBody(out, name, children, flow)
  },
  region(out, { name, children }) {
    out.command(name)
    writeBody(out, name, children, 'filled')
  },
  verbatim(out, { value }) {
    // A file from `@verbatiminclude` may hold the very line that ends the block.
    const name = /^\s*@end\s+verbatim/m.test(value) ? 'format' : 'verbatim'
    out.command(name)
    if (name === 'verbatim') out.write(value)
    else writeInlines(out, [{ type: 'style', at: 0, name: 't', children: textOf(value.trimEnd()) }], { flow: 'kept' })
    out.endLine()
    out.command('end', name)
  },
  displayMath(out, { children }) {
    out.command('displaymath')
    writeWithBraces(out, children, 'kept')
    out.command('end', 'displaymath')
  },
  list: writeList,
  table: writeTable,
  multitable: writeMultitable,
  definition: writeDefinition,
  menu(out, { name, children }) {
    out.command(name)
    for (const child of children) {
      if (child.type === 'menuEntry') writeMenuEntry(out, child)
      else writeBlocks(out, [child], 'kept')
    }
    out.command('end', name)
  },
  float: writeFloat,
}

const isInline = (block: Block): block is Block & Inline => Object.hasOwn(INLINES, block.type)

function writeBlock<Type extends OnlyBlock>(out: Writer, type: Type, block: BlockOf<Type>, flow: Flow): void {
  BLOCKS[type](out, block, flow)
}

export function writeBlocks(out: Writer, blocks: Blocks, flow: Flow): void {
  let previous: Block | undefined
  for (const block of blocks) {
    // A plugin may have put two paragraphs side by side.
    if (block.type === 'paragraph' && previous?.type === 'paragraph') BLOCKS.blank(out, { type: 'blank', at: 0 }, flow)
    if (isInline(block)) writeInline(out, block, { flow })
    else writeBlock(out, block.type, block, flow)
    previous = block
  }
}

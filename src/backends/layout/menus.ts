import type { Document } from '../../document/document.ts'
import type { Blocks, Inlines, Menu, MenuEntry } from '../../syntax/tree.ts'
import { drawBlock, drawBlocks } from './blocks.ts'
import { drawInFace, drawInlines, lineText } from './inlines.ts'
import { type Layout, NAME } from './layout.ts'
import { UnfilledWriter } from './writer.ts'

/** Info readers take a name between two of these as it is, punctuation and all. */
export const NAME_QUOTE = '\x7f'

export function quotedIf(pattern: RegExp, name: string): string {
  return pattern.test(name) ? NAME_QUOTE + name + NAME_QUOTE : name
}

/** What would end the name after a menu entry's label too early. */
export const IN_MENU_NAME = /[,\t]|\.\s/

const DESCRIPTION_COLUMN = 31

const descriptionOf = (document: Document, key: string): Blocks | undefined =>
  document.units.get(key)?.node?.description

/** A `@detailmenu` straight after an entry is among its blocks, but describes nothing. */
function isEmpty(blocks: Blocks): boolean {
  return blocks.every(
    (block) =>
      block.type === 'menu' ||
      (block.type === 'preformatted' && block.children.every((child) => child.type === 'text' && !child.value.trim())),
  )
}

function drawNodeDescription(layout: Layout, description: Blocks): void {
  const { sheet } = layout
  if (sheet.column >= DESCRIPTION_COLUMN) {
    sheet.spaces(2)
    sheet.column += 2
  }
  const frame = {
    indent: DESCRIPTION_COLUMN,
    width: Math.floor(1.1 * layout.frame.width),
    topLevel: false,
    preformatted: false,
  }
  layout.repeated(() => layout.within(frame, () => drawBlocks(layout, description)))
  sheet.endLine()
}

function drawEntry(layout: Layout, { label, target, written, punctuation, children }: MenuEntry): void {
  layout.sheet.endLine()
  const writer = new UnfilledWriter(layout.sheet, layout.frame.indent)
  layout.writer = writer
  const drawQuoted = (elements: Inlines, problem: RegExp, draw: () => void): void => {
    const quote = problem.test(lineText(layout, elements, NAME)) ? NAME_QUOTE : ''
    if (quote) writer.glue(quote)
    draw()
    if (quote) writer.glue(quote)
  }
  writer.text(punctuation.before)
  if (label) drawQuoted(label, /:/, () => drawInlines(layout, label))
  writer.text(punctuation.between)
  drawQuoted(written, label ? IN_MENU_NAME : /:/, () => drawInFace(layout, NAME, written))
  if (label && !punctuation.after) writer.glue('')
  writer.text(punctuation.after)
  const description =
    isEmpty(children) && !target.manual && !layout.repeating ? layout.context.ask(descriptionOf, target.key) : undefined
  const [first, ...rest] = children
  if (description) {
    drawNodeDescription(layout, description)
    drawBlocks(
      layout,
      children.filter(({ type }) => type === 'menu'),
    )
  } else if (first?.type === 'preformatted') {
    drawInlines(layout, first.children)
    drawBlocks(layout, rest)
  } else drawBlocks(layout, children)
}

/** Draws the entries and comments of a menu, or of a `@direntry`. */
export function drawMenuBody(layout: Layout, { children }: Menu): void {
  layout.within({ preformatted: true, topLevel: false }, () => {
    for (const child of children) {
      if (child.type === 'menuEntry') drawEntry(layout, child)
      else drawBlock(layout, child)
    }
  })
  layout.sheet.endLine()
}

export function drawMenu(layout: Layout, menu: Menu): void {
  if (!layout.dialect.isInfo || menu.name === 'direntry') return
  if (menu.name === 'menu') layout.sheet.write('* Menu:\n\n')
  layout.inProse(() => drawMenuBody(layout, menu))
}

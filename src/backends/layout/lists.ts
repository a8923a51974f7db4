import type { Inlines, List, Multitable, Row, Table } from '../../syntax/tree.ts'
import { itemNumber } from '../questions.ts'
import { takeOverMarks } from './align.ts'
import { drawBlocks } from './blocks.ts'
import { drawInFace, drawLine, lineText, markEntry } from './inlines.ts'
import { INDENT_STEP, type Layout, NO_LIMIT, PROSE } from './layout.ts'
import type { Mark } from './sheet.ts'
import { textWidth } from './width.ts'

// Tables in tables could otherwise multiply a width without end.
const WIDEST_COLUMN = 1000

export function drawList(layout: Layout, { name, mark, start, preface, children }: List): void {
  layout.indented(INDENT_STEP, () => {
    const { frame } = layout
    drawBlocks(layout, preface)
    children.forEach((item, position) => {
      const label = name === 'itemize' ? lineText(layout, mark, PROSE) : `${itemNumber(start, position)}.`
      const indent = frame.indent - (name === 'itemize' ? 2 : 3)
      layout.lead(indent, () => layout.writer.glue(`${label} `))
      // In a display, only text shares the line of the mark.
      const first = item.children[0]?.type
      if (frame.preformatted && first !== 'preformatted' && first !== 'space') layout.sheet.endLine()
      drawBlocks(layout, item.children)
      if (item.children.at(-1)?.type === 'preformatted') layout.sheet.endLine()
    })
  })
}

export function drawTable(layout: Layout, { preface, children }: Table): void {
  const { indent } = layout.frame
  layout.indented(INDENT_STEP, () => {
    drawBlocks(layout, preface)
    for (const entry of children) {
      for (const term of entry.terms) {
        drawBlocks(layout, term.preface)
        markEntry(layout, term.entry)
        drawLine(layout, indent, term.children)
        if (term.children.length > 0) layout.sheet.endLine()
        drawBlocks(layout, term.following)
      }
      drawBlocks(layout, entry.children)
    }
  })
}

function drawRow(layout: Layout, row: Row, widths: readonly number[]): void {
  const { sheet, frame } = layout
  const cells = widths.slice(0, row.children.length).map((width, column) => {
    const drawn = layout.aside(() =>
      layout.within({ indent: 0, outerIndent: 0, width: width - 2, topLevel: false, inCell: true }, () =>
        drawBlocks(layout, row.children[column]?.children ?? []),
      ),
    )
    return { width, lines: drawn.toLines(), anchors: takeOverMarks(sheet, drawn) }
  })
  // An anchor after a cell's text gets a line of its own.
  const height = Math.max(
    0,
    ...cells.flatMap(({ lines, anchors }) => [lines.length, Math.max(-1, ...anchors.keys()) + 1]),
  )
  for (let line = 0; line < height; line++) {
    const last = cells.findLastIndex(({ lines, anchors }) => lines[line] !== undefined || anchors.has(line))
    let used = 0
    let edge = frame.indent
    cells.slice(0, last + 1).forEach(({ width, lines, anchors }, column) => {
      const text = lines[line] ?? ''
      if (text && used === 0) {
        sheet.spaces(frame.indent)
        used = frame.indent
      }
      sheet.write(text)
      for (const anchor of anchors.get(line) ?? []) sheet.mark(anchor)
      used += textWidth(text)
      edge += width + 1
      if (column === last) return
      sheet.spaces(edge - used)
      used = Math.max(used, edge)
    })
    sheet.newline()
  }
  // The tag table lists anchors in the order of the source, which goes by cells and not by lines.
  const order = cells.flatMap(({ anchors }) => [...anchors.values()].flat())
  const rank = ({ subject }: Mark): number => (typeof subject === 'string' ? order.indexOf(subject) : -1)
  if (order.length > 1)
    sheet.marks.push(...sheet.marks.splice(-order.length).sort((one, other) => rank(one) - rank(other)))
  if (!row.heading) return
  sheet.spaces(frame.indent)
  sheet.write(`${'-'.repeat(cells.reduce((sum, { width }) => sum + width + 1, 0))}\n`)
}

function prototypeWidth(layout: Layout, prototype: Inlines): number {
  const draw = (): void => {
    const writer = layout.filler(0, 0, NO_LIMIT)
    layout.writer = writer
    drawInFace(layout, PROSE, prototype)
    writer.writePendingSpaces()
  }
  return textWidth(layout.repeated(() => layout.aside(draw)).toString())
}

export function drawMultitable(layout: Layout, { columns, preface, children }: Multitable): void {
  const widthOf = (column: number | Inlines): number =>
    typeof column === 'number' ? Math.round(column * layout.frame.width) : 2 + prototypeWidth(layout, column)
  const widths = columns.map((column) => Math.min(widthOf(column), WIDEST_COLUMN))
  layout.within({ topLevel: false }, () => drawBlocks(layout, preface))
  for (const row of children) {
    if (widths.length > 0) drawRow(layout, row, widths)
    else {
      for (const cell of row.children) {
        layout.within({ topLevel: false }, () => drawBlocks(layout, cell.children))
        layout.sheet.endLine()
      }
    }
  }
}

import type { Element } from 'hast'
import { findAll, isElement } from '../../site/elements.ts'
import { writeBlocks } from './blocks.ts'
import type { Conversion } from './conversion.ts'
import { offsetOf, wordsOf } from './elements.ts'
import { hasContent } from './inlines.ts'

/** In characters, as in Info. */
const LINE_WIDTH = 72
const GAP = 3

const childrenNamed = ({ children }: Element, names: RegExp): Element[] =>
  children.filter(isElement).filter(({ tagName }) => names.test(tagName))

const spanOf = (value: unknown): number => Math.min(Math.max(Math.trunc(Number(value)) || 1, 1), 100)

/** The cell at each place of a table. A place that another cell spans has none. */
function gridOf(rows: readonly Element[]): (Element | undefined)[][] {
  const grid = rows.map((): (Element | undefined)[] => [])
  for (const [top, row] of rows.entries()) {
    let left = 0
    for (const cell of childrenNamed(row, /^t[dh]$/)) {
      while (left in (grid[top] ?? [])) left++
      for (const line of grid.slice(top, top + spanOf(cell.properties.rowSpan)))
        for (let column = 0; column < spanOf(cell.properties.colSpan); column++)
          line[left + column] = line === grid[top] && column === 0 ? cell : undefined
    }
  }
  return grid
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0)

/** A cell as Info shows it, roughly: with the quotes around code, and the address after a link. */
function shownText(cell: Element | undefined): string {
  if (!cell) return ''
  const addresses = findAll(cell.children, ({ properties }) => /^https?:/.test(String(properties.href)))
  return [wordsOf(cell.children, true), ...addresses.map(({ properties }) => properties.href)].join(' ')
}

/** As in a browser, each column gets room for its longest word, and a share of the rest by the length of its text. */
function columnFractions(grid: readonly (Element | undefined)[][]): string[] {
  const count = Math.max(...grid.map(({ length }) => length))
  const columns = Array.from({ length: count }, (_, column) => grid.map((row) => shownText(row[column])))
  const widest = (texts: readonly string[]): number =>
    texts.reduce((most, { length }) => Math.max(most, length), 0) + GAP
  const sizes = columns.map((texts) => ({
    least: widest(texts.flatMap((text) => text.split(' '))),
    most: widest(texts),
  }))
  const spare = Math.max(0, LINE_WIDTH - sum(sizes.map(({ least }) => least)))
  const wanted = sum(sizes.map(({ least, most }) => most - least))
  const widths = sizes.map(({ least, most }) => least + (most - least) * Math.min(1, spare / (wanted || 1)))
  return widths.map((width) => (Math.max(1, Math.floor((100 * width) / sum(widths))) / 100).toFixed(2))
}

export function writeTable(conversion: Conversion, table: Element): void {
  const { out } = conversion
  for (const caption of childrenNamed(table, /^caption$/)) {
    writeBlocks(conversion, caption.children)
    out.blankLine()
  }
  const grid = gridOf(childrenNamed(table, /^t(head|body|foot)$/).flatMap((group) => childrenNamed(group, /^tr$/)))
  if (!grid.some(({ length }) => length > 0)) return
  out.line(`@multitable @columnfractions ${columnFractions(grid).join(' ')}`, offsetOf(table))
  for (const row of grid.filter(({ length }) => length > 0)) {
    const isHead = row.every((cell) => !cell || cell.tagName === 'th')
    // Markdown has no table without a head, so authors leave it empty.
    if (isHead && !row.some((cell) => cell && hasContent(cell.children))) continue
    out.endLine()
    for (const [column, cell] of row.entries()) {
      out.addSpace(' ')
      out.write(column > 0 ? '@tab' : isHead ? '@headitem' : '@item', cell && offsetOf(cell))
      out.addSpace(' ')
      writeBlocks(conversion, cell?.children ?? [])
    }
  }
  out.line('@end multitable')
}

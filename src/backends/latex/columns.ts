/** Estimates of how a `@multitable` fills the page. They count characters, since only TeX knows the true widths. */
import { type Block, type Blocks, type DefinitionLine, type Item, type Multitable, plainText } from '../toolkit.ts'

/** About how many characters of a prototype fill a line, and how many the space between two columns takes. */
const LINE_LENGTH = 72
const GAP = 3
const NARROWEST = 0.04
/** A longer word gets places to break. */
const LONGEST_WORD = 32
/** About the lines of a page. */
const TALLEST_CELL = 40

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0)
const greatest = (numbers: readonly number[]): number => numbers.reduce((most, number) => Math.max(most, number), 0)

const inItems = (items: readonly Pick<Item, 'children'>[]): string[] =>
  items.flatMap(({ children }) => runsOf(children))

/** The texts of some blocks that each start a line. */
function runsOf(blocks: readonly (Block | DefinitionLine)[]): string[] {
  return blocks.flatMap((block) => {
    switch (block.type) {
      case 'paragraph':
        return plainText(block.children).replaceAll('\n', ' ')
      case 'preformatted':
        return plainText(block.children).split('\n')
      case 'verbatim':
        return block.value.split('\n')
      case 'list':
        return inItems(block.children)
      case 'table':
        return block.children.flatMap(({ terms, children }) => [...terms.map(() => ''), ...runsOf(children)])
      case 'multitable':
        return block.children.flatMap((row) => inItems(row.children))
      case 'display':
      case 'quotation':
      case 'container':
      case 'definition':
        return runsOf(block.children)
      default:
        return []
    }
  })
}

const cellsOf = ({ children }: Multitable, column: number): Blocks[] =>
  children.map((row) => row.children[column]?.children ?? [])

function neededShare(table: Multitable, column: number): number {
  const words = cellsOf(table, column).flatMap((cell) => runsOf(cell).flatMap((run) => run.split(/[\s-]|[^\0-\u2e7f]/)))
  return (Math.min(LONGEST_WORD, greatest(words.map(({ length }) => length))) + GAP / 2) / LINE_LENGTH
}

/** Each column's share of the line. One that is too narrow for its longest word takes room from the others. */
export function sharesOf(table: Multitable): number[] {
  const count = Math.max(table.columns.length, greatest(table.children.map((row) => row.children.length)), 1)
  const needed = Array.from({ length: count }, (_, column) => Math.max(NARROWEST, neededShare(table, column)))
  const wanted = needed.map((_, column) => {
    const width = table.columns[column] ?? 1 / count
    return typeof width === 'number' ? width : (plainText(width).length + GAP) / LINE_LENGTH
  })
  const spare = needed.map((need, column) => Math.max(0, (wanted[column] ?? 0) - need))
  const room = 1 - sum(needed)
  if (room <= 0) return needed.map((need) => need / sum(needed))
  return needed.map((need, column) => need + (spare[column] ?? 0) * Math.min(1, room / sum(spare)))
}

/** LaTeX cannot divide a cell between pages, and would let it run off the page. */
export const hasTallCell = (table: Multitable, shares: readonly number[]): boolean =>
  shares.some((share, column) =>
    cellsOf(table, column).some(
      (cell) => sum(runsOf(cell).map(({ length }) => Math.ceil((length + 1) / (share * LINE_LENGTH)))) > TALLEST_CELL,
    ),
  )

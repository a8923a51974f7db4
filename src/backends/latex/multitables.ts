import { type Multitable, plainText, type Row } from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { asArgument, environment } from './markup.ts'
import type { BookState } from './state.ts'

/** About how many characters of a prototype fill a line, and how many the space between two columns takes. */
const LINE_LENGTH = 72
const GAP = 3
const NARROWEST = 0.04

/** Each column's share of the line. Together they never take more than all of it. */
function sharesOf(columns: Multitable['columns']): number[] {
  const wanted = columns.map((column) =>
    Math.max(NARROWEST, typeof column === 'number' ? column : (plainText(column).length + GAP) / LINE_LENGTH),
  )
  const total = wanted.reduce((sum, share) => sum + share, 0)
  return wanted.map((share) => share / Math.max(1, total))
}

function renderRow(state: BookState, { heading, children }: Row): string {
  const cells = children.map((cell) => {
    const text = state.with({ boxed: true }, () => asArgument(renderBlocks(state, cell.children) + state.takeLabels()))
    // The end of the row before would take a bracket or a star as its own.
    return heading ? `\\bfseries ${text}` : text.replace(/^[[*]/, '{$&}')
  })
  return `${cells.join('\n& ')}\n\\tabularnewline${heading ? '\\texiRule' : ''}\n`
}

export function renderMultitable(state: BookState, { columns, preface, children }: Multitable): string {
  const before = renderBlocks(state, preface)
  if (children.length === 0) return before
  const count = children.reduce((most, row) => Math.max(most, row.children.length), 1)
  const shares = sharesOf(count > columns.length ? Array.from({ length: count }, () => 1) : columns)
  const layout = shares.map((share) => `T{${share.toFixed(3)}}`).join('')
  const rows = (some: readonly Row[]): string => some.map((row) => renderRow(state, row)).join('')
  if (state.face.boxed) {
    const [body, footnotes] = state.holdingFootnotes(() => rows(children))
    return `${before}${environment('texiTabular', body, layout)}${footnotes}`
  }
  // The rows that head the table are repeated on each of its pages.
  const head = children.slice(
    0,
    Math.max(
      0,
      children.findIndex((row) => !row.heading),
    ),
  )
  const [first, footnotes] = state.holdingFootnotes(() => rows(head))
  const heads = first && `${first}\\endfirsthead\n${state.with({ repeated: true }, () => rows(head))}\\endhead\n`
  const body = `${heads}${footnotes}${rows(children.slice(head.length))}`
  return `${before}\\texiBeforeTable\n${environment('longtable', body, layout)}`
}

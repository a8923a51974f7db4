import type { Multitable, Row } from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { hasTallCell, sharesOf } from './columns.ts'
import { asArgument, environment } from './markup.ts'
import type { BookState } from './state.ts'

function renderRow(state: BookState, { heading, children }: Row): string {
  const cells = children.map((cell) => {
    const text = state.with({ boxed: true }, () => asArgument(renderBlocks(state, cell.children) + state.takeLabels()))
    // The end of the row before would take a bracket or a star as its own.
    return heading ? `\\bfseries ${text}` : text.replace(/^[[*]/, '{$&}')
  })
  return `${cells.join('\n& ')}\n\\tabularnewline${heading ? '\\texiRule' : ''}\n`
}

/** Each row's first cell, with the others indented under it. A page may end anywhere in that. */
function renderAsList(state: BookState, rows: readonly Row[]): string {
  const items = rows.map(({ children }) => {
    const [first = '', ...rest] = children.map((cell) => renderBlocks(state, cell.children))
    return first + environment('texiIndented', rest.join(''))
  })
  return `\\texiPar\n${items.join('')}`
}

export function renderMultitable(state: BookState, table: Multitable): string {
  const { preface, children } = table
  const before = renderBlocks(state, preface)
  if (children.length === 0) return before
  const shares = sharesOf(table)
  if (!state.face.boxed && hasTallCell(table, shares)) return before + renderAsList(state, children)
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

import { plainText } from '../../syntax/plain-text.ts'
import type { Blocks, Inlines, List, Multitable, Row, Table, TableEntry } from '../../syntax/tree.ts'
import { renderBlocks, renderWithLead } from './blocks.ts'
import { renderIndexEntry } from './index-terms.ts'
import { renderInlines } from './inlines.ts'
import { tag } from './markup.ts'
import type { BookState } from './state.ts'

/** Parts what stands before the first item into text, and the index entries that belong to that item. */
function splitPreface(preface: Blocks, hasItems: boolean): [Blocks, Blocks] {
  const end = hasItems ? preface.findLastIndex(({ type }) => type !== 'indexEntry') + 1 : preface.length
  return [preface.slice(0, end), preface.slice(end)]
}

/** DocBook draws bullets itself, so only another mark is written out. */
function itemLead({ name, mark }: List): Inlines {
  const [first] = mark
  const isBullet = mark.length === 1 && first?.type === 'glyph' && first.name === 'bullet'
  return name === 'enumerate' || !first || isBullet ? [] : [...mark, { type: 'text', at: 0, value: ' ' }]
}

function numeration(start: string): string {
  return /^[A-Z]/.test(start) ? 'upperalpha' : /^[a-z]/.test(start) ? 'loweralpha' : 'arabic'
}

export function renderList(state: BookState, list: List): string {
  const [preface, entries] = splitPreface(list.preface, list.children.length > 0)
  const lead = itemLead(list)
  let content = renderBlocks(state, preface)
  for (const [position, { children }] of list.children.entries()) {
    content += tag('listitem', renderWithLead(state, lead, position === 0 ? [...entries, ...children] : children))
  }
  return list.name === 'itemize'
    ? tag('itemizedlist', content)
    : tag('orderedlist', content, { numeration: numeration(list.start) })
}

function renderEntry(state: BookState, { terms, children }: TableEntry): string {
  let content = ''
  for (const term of terms) {
    content += renderBlocks(state, term.preface)
    content += tag('term', renderIndexEntry(state, term.entry) + renderInlines(state, term.children))
    if (term !== terms.at(-1)) content += renderBlocks(state, term.following)
  }
  const description = [...(terms.at(-1)?.following ?? []), ...children]
  if (description.length > 0) content += tag('listitem', renderBlocks(state, description))
  return tag('varlistentry', content)
}

export function renderTable(state: BookState, { preface, children }: Table): string {
  return tag('variablelist', renderBlocks(state, preface) + children.map((entry) => renderEntry(state, entry)).join(''))
}

function renderRows(state: BookState, rows: readonly Row[]): string {
  let markup = ''
  for (const [position, { heading, children }] of rows.entries()) {
    const group = heading ? 'thead' : 'tbody'
    if (rows[position - 1]?.heading !== heading) markup += `<${group}>`
    markup += tag('row', children.map((cell) => tag('entry', renderBlocks(state, cell.children))).join(''))
    if (rows[position + 1]?.heading !== heading) markup += `</${group}>`
  }
  return markup
}

export function renderMultitable(state: BookState, { columns, preface, children }: Multitable): string {
  const widths = columns.map((column) =>
    typeof column === 'number' ? Math.round(column * 100) : plainText(column).length,
  )
  const specifications = widths.map((width) => tag('colspec', '', { colwidth: `${width}*` })).join('')
  const content = specifications + renderBlocks(state, preface) + renderRows(state, children)
  return tag('informaltable', tag('tgroup', content, { cols: String(columns.length) }))
}

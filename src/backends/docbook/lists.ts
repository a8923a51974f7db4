import type {
  Block,
  Blocks,
  IndexEntry,
  Inline,
  Inlines,
  List,
  Multitable,
  Row,
  Table,
  Term,
} from '../../syntax/tree.ts'
import { plainText } from '../toolkit.ts'
import { renderBlocks, renderWithLead } from './blocks.ts'
import { renderIndexEntry } from './index-terms.ts'
import { renderInlines } from './inlines.ts'
import { tag } from './markup.ts'
import type { BookState } from './state.ts'

function splitTrailingEntries<Element extends Block | Inline>(elements: readonly Element[]): [Element[], IndexEntry[]] {
  const end = elements.findLastIndex(({ type }) => type !== 'indexEntry' && type !== 'comment') + 1
  const rest: (Block | Inline)[] = elements.slice(end)
  return [elements.slice(0, end), rest.filter((element) => element.type === 'indexEntry')]
}

/** Takes the index entries off the end of some blocks, since they belong to the item that follows. */
function splitBeforeItem(blocks: Blocks): [Blocks, Blocks] {
  const last = blocks.at(-1)
  if (last?.type !== 'paragraph') return splitTrailingEntries(blocks)
  const [children, entries] = splitTrailingEntries(last.children)
  return [blocks.with(-1, { ...last, children }), entries]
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
  const parts = [list.preface, ...list.children.map((item) => item.children)]
  const lead = itemLead(list)
  let content = ''
  let carried: Blocks = []
  for (const [position, blocks] of parts.entries()) {
    const [own, entries] = position < parts.length - 1 ? splitBeforeItem(blocks) : [blocks, []]
    content +=
      position === 0 ? renderBlocks(state, own) : tag('listitem', renderWithLead(state, lead, [...carried, ...own]))
    carried = entries
  }
  return list.name === 'itemize'
    ? tag('itemizedlist', content)
    : tag('orderedlist', content, { numeration: numeration(list.start) })
}

/** A line of a table, and all that follows it up to the next one. */
interface TableLine {
  readonly term: Term
  /** It is an `@itemx`. */
  readonly continues: boolean
  /** The index entries just before it, which go inside it. */
  readonly entries: Blocks
  readonly text: Blocks
}

function linesOf(table: Table): TableLine[] {
  return table.children.flatMap(({ terms, children }, row) =>
    terms.map((term, position) => {
      const next = terms[position + 1] ?? table.children[row + 1]?.terms[0]
      const text = [...term.following, ...(term === terms.at(-1) ? children : [])]
      const continues = row + position > 0 && (position > 0 || term.continues === true)
      // What stands before an `@itemx` stays between the two lines.
      if (next && (next.continues || next === terms[position + 1])) text.push(...next.preface)
      return { term, continues, entries: continues ? [] : term.preface, text }
    }),
  )
}

export function renderTable(state: BookState, table: Table): string {
  const lines = linesOf(table)
  let markup = renderBlocks(state, table.preface)
  for (const [position, { term, continues, entries, text }] of lines.entries()) {
    if (!continues) markup += '<varlistentry>'
    markup += tag(
      'term',
      renderBlocks(state, entries) + renderIndexEntry(state, term.entry) + renderInlines(state, term.children),
    )
    const content = renderBlocks(state, text)
    const next = lines[position + 1]
    const isDescribed = text.some((block) => block.type !== 'comment' || !block.trails)
    if (next?.continues) markup += content
    else markup += `${isDescribed ? tag('listitem', content) : ''}</varlistentry>\n`
  }
  return tag('variablelist', markup)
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

import { unicodePunctuation } from '../../document/punctuation.ts'
import { unicodeGlyph } from '../../syntax/glyphs.ts'
import { plainText, trim } from '../../syntax/plain-text.ts'
import type { Block, Blocks, Inlines, List, Multitable, Row, Table, Term } from '../../syntax/tree.ts'
import { renderBlocks } from './blocks.ts'
import { type Content, raw, tag } from './hast.ts'
import { appendTo, renderInline, renderInlines, renderTarget } from './inlines.ts'
import { create, inFont, permalink } from './markup.ts'
import type { Meaning } from './meaning.ts'
import type { PageState } from './state.ts'

/** The first paragraph of an item or a cell gets no `<p>`. */
function renderItem(state: PageState, blocks: Blocks): Content[] {
  const position = blocks.findIndex(({ type }) => type === 'paragraph')
  const first = blocks[position]
  if (first?.type !== 'paragraph') return renderBlocks(state, blocks)
  return [
    ...renderBlocks(state, blocks.slice(0, position)),
    ...state.led(() => renderInlines(state, first.children)),
    ...renderBlocks(state, blocks.slice(position + 1)),
  ]
}

/** Splits off the index entries at the end of some blocks, including those that end the last paragraph. */
function splitTrailingEntries(blocks: Blocks): [Blocks, Blocks] {
  const end = blocks.findLastIndex(({ type }) => type !== 'indexEntry') + 1
  const last = blocks[end - 1]
  if (end < blocks.length || (last?.type !== 'paragraph' && last?.type !== 'preformatted'))
    return [blocks.slice(0, end), blocks.slice(end)]
  const inner = last.children.findLastIndex(({ type }) => type !== 'indexEntry') + 1
  const entries = last.children.slice(inner).filter((child) => child.type === 'indexEntry')
  const rest: Block = { ...last, children: last.children.slice(0, inner) }
  return [entries.length > 0 ? blocks.with(-1, rest) : blocks, entries]
}

/** Puts index entries at the start of an item. In a display they go inside a `<pre>`, their own if need be. */
function withEntries({ display }: PageState, entries: Blocks, blocks: Blocks): Blocks {
  const inlines = entries.filter((entry) => entry.type === 'indexEntry')
  const [entry] = inlines
  const [first, ...rest] = blocks
  if (!entry) return blocks
  if (first?.type === 'preformatted') return [{ ...first, children: [...inlines, ...first.children] }, ...rest]
  return display ? [{ type: 'preformatted', at: entry.at, children: inlines }, ...blocks] : [...inlines, ...blocks]
}

function bulleted(mark: Inlines): Meaning {
  const [only] = mark
  if (mark.length === 1 && only?.type === 'glyph' && (only.name === 'bullet' || only.name === 'minus'))
    return { kind: 'itemize', mark: unicodeGlyph(only.name), glyph: only.name }
  return { kind: 'itemize', mark: plainText(mark, { prose: unicodePunctuation }) }
}

function numbered(start: string): Meaning {
  if (!/^[a-z]$/i.test(start)) return { kind: 'enumerate', start: Number(start), numbering: '1' }
  return { kind: 'enumerate', start: Number.parseInt(start, 36) - 9, numbering: start < 'a' ? 'A' : 'a' }
}

export function renderList(state: PageState, { name, mark, start, preface, children }: List): Content | undefined {
  const items: Content[] = []
  // An index entry just before an @item is meant for that item.
  let carried: Blocks = []
  for (const [position, blocks] of [preface, ...children.map((item) => item.children)].entries()) {
    const [own, trailing] = position < children.length ? splitTrailingEntries(blocks) : [blocks, []]
    const content = renderItem(state, withEntries(state, carried, own))
    if (content.length > 0) items.push(tag('li', {}, content))
    carried = trailing
  }
  if (name === 'enumerate' && items.length === 0) return undefined
  return create(name === 'enumerate' ? numbered(start) : bulleted(mark), items)
}

function renderTerm(state: PageState, { children, entry }: Term, nearby: Blocks): Content {
  const content: Content[] = []
  const entries = nearby.filter((block) => block.type === 'indexEntry')
  const main = entry ?? entries[0]
  for (const other of entries) if (other !== main) appendTo(content, renderInline(state, other))
  const id = state.idOf(main)
  const rendered = renderInlines(state, children)
  const term = state.display && state.face.code ? [inFont('termInExample', rendered)] : rendered
  appendTo(content, renderTarget(state, main, ''))
  appendTo(content, id === undefined ? term : tag('span', {}, [...term, permalink(id)]))
  return tag('dt', {}, content)
}

export function renderDescription(state: PageState, blocks: Blocks, into: Content[]): void {
  const content = renderBlocks(state, blocks)
  if (content.length > 0) into.push(tag('dd', {}, content))
}

export function renderTable(state: PageState, { name, preface, children }: Table): Content | undefined {
  const content: Content[] = []
  renderDescription(state, preface, content)
  for (const entry of children) {
    // Index entries after the last term are meant for the whole entry, so they go on the first,
    // unless the terms are index entries themselves.
    const following = entry.terms.at(-1)?.following ?? []
    for (const [position, term] of entry.terms.entries()) {
      if (position > 0)
        renderDescription(state, [...(entry.terms[position - 1]?.following ?? []), ...term.preface], content)
      if (term.children.length === 0 && position === 0 && state.options.emptyTerms) content.push(raw('<dt>'))
      if (term.children.length > 0)
        content.push(
          renderTerm(
            state,
            term,
            position > 0 ? [] : name === 'table' ? [...following, ...term.preface] : term.preface,
          ),
        )
    }
    renderDescription(state, name === 'table' ? entry.children : [...following, ...entry.children], content)
  }
  return content.length > 0 ? create({ kind: 'terms', name }, content) : undefined
}

const trimmed = (block: Block): Block =>
  block.type === 'preformatted' ? { ...block, children: trim(block.children) } : block

/** A table without columns has all its text in one cell. */
function asOneCell(rows: readonly Row[]): Row[] {
  const children = rows.flatMap((row) => row.children).flatMap((cell) => cell.children)
  return rows.slice(0, 1).map((row) => ({ ...row, heading: false, children: [{ type: 'item', at: row.at, children }] }))
}

export function renderMultitable(state: PageState, { columns, preface, children }: Multitable): Content[] {
  const renderRow = ({ heading, children: cells }: Row): Content =>
    tag(
      'tr',
      {},
      cells.map((cell) => tag(heading ? 'th' : 'td', {}, renderItem(state, cell.children.map(trimmed)))),
    )
  const hasText = preface.some(({ type }) => type === 'paragraph' || (state.options.emptyFirstRow && type !== 'blank'))
  const before = hasText ? [] : renderBlocks(state, preface)
  const groups: { heading: boolean; rows: Content[] }[] = []
  if (hasText) groups.push({ heading: false, rows: [tag('tr', {}, [tag('td', {}, renderItem(state, preface))])] })
  for (const row of columns.length > 0 ? children : asOneCell(children)) {
    if (groups.at(-1)?.heading !== row.heading) groups.push({ heading: row.heading, rows: [] })
    groups.at(-1)?.rows.push(renderRow(row))
  }
  if (groups.length === 0) return before
  const widths = columns.flatMap((column) => (typeof column === 'number' ? [Math.round(100 * column)] : []))
  const body = groups.map(({ heading, rows }, position) => tag(heading && position === 0 ? 'thead' : 'tbody', {}, rows))
  return [...before, create({ kind: 'multitable', widths }, body)]
}

import { unicodePunctuation } from '../../document/punctuation.ts'
import { plainText, trim } from '../../syntax/plain-text.ts'
import type { Block, Blocks, Inlines, List, Multitable, Row, Table, Term } from '../../syntax/tree.ts'
import { renderBlocks } from './blocks.ts'
import { type Content, element, permalink, raw, tag } from './hast.ts'
import { appendTo, renderInline, renderInlines, renderTarget } from './inlines.ts'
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

/** Parts some blocks before the index entries that end them, also where those end a paragraph. */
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

function withEntries(entries: Blocks, blocks: Blocks): Blocks {
  const [first, ...rest] = blocks
  if (first?.type !== 'preformatted') return entries.length > 0 ? [...entries, ...blocks] : blocks
  return [
    { ...first, children: [...entries.filter((entry) => entry.type === 'indexEntry'), ...first.children] },
    ...rest,
  ]
}

function markStyle(mark: Inlines): { classes: string; style?: string } {
  const [only] = mark
  if (mark.length === 1 && only?.type === 'glyph' && (only.name === 'bullet' || only.name === 'minus')) {
    return { classes: `itemize mark-${only.name}` }
  }
  const escaped = plainText(mark, { prose: unicodePunctuation }).replace(
    /['\\\n]/g,
    (character) => `\\${character.charCodeAt(0).toString(16)} `,
  )
  return { classes: 'itemize', style: `list-style-type: ${escaped ? `'${escaped} '` : 'none'}` }
}

function numbering(start: string): { type?: string; start?: number } {
  const letter = /^[a-z]$/i.test(start)
  const first = letter ? Number.parseInt(start, 36) - 9 : Number(start)
  return { type: letter ? (start < 'a' ? 'A' : 'a') : undefined, start: first === 1 ? undefined : first }
}

export function renderList(state: PageState, { name, mark, start, preface, children }: List): Content | undefined {
  const items: Content[] = []
  // An index entry just before an @item is meant for that item.
  let carried: Blocks = []
  for (const [position, blocks] of [preface, ...children.map((item) => item.children)].entries()) {
    const [own, trailing] = position < children.length ? splitTrailingEntries(blocks) : [blocks, []]
    const content = renderItem(state, withEntries(carried, own))
    if (content.length > 0) items.push(tag('li', {}, content))
    carried = trailing
  }
  if (name === 'enumerate' && items.length === 0) return undefined
  if (name === 'enumerate') return tag('ol', { className: [name], ...numbering(start) }, items)
  const { classes, style } = markStyle(mark)
  return tag('ul', { className: classes.split(' '), style }, items)
}

function renderTerm(state: PageState, { children, entry }: Term, nearby: Blocks): Content {
  const content: Content[] = []
  const entries = nearby.filter((block) => block.type === 'indexEntry')
  const main = entry ?? entries[0]
  for (const other of entries) if (other !== main) appendTo(content, renderInline(state, other))
  const id = state.idOf(main)
  const rendered = renderInlines(state, children)
  const term = state.display && state.face.code ? [element('code', 'table-term-preformatted-code', rendered)] : rendered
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
  return content.length > 0 ? element('dl', name, content) : undefined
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
  const widths = columns.flatMap((column) =>
    typeof column === 'number' ? [tag('col', { style: `width: ${Math.round(100 * column)}%` })] : [],
  )
  const body = groups.map(({ heading, rows }, position) => tag(heading && position === 0 ? 'thead' : 'tbody', {}, rows))
  return [...before, element('table', 'multitable', widths.length > 0 ? [tag('colgroup', {}, widths), ...body] : body)]
}

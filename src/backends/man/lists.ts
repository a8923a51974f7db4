import {
  type Block,
  type Blocks,
  type Definition,
  type DefinitionLine,
  itemNumber,
  type List,
  type Multitable,
  type Row,
  type Table,
} from '../toolkit.ts'
import { indented, newParagraph, renderBlocks, renderLine, STEP } from './blocks.ts'
import { phrase } from './inlines.ts'
import { textLine, trimmed } from './roff.ts'
import type { PageState } from './state.ts'

/** The requests for tags know only the margin, so a list inside another block moves that. */
function atMargin(state: PageState, render: () => string[]): string[] {
  const { indent } = state.face
  const lines = state.with({ indent: 0 }, render)
  return indent && lines.length > 0 ? [`.RS ${indent}`, ...lines, '.RE'] : lines
}

/** Some tags, one under the other, and their text. */
export function tagged(state: PageState, tags: readonly string[], blocks: Blocks): string[] {
  const text = indented(state, blocks)
  if (tags.length === 0) return text
  const lines = tags.flatMap((tag, position) => [position > 0 ? '.TQ' : `.TP ${STEP}`, textLine(tag) || '\\&'])
  // A tag starts a paragraph itself.
  return [...lines, ...(text[0] === `.IP "" ${STEP}` && text[1] !== '.nf' ? text.slice(1) : text)]
}

export function renderList(state: PageState, { name, mark, start, preface, children }: List): string[] {
  const bullet = mark.length > 0 ? renderLine(state, mark) : '\\(bu'
  const tagAt = (position: number): string => (name === 'itemize' ? bullet : `${itemNumber(start || '1', position)}.`)
  return atMargin(state, () => [
    ...indented(state, preface),
    ...children.flatMap((item, position) => tagged(state, [tagAt(position)], item.children)),
  ])
}

export const renderTable = (state: PageState, { preface, children }: Table): string[] =>
  atMargin(state, () => [
    ...indented(state, preface),
    ...children.flatMap(({ terms, children: text }) =>
      tagged(
        state,
        terms.map((term) => renderLine(state, term.children)),
        text,
      ),
    ),
  ])

function renderSignature(state: PageState, line: DefinitionLine): string {
  const { form, category, owner, dataType, defined, parameters, tight } = line
  const kind = typeof category === 'string' ? phrase(state, category) : renderLine(state, category)
  const ownerName = renderLine(state, owner, { code: true })
  const relation = ownerName && phrase(state, form.endsWith('op') ? ' on {}' : ' of {}', ownerName)
  const type = renderLine(state, dataType, { code: true })
  const name = renderLine(state, defined, { code: true, bold: true })
  const rest = renderLine(state, parameters, { code: true, italic: !form.startsWith('deftype') })
  return [kind && `${kind}${relation}:`, type, tight ? name + rest : name, tight ? '' : rest].filter(Boolean).join(' ')
}

const SILENT: ReadonlySet<Block['type']> = new Set(['indexEntry', 'anchor', 'comment', 'blank'])

export function renderDefinition(state: PageState, { children }: Definition): string[] {
  const groups: { lines: DefinitionLine[]; text: Block[] }[] = [{ lines: [], text: [] }]
  for (const child of children) {
    const last = groups.at(-1)
    if (child.type !== 'definitionLine') last?.text.push(child)
    else if (last?.text.every(({ type }) => SILENT.has(type))) last.lines.push(child)
    else groups.push({ lines: [child], text: [] })
  }
  return atMargin(state, () =>
    groups.flatMap(({ lines, text }) =>
      tagged(
        state,
        lines.map((line) => renderSignature(state, line)),
        text,
      ),
    ),
  )
}

/** A cell of tbl holds only text, so the blocks in one run together, and so does a table in one. */
function renderCell(state: PageState, blocks: Blocks): string {
  const flat = blocks.flatMap((block) =>
    block.type === 'multitable'
      ? block.children.flatMap((row) => row.children.flatMap((cell) => cell.children))
      : block,
  )
  const lines = state.with({ nested: true }, () => renderBlocks(state, flat))
  const text = lines.filter((line) => !line.startsWith('.') && line.trim()).map(trimmed)
  return text.length > 0 ? `T{\n${text.map(textLine).join('\n')}\nT}` : '\\&'
}

function renderRow(state: PageState, { heading, children }: Row): string[] {
  const row = children.map((cell) => renderCell(state, cell.children)).join('\t')
  return heading ? [row, '_'] : [row]
}

export function renderMultitable(state: PageState, { preface, children }: Multitable): string[] {
  const before = renderBlocks(state, preface)
  if (children.length === 0) return before
  const count = children.reduce((most, row) => Math.max(most, row.children.length), 1)
  // The last column takes the rest of the line.
  const layout = `${'l '.repeat(count - 1)}lx.`
  return [...before, newParagraph(state), '.TS', layout, ...children.flatMap((row) => renderRow(state, row)), '.TE']
}

import { itemNumber, type List, type Table, type TableEntry, type Term } from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { renderLine } from './inlines.ts'
import { command, environment } from './markup.ts'
import type { BookState } from './state.ts'

export function renderList(state: BookState, { name, mark, start, preface, children }: List): string {
  const bullet = mark.length > 0 ? renderLine(state, mark, { repeated: true }) : '•'
  const before = renderBlocks(state, preface)
  const items = children.map((item, position) => {
    const label = name === 'itemize' ? bullet : `${itemNumber(start || '1', position)}.`
    return `${command('texiItem', label)}\n${renderBlocks(state, item.children)}`
  })
  return environment('texiIndented', before + items.join(''))
}

/** Lines such as terms, and then the text that describes them, which starts on the same page. */
export function described(lines: readonly string[], text: string): string {
  return `${lines.join('\n\\texiNextTerm\n')}\n${text && `\\texiDescription\n${text}`}`
}

function renderTerm(state: BookState, { preface, entry, following, children }: Term): string {
  const before = renderBlocks(state, [...preface, ...(entry ? [entry] : []), ...following])
  return before + command('texiTerm', state.takeLabels() + renderLine(state, children))
}

function renderEntry(state: BookState, { terms, children }: TableEntry): string {
  const lines = terms.map((term) => renderTerm(state, term))
  return described(lines, renderBlocks(state, children))
}

export function renderTable(state: BookState, { preface, children }: Table): string {
  const before = renderBlocks(state, preface)
  return before + environment('texiTable', children.map((entry) => renderEntry(state, entry)).join(''))
}

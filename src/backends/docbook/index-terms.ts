import type { Document } from '../../document/document.ts'
import type { IndexEntry } from '../../syntax/tree.ts'
import { renderInlines } from './inlines.ts'
import { tag } from './markup.ts'
import type { BookState } from './state.ts'

const isCodeIndex = ({ indices }: Document, name: string): boolean => indices.get(name)?.code ?? false

const levelOf = (position: number): string => ['primary', 'secondary'][position] ?? 'tertiary'

export function renderIndexEntry(state: BookState, entry: IndexEntry | undefined): string {
  if (!entry) return ''
  const { index, terms, see } = entry
  const face = { code: state.context.ask(isCodeIndex, index) }
  const content = state.apart(() => {
    const levels = terms.map(({ children }, position) => tag(levelOf(position), renderInlines(state, children, face)))
    const pointer = see && tag(see.name === 'seeentry' ? 'see' : 'seealso', renderInlines(state, see.children, face))
    return levels.join('') + (pointer ?? '')
  })
  return tag('indexterm', content, { role: index })
}

/** An index as a book has it: each term once, followed by all its places. */

import { translate } from '../../document/words.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Inlines, PrintIndex } from '../../syntax/tree.ts'
import { type Content, element, text } from '../html/hast.ts'
import { renderRepeated } from '../html/inlines.ts'
import { create, createLink } from '../html/markup.ts'
import { destinationOf, indexRows } from '../html/questions.ts'
import { CODE, type PageState, PROSE } from '../html/state.ts'

/** A `div.printindex` of `p.index-initial` and `p.index-line`. Each `span.index-place` holds a link to an entry. */
export function renderIndexLines(state: PageState, { index }: PrintIndex): Content | undefined {
  const lines: Content[] = []
  let line: Content[] = []
  let previous: { initial: string; terms: string[] } | undefined
  for (const { element: entry, code, unit, initial, address } of state.context.ask(indexRows, index)) {
    const render = (term: Inlines): Content[] =>
      code ? [element('code', '', renderRepeated(state, term, CODE))] : renderRepeated(state, term, PROSE)
    if (initial !== previous?.initial) lines.push(create({ kind: 'indexInitial' }, [element('b', '', [text(initial)])]))
    const terms = entry.terms.map(({ children }) => plainText(children))
    const differing = terms.findIndex((term, depth) => term !== previous?.terms[depth])
    const firstNew = differing >= 0 ? differing : terms.length - Number(terms.length !== previous?.terms.length)
    for (const [depth, { children }] of entry.terms.entries()) {
      if (depth < firstNew) continue
      line = render(children)
      lines.push(create({ kind: 'indexLine', depth }, line))
    }
    previous = { initial, terms }
    if (entry.see) {
      const see = translate(state.language, entry.see.name === 'seeentry' ? 'See' : 'See also')
      line.push(text(', '), element('em', '', [text(see)]), text(' '), ...render(entry.see.children))
    } else if (address) {
      const name = state.context.ask(destinationOf, unit)?.name
      const label = name ? renderRepeated(state, name, CODE) : [text('→')]
      line.push(create({ kind: 'indexPlace' }, [text(', '), createLink({ kind: 'link' }, state.href(address), label)]))
    }
  }
  return lines.length > 0 ? create({ kind: 'index' }, lines) : undefined
}

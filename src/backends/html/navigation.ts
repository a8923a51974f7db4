import { translate } from '../../document/words.ts'
import { CONTENTS_ID, SHORT_CONTENTS_ID } from './contents.ts'
import { text } from './hast.ts'
import { renderRepeated } from './inlines.ts'
import { manualFacts } from './manual-facts.ts'
import type { NodePointers, SectionPointers } from './page-facts.ts'
import { destinationOf } from './questions.ts'
import { pointerLink } from './references.ts'
import { type PageState, PROSE } from './state.ts'
import type { PageLink, PageModel } from './theme.ts'

/** The links that lead on from a node, or from a section if pages go by those. */
export function navigation(
  state: PageState,
  main: NodePointers | undefined,
  section?: SectionPointers,
): PageModel['links'] {
  const { contents, indexNode, indexSection, language } = state.context.ask(manualFacts, undefined)
  const index = indexSection?.address ?? (indexNode ? state.context.ask(destinationOf, indexNode) : undefined)
  const isTop = section ? section.own.command === 'top' : main?.name.key === 'Top'
  const topUp = isTop ? state.options.topUp : undefined
  const towards = (direction: 'next' | 'prev' | 'up'): PageLink | undefined => {
    if (!section) return pointerLink(state, main?.[direction])
    const other = section[direction]
    if (!other?.address.id) return undefined
    const label = other.title.length > 0 ? renderRepeated(state, other.title, PROSE) : [text(other.address.id)]
    return { href: state.href(other.address), label }
  }
  return {
    next: towards('next'),
    prev: towards('prev'),
    up: topUp ? { href: topUp.href, label: [text(topUp.label)] } : towards('up'),
    contents: contents && {
      href: state.href({ file: contents.file, id: contents.full ? CONTENTS_ID : SHORT_CONTENTS_ID }),
      label: [text(translate(language, 'Contents'))],
    },
    index: index && { href: state.href(index), label: [text(translate(language, 'Index'))] },
  }
}

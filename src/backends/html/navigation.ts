import { translate } from '../../document/words.ts'
import { CONTENTS_ID, SHORT_CONTENTS_ID } from './contents.ts'
import { text } from './hast.ts'
import { destinationOf, manualFacts, type NodePointers } from './questions.ts'
import { pointerLink } from './references.ts'
import type { PageState } from './state.ts'
import type { PageModel } from './theme.ts'

/** The links that lead on from a node. */
export function navigation(state: PageState, main: NodePointers | undefined): PageModel['links'] {
  const { contents, indexNode, language } = state.context.ask(manualFacts, undefined)
  const index = indexNode ? state.context.ask(destinationOf, indexNode) : undefined
  const topUp = main?.name.key === 'Top' ? state.options.topUp : undefined
  return {
    next: pointerLink(state, main?.next),
    prev: pointerLink(state, main?.prev),
    up: topUp ? { href: topUp.href, label: [text(topUp.label)] } : pointerLink(state, main?.up),
    contents: contents && {
      href: state.href({ file: contents.file, id: contents.full ? CONTENTS_ID : SHORT_CONTENTS_ID }),
      label: [text(translate(language, 'Contents'))],
    },
    index: index && { href: state.href(index), label: [text(translate(language, 'Index'))] },
  }
}

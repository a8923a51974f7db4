import type { Handlers } from '../../backends/derived/content.ts'
import { BLOCK_HANDLERS, renderBlocks } from '../../backends/html/blocks.ts'
import { INLINE_HANDLERS, type Rendered, renderInlines } from '../../backends/html/inlines.ts'
import type { PageState } from '../../backends/html/state.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import { asList } from '../../site/elements.ts'
import { UsageError } from '../errors.ts'
import { guarded } from './guard.ts'
import type { ElementHandlers, Handler } from './settings.ts'

type Table = Record<string, (state: PageState, element: never) => Rendered>

/** The page lays these out itself. */
const STRUCTURE = ['node', 'section']

function replaced(table: Table, own: Readonly<Record<string, Handler<never>>>, types: readonly string[]): Table {
  const result = { ...table }
  for (const type of types) {
    const [handler, original] = [own[type], table[type]]
    if (!handler || !original) continue
    result[type] = (state, element) =>
      guarded(`the handler for '${type}'`, () =>
        handler(element, {
          inlines: (elements) => renderInlines(state, elements),
          blocks: (elements) => renderBlocks(state, elements),
          original: () => asList(original(state, element)),
        }),
      )
  }
  return result
}

/** Lays the configuration's handlers over those of a format or a theme. */
export function handlerWrapper(own: ElementHandlers): (handlers: Handlers) => Handlers {
  const inline = Object.keys(INLINE_HANDLERS)
  // What may stand both in a paragraph and between two is rendered as inline in either place.
  const block = Object.keys(BLOCK_HANDLERS).filter((type) => !inline.includes(type) && !STRUCTURE.includes(type))
  const unknown = Object.keys(own).find((type) => !inline.includes(type) && !block.includes(type))
  if (unknown !== undefined)
    throw new UsageError(
      `handlers.${unknown}: no handler can have this name`,
      didYouMean(unknown, [...inline, ...block]),
    )
  return (handlers) => ({
    inline: { ...handlers.inline, ...replaced({ ...INLINE_HANDLERS, ...handlers.inline }, own, inline) },
    block: { ...handlers.block, ...replaced({ ...BLOCK_HANDLERS, ...handlers.block }, own, block) },
  })
}

import type { ElementHandlers, Handler } from '../backend.ts'
import { BLOCK_HANDLERS, renderBlocks } from '../html/blocks.ts'
import { INLINE_HANDLERS, type Rendered, renderInlines } from '../html/inlines.ts'
import { dropStaleMeanings } from '../html/read-markup.ts'
import type { PageState } from '../html/state.ts'
import type { Handlers } from './content.ts'

type Table = Record<string, (state: PageState, element: never) => Rendered>

const INLINE_TYPES = Object.keys(INLINE_HANDLERS)
// What may stand both in a paragraph and between two is rendered as inline in either place, except for metadata.
const BLOCK_TYPES = Object.keys(BLOCK_HANDLERS).filter(
  (type) => type === 'metadata' || !(INLINE_TYPES.includes(type) || type === 'node' || type === 'section'),
)

/** The types of element that can have a handler. A page lays out nodes and sections itself. */
export const HANDLED_TYPES: readonly string[] = [...new Set([...INLINE_TYPES, ...BLOCK_TYPES])].filter(
  // HTML is made from a tree without these.
  (type) => type !== 'comment' && type !== 'directive' && type !== 'skipped',
)

function replaced(table: Table, own: Readonly<Record<string, Handler<never>>>, types: readonly string[]): Table {
  const result: Table = {}
  for (const type of types) {
    const [handler, original] = [own[type], table[type]]
    if (!handler || !original) continue
    result[type] = (state, element) => {
      const rendered = handler(element, {
        inlines: (elements) => renderInlines(state, elements),
        blocks: (elements) => renderBlocks(state, elements),
        original: () => [original(state, element) ?? []].flat(),
      })
      dropStaleMeanings([rendered].flat())
      return rendered
    }
  }
  return result
}

/** Lays public handlers over those of a format or a theme. */
export function withHandlers(handlers: Handlers, own: ElementHandlers | undefined): Handlers {
  if (!own) return handlers
  return {
    inline: { ...handlers.inline, ...replaced({ ...INLINE_HANDLERS, ...handlers.inline }, own, INLINE_TYPES) },
    block: { ...handlers.block, ...replaced({ ...BLOCK_HANDLERS, ...handlers.block }, own, BLOCK_TYPES) },
  }
}

/** Notes on rendered nodes which Texinfo element made them. */
import type { ElementContent } from 'hast'
import type { ElementHandlers, Handler, HandlerTools } from '../../../backends/backend.ts'
import { HANDLED_TYPES } from '../../../backends/derived/replace.ts'
import type { Block, Inline } from '../../../syntax/tree.ts'

declare module 'unist' {
  interface Data {
    /** The element that a node was rendered from. It is removed before a plugin sees the node. */
    texinfo?: Block | Inline | undefined
  }
}

const marked = (node: ElementContent, texinfo: Block | Inline): ElementContent =>
  node.data?.texinfo ? node : { ...node, data: { ...node.data, texinfo } }

/** Handlers that render as `own` do, or else as usual, and mark each node with the innermost element that made it. */
export function withOrigins(own: ElementHandlers = {}): ElementHandlers {
  const handlers: Readonly<Record<string, Handler<never>>> = own
  const entries = HANDLED_TYPES.map((type): [string, Handler<never>] => {
    const render = handlers[type] ?? ((_element: never, { original }: HandlerTools) => original())
    return [type, (element, tools) => [render(element, tools)].flat().map((node) => marked(node, element))]
  })
  return Object.fromEntries(entries)
}

/** A node's data without the mark. */
export function dataWithoutOrigin<Data extends { texinfo?: unknown }>(data: Data | undefined): { data?: Data } {
  if (!data) return {}
  const rest = { ...data }
  delete rest.texinfo
  return Object.keys(rest).length > 0 ? { data: rest } : {}
}

/** Big outputs are put together from bytes, which unlike strings give the garbage collector no work. */
import type { Root, RootContent } from 'hast'
import { concatenate } from '../../backends/bytes.ts'
import { type Content, raw } from '../../backends/html/hast.ts'
import { serializeToBytes } from '../../backends/html/serialize.ts'

/** Keeps the place, in a theme's layout, of content that has been written out already. */
export const CONTENT = raw('<texi-content>')
const PLACEHOLDER = new TextEncoder().encode(CONTENT.value)

/** Where the placeholder starts, or -1. The search goes by its rarest letter. */
function placeOfContent(page: Uint8Array): number {
  const offset = CONTENT.value.indexOf('x')
  const rarest = CONTENT.value.charCodeAt(offset)
  for (let at = page.indexOf(rarest); at >= 0; at = page.indexOf(rarest, at + 1)) {
    let matched = 0
    while (matched < PLACEHOLDER.length && page[at - offset + matched] === PLACEHOLDER[matched]) matched++
    if (matched === PLACEHOLDER.length) return at - offset
  }
  return -1
}

export function withContent(layout: Root, content: readonly Uint8Array[]): Uint8Array {
  const page = serializeToBytes(layout)
  const place = placeOfContent(page)
  return place < 0
    ? page
    : concatenate([page.subarray(0, place), ...content, page.subarray(place + PLACEHOLDER.length)])
}

/** Like `withContent`, where the content is still a tree. */
export function withContentTree(layout: Root, content: readonly Content[]): Root {
  const fill = (node: Content): Content[] => {
    if (node.type === 'element') return [{ ...node, children: node.children.flatMap(fill) }]
    // A theme may have put the placeholder inside raw HTML of its own.
    const [before = '', after] = node.type === 'raw' ? node.value.split(CONTENT.value) : []
    const asRaw = (value: string): Content[] => (value ? [raw(value)] : [])
    return after === undefined ? [node] : [...asRaw(before), ...content, ...asRaw(after)]
  }
  return {
    type: 'root',
    children: layout.children.flatMap((node): RootContent[] => (node.type === 'doctype' ? [node] : fill(node))),
  }
}

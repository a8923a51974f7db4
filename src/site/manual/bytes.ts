/** Big outputs are put together from bytes, which unlike strings give the garbage collector no work. */
import type { Root, RootContent } from 'hast'
import { concatenate } from '../../backends/bytes.ts'
import { type Content, raw } from '../../backends/html/hast.ts'
import { serialize } from '../../backends/html/serialize.ts'

const encoder = new TextEncoder()
const scratch = new Uint8Array(1 << 18)

/** UTF-8. Most texts fit the scratch space, which spares a pass to measure them. */
export function encode(text: string): Uint8Array {
  return 3 * text.length > scratch.length
    ? encoder.encode(text)
    : scratch.slice(0, encoder.encodeInto(text, scratch).written)
}

export function enclose(before: string, middle: readonly Uint8Array[], after: string): Uint8Array {
  return concatenate([encode(before), ...middle, encode(after)])
}

/** Keeps the place, in a theme's layout, of content that has been written out already. */
export const CONTENT = raw('<texi-content>')

export function withContent(layout: Root, content: readonly Uint8Array[]): Uint8Array {
  const [before = '', after] = serialize(layout).split(CONTENT.value)
  return enclose(before, after === undefined ? [] : content, after ?? '')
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

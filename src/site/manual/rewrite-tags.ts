/** Changes the headings and links of HTML that is already bytes. A manual's text cannot be hit: its `<` is escaped. */
import { ByteBuffer } from '../../backends/bytes.ts'

export interface TagChanges {
  /** The new rank of a heading, from 1 to 6. */
  rank(rank: number): number
  /** The id that takes the place of a page's name in links, or undefined to leave the links to it. */
  idOfPage(page: string): string | undefined
}

const SPACE = 32
const QUOTE = 34
const HASH = 35
const SLASH = 47
const DIGIT_ZERO = 48
const LESS_THAN = 60
const GREATER_THAN = 62
const LETTER_A = 97
const LETTER_H = 104

const decoder = new TextDecoder()
const HREF = new TextEncoder().encode('href="')
const IN_NAME = new Uint8Array(256).map((_, code) => Number(/[\w.-]/.test(String.fromCharCode(code))))

/** Where the address starts in the tag of a link, or -1. */
function addressIn(html: Uint8Array, start: number): number {
  let matched = 0
  for (let at = start; at < html.length && html[at] !== GREATER_THAN; at++) {
    matched = html[at] === HREF[matched] ? matched + 1 : 0
    if (matched === HREF.length) return at + 1
  }
  return -1
}

/** The name of the page that an address starts with, or nothing. */
function pageAt(html: Uint8Array, start: number): string {
  let end = start
  while (IN_NAME[html[end] ?? 0]) end++
  return end > start && (html[end] === QUOTE || html[end] === HASH) ? decoder.decode(html.subarray(start, end)) : ''
}

const scratch = new Uint8Array(1 << 18)

export function rewriteTags(html: Uint8Array, changes: TagChanges): Uint8Array {
  const result = new ByteBuffer(scratch)
  let copied = 0
  const replace = (start: number, end: number, text: string): void => {
    result.reserve(start - copied + 3 * text.length)
    result.bytes.set(html.subarray(copied, start), result.length)
    result.length += start - copied
    for (let position = 0; position < text.length; ) position = result.put(text, position)
    copied = end
  }
  for (let at = html.indexOf(LESS_THAN); at >= 0; at = html.indexOf(LESS_THAN, Math.max(at + 1, copied))) {
    const name = html[at + 1] === SLASH ? at + 2 : at + 1
    const rank = (html[name + 1] ?? 0) - DIGIT_ZERO
    if (html[name] === LETTER_H && rank >= 1 && rank <= 6 && !IN_NAME[html[name + 2] ?? 0]) {
      replace(name + 1, name + 2, String(changes.rank(rank)))
    } else if (html[at + 1] === LETTER_A && html[at + 2] === SPACE) {
      const start = addressIn(html, at)
      const page = start < 0 ? '' : pageAt(html, start)
      const id = page ? changes.idOfPage(page) : undefined
      const end = start + page.length
      if (id !== undefined) replace(start, end, html[end] === HASH ? '' : `#${id}`)
    }
  }
  replace(html.length, html.length, '')
  return result.toOwnBytes()
}

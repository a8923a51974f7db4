/** What a sentence says of the node that it refers to. As on the web, that often describes it in other words than its own. */
import { plainText } from '../../syntax/plain-text.ts'
import type { Inlines } from '../../syntax/tree.ts'

/** In characters. */
const LONGEST = 70
const SHORTEST_SEQUEL = 13

/** The end of the sentence that a reference stands in or follows. */
function wordsBefore(inlines: Inlines, position: number): string {
  let text = ''
  for (let start = position; start > 0 && text.length <= LONGEST; start--)
    text = plainText(inlines.slice(start - 1, start)).slice(-2 * LONGEST) + text
  const tail = text.length > LONGEST ? text.slice(-LONGEST).replace(/^[!-~]*/, '') : text
  return tail.replace(/^.*[.;:?]\s+(?=[^\s(])/s, '')
}

function wordsAfter(inlines: Inlines, position: number): string {
  let text = ''
  for (let start = position + 1; start < inlines.length && text.length <= LONGEST; start++)
    text += plainText(inlines.slice(start, start + 1)).slice(0, 2 * LONGEST)
  const end = text.search(/[.;:?)。]/)
  return end >= 0 && end <= LONGEST ? text.slice(0, end) : text.slice(0, LONGEST).replace(/[!-~]*$/, '')
}

/** "See X, for how to boil water" describes X after the reference; "Boil the water (see X)" does so before it. */
export function mentionAt(inlines: Inlines, position: number): string {
  const after = wordsAfter(inlines, position)
  return after.length >= SHORTEST_SEQUEL ? after : wordsBefore(inlines, position)
}

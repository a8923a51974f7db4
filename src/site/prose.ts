/** A manual's words as plain text on one line, for titles, descriptions and search. */
import { unicodePunctuation } from '../document/punctuation.ts'
import { linkLabel, type PlainStyle, plainText } from '../syntax/plain-text.ts'
import type { Blocks, Inline, Inlines } from '../syntax/tree.ts'

/** A page shows the label of a link, and not its address. */
function labelOfLink(element: Inline, style: PlainStyle): string | undefined {
  if (element.type !== 'url') return undefined
  return plainText(linkLabel(element), style) || undefined
}

const PROSE: PlainStyle = { prose: unicodePunctuation, capitals: true, special: labelOfLink }
const BREAK_IN_CJK = /([\u3000-\u9fff\uff00-\uffef])\n(?=[\u3000-\u9fff\uff00-\uffef])/g

/** Chinese and Japanese have no spaces between words, so the end of a source line must not become one. */
export const joinCjkLines = (text: string): string =>
  /[\u3000-\uffff]/.test(text) ? text.replace(BREAK_IN_CJK, '$1') : text

export const oneLine = (text: string): string =>
  joinCjkLines(text)
    .replace(/[\t\n][ \t\n]*| [ \t\n]+/g, ' ')
    .trim()
export const proseText = (inlines: Inlines): string => oneLine(plainText(inlines, PROSE))
export const codeText = (inlines: Inlines): string => oneLine(plainText(inlines))

/** The text of the paragraphs that stand directly among some blocks. */
export const paragraphsText = (blocks: Blocks): string =>
  oneLine(
    blocks
      .map((block) => (block.type === 'paragraph' || block.type === 'preformatted' ? proseText(block.children) : ''))
      .join(' '),
  )

export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text
  const space = text.lastIndexOf(' ', limit)
  return `${text.slice(0, space > limit / 2 ? space : limit).replace(/[\ud800-\udbff]$/, '')}…`
}

/** Where the first sentence ends. */
export function endOfSentence(text: string): number {
  const end = /[.?!](?<!\b(?:e\.g|i\.e|cf|vs).)[)”’]?(?= [^a-z]|$)|。/.exec(text)
  return end ? end.index + end[0].length : text.length
}

export const firstSentence = (text: string): string => shorten(text.slice(0, endOfSentence(text)), 240)

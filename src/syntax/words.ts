import { appendText, parseInlines, reportBareBrace } from './inlines.ts'
import { CLOSE_BRACE, NEWLINE, OPEN_BRACE } from './input.ts'
import { defineMode } from './modes.ts'
import type { Parser } from './parser.ts'
import { trim } from './plain-text.ts'
import type { Inline, Inlines } from './tree.ts'

/** One of the arguments that white space parts on the line of a definition or a multitable. */
export interface Word {
  readonly spaceBefore: string
  readonly children: Inline[]
  readonly braced: boolean
}

const BETWEEN_GROUPS = defineMode('line', '', { bareBraces: 'stop', continued: true })

/** Reads a group in braces, after the opening one. Inner braces only group. */
function parseGroup(parser: Parser, at: number): Inlines {
  const { input } = parser
  const children: Inline[] = []
  for (let depth = 1; depth > 0; ) {
    parseInlines(parser, children, BETWEEN_GROUPS)
    if (input.take(OPEN_BRACE)) depth++
    else if (input.take(CLOSE_BRACE)) depth--
    else {
      parser.report('unclosed-brace', "this '{' is not closed on its line", at)
      break
    }
  }
  return trim(children)
}

/** Reads the rest of the line as words. Braces make one word of several. */
export function parseWords(parser: Parser, groupsStandAlone = false): Word[] {
  const { input } = parser
  const words: Word[] = []
  let spaceBefore = ''
  const currentWord = (braced = false): Inline[] => {
    const last = words.at(-1)
    if (last && !spaceBefore) return last.children
    const children: Inline[] = []
    words.push({ spaceBefore, children, braced })
    spaceBefore = ''
    return children
  }
  for (;;) {
    const run: Inline[] = []
    parseInlines(parser, run, BETWEEN_GROUPS)
    for (const element of run) {
      if (element.type !== 'text') currentWord().push(element)
      else {
        for (const piece of element.value.match(/[ \t]+|[^ \t]+/g) ?? []) {
          if (piece[0] === ' ' || piece[0] === '\t') spaceBefore += piece
          else appendText(currentWord(), piece, element.at)
        }
      }
    }
    const { at } = input
    if (input.take(OPEN_BRACE)) {
      const group = parseGroup(parser, at)
      if (groupsStandAlone) spaceBefore ||= ' '
      currentWord(true).push(...group)
      if (groupsStandAlone) spaceBefore = ' '
    } else if (input.peek() === CLOSE_BRACE && !parser.open.at(-1)?.braced) {
      reportBareBrace(parser)
      input.pos++
    } else break
  }
  input.take(NEWLINE)
  return words
}

export function joinWords(words: readonly Word[]): Inlines {
  const joined: Inline[] = []
  for (const { spaceBefore, children } of words) {
    if (spaceBefore && joined.length > 0) appendText(joined, spaceBefore, children[0]?.at ?? 0)
    for (const element of children) {
      if (element.type === 'text') appendText(joined, element.value, element.at)
      else joined.push(element)
    }
  }
  return joined
}

import type { Element } from 'hast'
import { type Content, text } from '../../backends/html/hast.ts'
import { create } from '../../backends/html/markup.ts'
import type { TokenKind } from '../../backends/html/meaning.ts'
import { hasClass } from '../elements.ts'
import { isLisp, looksLikeLisp, tokenizeLisp } from './lisp.ts'

export interface Token {
  readonly start: number
  readonly end: number
  readonly kind: TokenKind
}

/** Finds the tokens of some code, in order. It finds none in a language that it does not know. */
export type Tokenizer = (language: string, code: string) => Token[]

/** What the grammar sees of a piece of code. Markup such as `@var` is one letter to it, so that it stays whole. */
function standIn(node: Content): string {
  if (node.type !== 'element') return node.type === 'text' ? node.value : ''
  return node.children.length === 0 ? '' : hasClass(node, 'glyph') ? ' ' : 'x'
}

const codeIn = (holders: readonly Element[]): string =>
  holders.map(({ children }) => children.map(standIn).join('')).join('')

export const isPlain = (language: string): boolean => /^(te?xt|plain(text)?|none)$/.test(language)

function tokensOf(code: string, language: string | undefined, tokenize: Tokenizer): Token[] {
  if (language === undefined ? looksLikeLisp(code) : isLisp(language)) return tokenizeLisp(code)
  return language === undefined || isPlain(language) ? [] : tokenize(language, code)
}

/** Colours, in place, the elements that together hold one piece of code. Without a language, only Lisp is recognized. */
export function highlight(holders: readonly Element[], language: string | undefined, tokenize: Tokenizer): void {
  const code = codeIn(holders)
  const tokens = tokensOf(code, language?.toLowerCase(), tokenize)
  if (tokens.length === 0) return
  let next = 0
  let offset = 0
  for (const holder of holders) {
    const coloured: Content[] = []
    for (const node of holder.children) {
      const start = offset
      const end = start + standIn(node).length
      if (start === end) coloured.push(node)
      while (offset < end) {
        while ((tokens[next]?.end ?? Number.POSITIVE_INFINITY) <= offset) next++
        const token = tokens[next]
        const isInside = token !== undefined && token.start <= offset
        const stop = Math.min(end, (isInside ? token.end : token?.start) ?? end)
        const piece = node.type === 'text' ? text(node.value.slice(offset - start, stop - start)) : node
        coloured.push(isInside ? create({ kind: 'token', name: token.kind }, [piece]) : piece)
        offset = stop
      }
    }
    holder.children = coloured
  }
}

/** The language of some code that names none, if it can be told. */
export const guessLanguage = (holders: readonly Element[]): string | undefined =>
  looksLikeLisp(codeIn(holders)) ? 'lisp' : undefined

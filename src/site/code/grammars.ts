/** Colours for all languages but Lisp. This is bundled by itself and loaded on first use. */
import type { RootContent } from 'hast'
import { all, createLowlight, type LanguageFn } from 'lowlight'
import type { Token, Tokenizer } from './highlight.ts'

const SCOPES: readonly (readonly [Token['kind'], RegExp])[] = [
  ['comment', /^hljs-(comment|quote|doctag)$/],
  ['string', /^hljs-(string|regexp|addition|link)$/],
  ['keyword', /^hljs-(keyword|name|selector-tag|meta|deletion)$/],
  ['name', /^hljs-(title|section|built_in|attr|attribute|selector-class|selector-id)$/],
  ['number', /^hljs-number$/],
  ['literal', /^hljs-(literal|symbol|type|variable|template-variable|bullet)$/],
]

/** The names and aliases of the languages. The build saves them, so that a name is checked without loading all this. */
export const languages: string[] = []

function listing(name: string, grammar: LanguageFn): LanguageFn {
  return (engine) => {
    const language = grammar(engine)
    languages.push(name, ...(language.aliases ?? []).map((alias) => alias.toLowerCase()))
    return language
  }
}

// All at once: a grammar may embed another, so adding them one by one would make colours depend on the order.
const lowlight = createLowlight(
  Object.fromEntries(Object.entries(all).map(([name, grammar]) => [name, listing(name, grammar)])),
)

export const tokenize: Tokenizer = (language, code) => {
  const tokens: Token[] = []
  let start = 0
  const visit = (nodes: readonly RootContent[], kind: Token['kind'] | undefined): void => {
    for (const node of nodes) {
      if (node.type === 'element') {
        const scope = String(node.properties.className).split(',')[0] ?? ''
        visit(node.children, SCOPES.find(([, pattern]) => pattern.test(scope))?.[0] ?? kind)
      } else if (node.type === 'text') {
        if (kind) tokens.push({ start, end: start + node.value.length, kind })
        start += node.value.length
      }
    }
  }
  if (lowlight.registered(language)) visit(lowlight.highlight(language, code).children, undefined)
  return tokens
}

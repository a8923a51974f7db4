/** Colours for Emacs Lisp, which serve Common Lisp and Scheme too. */
import type { Token } from './highlight.ts'

const TOKEN = new RegExp(
  [
    /(;.*|#\|[\s\S]*?\|#)/,
    /("(?:[^"\\]|\\[\s\S])*")/,
    // A character, such as ?\" or #\;, starts no string and no comment.
    /(\?(?:\\[ACHMSs]-|\\\^)*(?:\\.\w*|[^\s\\](?![\w-]))|#\\.[\w-]*)/,
    /((?:[^\s()[\]"';`,\\]|\\.)+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

const NAMING =
  /^(cl-)?def(un|macro|subst|var(-local|-keymap)?|const(ant)?|custom|group|face|generic|method|class|struct|type|parameter|advice|alias|ine(-[\w-]+)?)\*?$/
const SPECIAL = new RegExp(
  `^(cl-)?(${[
    'and|or|if|cond|else|when|unless|e?case|e?typecase|pcase(-[\\w*-]+)?|while|do\\*?|dolist|dotimes|loop|begin',
    'prog[n12]|lambda|function|quote|let(rec)?\\*?|(if|when|and|while)-let\\*?|let\\*?-values|flet\\*?|labels|macrolet',
    'set[qf!]|setq-(local|default)|setopt|catch|throw|block|return(-from)?|unwind-protect|condition-case|ignore-errors',
    'interactive|declare|require|provide|use-package|eval-(when|and)-compile|(with|save)-[\\w-]+|delay|receive',
    'destructuring-bind|multiple-value-bind|handler-(case|bind)',
  ].join('|')})$`,
)
const NUMBER = /^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|#[xob][\da-f]+)$/i
const LITERAL = /^(nil|t|#[tf]|[:&][\w-]+)$/

function kindOfSymbol(symbol: string, before: string | undefined): Token['kind'] | undefined {
  if (before === '(' && (SPECIAL.test(symbol) || NAMING.test(symbol))) return 'keyword'
  if (NUMBER.test(symbol)) return 'number'
  return before === "'" || LITERAL.test(symbol) ? 'literal' : undefined
}

export function tokenizeLisp(code: string): Token[] {
  const tokens: Token[] = []
  let nameIsNext = false
  for (const { 0: whole, 1: comment, 2: string, 3: character, index: start } of code.matchAll(TOKEN)) {
    let kind: Token['kind'] | undefined
    if (comment) kind = 'comment'
    else if (string || character) kind = 'string'
    else kind = nameIsNext ? 'name' : kindOfSymbol(whole, code[start - 1])
    nameIsNext = kind === 'keyword' && NAMING.test(whole)
    if (kind) tokens.push({ start, end: start + whole.length, kind })
  }
  return tokens
}

export const isLisp = (language: string): boolean => /^(e|emacs-|common-)?lisp$|^(el|scheme|scm)$/.test(language)

/** It opens, perhaps after comments, with a call that goes on. A prompt such as `(gdb)` does not. */
export const looksLikeLisp = (code: string): boolean =>
  /^(\s*;.*\n)*\s*['`]?\((?:[a-z*+/<>=-][^\s(),]*(?:\s|\)\s*$)|\(|1[+-] )/.test(code) && !/\)\s*\{\s*$/m.test(code)

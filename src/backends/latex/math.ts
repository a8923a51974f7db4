/** Formulas are the author's TeX. What would stop LaTeX is mended, or else the formula shows as it was typed. */
import { type Inline, type Inlines, mathCommands, plainText, toLatex } from '../toolkit.ts'
import { renderInlines } from './inlines.ts'
import { command } from './markup.ts'
import type { BookState } from './state.ts'
import { MATH_SYMBOLS } from './symbols.ts'

const CONTROL_WORD = /(?<=(?<!\\)(?:\\\\)*\\)[a-zA-Z]+/g

/** The commands that only set math. A stranger's formula may use no others. */
const HARMLESS: ReadonlySet<string> = new Set([
  ...([...MATH_SYMBOLS.values()].join('').match(CONTROL_WORD) ?? []),
  ...mathCommands,
  ...'rm bf it tt sf cal text textrm textit textbf texttt mbox hbox kern hfill'.split(' '),
])

/** What the Texinfo commands inside a formula become. */
const FROM_TEXINFO = /^(?:texi(?:Code|Var|Samp|Roman|Symbol)|text(?:sl|sc|sf|backslash|ascii[a-z]+|quote[a-z]+))$/

const ENVIRONMENT = /\\(?:begin|end)\{(?:[pbBvV]?matrix|cases|aligned|gathered|array|split)\}/g
/** These are displays themselves, and cannot stand inside one. */
const OWN_DISPLAY = /^\\begin\{(?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?\}/

const unknownCommands = (tex: string): string[] =>
  [...new Set(tex.replace(ENVIRONMENT, '').match(CONTROL_WORD))].filter((name) => !HARMLESS.has(name))

function isWellFormed(tex: string): boolean {
  const bare = tex.replace(/\\[^a-zA-Z]/g, 'x')
  let depth = 0
  for (const [brace] of bare.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1
    if (depth < 0) return false
  }
  // TeX reads `^^5c` as a backslash, and refuses a script that is empty or is the second of its kind.
  const hasBadScript = /[_^]\s*(?:[_^}]|$)|([_^])\s*(?:\w|\{[^{}]*\})\s*\1/.test(bare)
  const count = (name: string): number => bare.match(CONTROL_WORD)?.filter((word) => word === name).length ?? 0
  const isPaired = count('left') === count('right') && count('begin') === count('end')
  return depth === 0 && isPaired && !hasBadScript && !bare.endsWith('\\')
}

/** Escapes the special characters that can have no meaning in this formula. */
function mendSpecials(tex: string, whole: string): string {
  const aligns = /\\(?:begin|cr|[a-z]*matrix|cases|eqalign)\b/.test(whole)
  const hasBoxes = /\\(?:[hm]box|text[a-z]*|cases)\b/.test(whole)
  return tex.replace(/\\.|[%#&$]/gs, (found) =>
    found.length > 1 || (found === '&' && aligns) || (found === '$' && hasBoxes) ? found : `\\${found}`,
  )
}

function texOf(state: BookState, elements: Inlines, whole: string): string {
  const asText = (element: Inline): string =>
    command('text', renderInlines(state, [element], { lines: false, repeated: true }))
  const characters = (text: string): string =>
    mendSpecials(text, whole).replace(/[^\t\n -~]+/g, (run) =>
      [...run].every((character) => MATH_SYMBOLS.has(character))
        ? [...run].map((character) => `${MATH_SYMBOLS.get(character)} `).join('')
        : command('text', state.escaper.escape(run)),
    )
  const piece = (element: Inline): string => {
    if (element.type === 'text') return characters(element.value)
    if (element.type === 'inlineRaw') return renderInlines(state, [element])
    if (element.type === 'glyph' && MATH_SYMBOLS.has(plainText([element]))) return characters(plainText([element]))
    if (element.type !== 'style') return asText(element)
    const { name, children } = element
    if (name === 'sub' || name === 'sup') return `${name === 'sub' ? '_' : '^'}{${texOf(state, children, whole)}}`
    const holdsMath = ['math', 'asis', 'w'].includes(name) || /[\\^]/.test(plainText(children))
    return `{${holdsMath ? texOf(state, children, whole) : asText(element)}}`
  }
  return elements.map(piece).join('')
}

/** The LaTeX inside a formula, if it can be set. */
function formulaOf(state: BookState, elements: Inlines): string | undefined {
  const tex = toLatex(texOf(state, elements, plainText(elements))).replace(/\n\s*/g, '\n')
  // The result is what is checked, since Texinfo commands can part the letters of a TeX command in the source.
  const isRefused = state.options.safe && unknownCommands(tex).some((name) => !FROM_TEXINFO.test(name))
  return isWellFormed(tex) && !isRefused ? tex : undefined
}

/** A manual often defines commands for its formulas in `@tex`, which LaTeX does not read. */
const provided = (elements: Inlines): string =>
  unknownCommands(plainText(elements))
    .filter((name) => name !== 'begin' && name !== 'end')
    .map((name) => command('texiProvide', name))
    .join('')

const asTyped = (state: BookState, elements: Inlines): string =>
  command('texiCode', state.escaper.escape(plainText(elements).trim().replace(/\s+/g, ' ')))

export function renderMath(state: BookState, elements: Inlines): string {
  const tex = formulaOf(state, elements)
  return tex === undefined ? asTyped(state, elements) : `\\(${provided(elements)}${tex}\\)`
}

export function renderDisplayMath(state: BookState, elements: Inlines): string {
  const tex = formulaOf(state, elements)?.replace(/^\s+|\n$/g, '')
  if (tex === undefined) return `${command('texiCenter', asTyped(state, elements))}\n`
  return `{${provided(elements)}${OWN_DISPLAY.test(tex) ? tex : `\\[\n${tex}\n\\]`}\\texiPar}\n`
}

/** Rewrites a formula in the part of TeX's math that the converters for MathML and Typst know. */
import type { TexExpander } from './expander.ts'
import { MATH_COMMANDS } from './math-commands.ts'
import { isCommand, joinTex, type TexScanner } from './scanner.ts'

const table = (entries: Record<string, string>): ReadonlyMap<string, string> => new Map(Object.entries(entries))

const SPELLINGS = table({
  '{': '\\lbrace',
  '}': '\\rbrace',
  ' ': '\\;',
  '\n': '\\;',
  '>': '\\:',
  '/': '',
  '-': '',
  '@': '\\text{@@}',
  crcr: '\\cr',
  enspace: '\\;',
  enskip: '\\;',
  thinspace: '\\,',
  tie: '\\;',
  eqno: '\\qquad',
  leqno: '\\qquad',
  leqalignno: '\\eqalignno',
  sb: '_',
  sp: '^',
  ldotp: '.',
  minus: '-',
  comma: ',',
  result: '\\Rightarrow',
  expansion: '\\mapsto',
  arrow: '\\rightarrow',
  textdegree: '{}^\\circ',
})

const SWITCHES = table({
  rm: 'mathrm',
  it: 'mathit',
  mit: 'mathit',
  sl: 'mathit',
  bf: 'mathbf',
  tt: 'mathtt',
  cal: 'mathcal',
})
/** In a formula, these commands of Texinfo's change only the font. */
const STYLES = table({ strong: 'mathbf', b: 'mathbf', var: 'mathit', i: 'mathit', emph: 'mathit' })
const TEXT_SWITCHES = table({ rm: 'text', it: 'textit', sl: 'textit', bf: 'textbf', tt: 'texttt' })

/** The commands whose argument is text, each with its font. */
const BOXES = new Map(
  Object.entries({
    text: 'hbox mbox llap rlap text textrm r w',
    texttt: 'texttt code samp kbd t file',
    textit: 'textit var cite emph i dfn',
    textbf: 'textbf strong b',
  }).flatMap(([font, names]) => names.split(' ').map((name) => [name, font] as const)),
)

/** LaTeX's environments, each with the one that stands for it inside a formula. */
const ENVIRONMENTS = table({
  ...Object.fromEntries(
    'array matrix pmatrix bmatrix vmatrix cases aligned gathered'.split(' ').map((name) => [name, name]),
  ),
  align: 'aligned',
  eqnarray: 'aligned',
  split: 'aligned',
  gather: 'gathered',
  equation: '',
  displaymath: '',
})

const endsCell = (token: string): boolean => /^(&|\\(\\|cr|crcr))$/.test(token)
const endsFont = (token: string): boolean => endsCell(token) || /^\\(over|atop|choose|right|end)$/.test(token)

function space(dimension: string): string {
  if (dimension.includes('-')) return ''
  return /[1-9]\d*(\.\d*)?\s*em/.test(dimension.replace(/\.\d+/, '')) ? '\\quad' : '\\,'
}

/** The content of a box, without a size such as `to 2cm` before it. */
function boxContent(scanner: TexScanner): string {
  if (scanner.match(/\s*(?:to|spread)(?![a-z])/y)) scanner.dimension()
  return scanner.argument()
}

/** Text inside a formula, which may hold formulas again. */
function box(expander: TexExpander, tex: string, outerFont: string): string {
  return expander.within(tex, (scanner) => {
    let font = outerFont
    let result = ''
    let text = ''
    const add = (math: string): void => {
      result = joinTex(result + (text && `\\${font}{${text}}`), math)
      text = ''
    }
    for (let token = expander.next(scanner, false); token !== undefined; token = expander.next(scanner, false)) {
      const name = isCommand(token) ? token.slice(1) : ''
      if (token === '{') add(box(expander, scanner.restOfGroup(), font))
      else if (token === '$') add(formulaUpTo(expander, scanner, '$'))
      else if (BOXES.has(name)) add(box(expander, boxContent(scanner), BOXES.get(name) ?? font))
      else if (TEXT_SWITCHES.has(name)) {
        add('')
        font = TEXT_SWITCHES.get(name) ?? font
        scanner.skipSpace()
      } else if (/^(\\?\s+|~)$/.test(token)) text += ' '
      else if (token === '^') add('\\hat{}')
      else if (name) add(command(expander, scanner, token))
      else text += /[_&#]/.test(token) ? `\\${token}` : token
    }
    add('')
    return result
  })
}

/** An `\halign` becomes a matrix. Its first row is a template, which says whether each column is math or text. */
function alignment(expander: TexExpander, scanner: TexScanner): string {
  scanner.match(/[^{]*/y)
  return expander.within(scanner.argument(), (body) => {
    const templates = body.upTo((token) => token === '\\cr').split('&')
    let cells = ''
    let column = 0
    for (let end = body.token(); end !== undefined; end = body.token()) {
      column = end === '&' ? column + 1 : 0
      const cell = body.upTo(endsCell)
      const isMath = (templates[column] ?? templates.at(-1))?.includes('$')
      cells += `${end === '&' ? '&' : '\\cr'} ${isMath ? toFormula(expander, cell) : box(expander, cell.trim(), 'text')}`
    }
    return `\\matrix{${cells.replace(/^\\cr/, '')}}`
  })
}

/** After `\cases`: reads its rows, whose second column is text that may hold formulas. */
function cases(expander: TexExpander, scanner: TexScanner): string {
  return expander.within(scanner.argument(), (body) => {
    let cells = ''
    let before: string | undefined = ''
    for (; before !== undefined; before = body.token()) {
      const cell = body.upTo(endsCell).trim()
      if (before === '&') cells += ` & ${box(expander, cell, 'text')}`
      else if (cell) cells += `${cells && ' \\\\ '}${toFormula(expander, cell)}`
    }
    return `\\begin{cases}${cells}\\end{cases}`
  })
}

/** After `\begin`: reads an environment, with its `\end`. */
export function environment(expander: TexExpander, scanner: TexScanner): string {
  const typed = scanner.argument().replace('*', '')
  const name = ENVIRONMENTS.get(typed)
  const columns = typed === 'array' ? `{${scanner.argument()}}` : ''
  let depth = 1
  const tex = scanner.upTo((token) => {
    depth += Number(token === '\\begin') - Number(token === '\\end')
    return depth === 0
  })
  if (scanner.token() === undefined || name === undefined) return expander.unknown()
  scanner.argument()
  // The sign between the sides of an `eqnarray` has a column of its own.
  const body = toFormula(expander, typed === 'eqnarray' ? tex.replace(/&([^&]{0,24})&/g, '&$1') : tex)
  return name ? `\\begin{${name}}${columns}${body}\\end{${name}}` : body
}

/** After `\root`: reads `n \of {x}`. */
function root(expander: TexExpander, scanner: TexScanner): string {
  const degree = scanner.upTo((token) => token === '\\of')
  if (scanner.token() === undefined) return expander.unknown()
  return `\\sqrt[{${toFormula(expander, degree)}}]{${toFormula(expander, scanner.argument())}}`
}

function command(expander: TexExpander, scanner: TexScanner, token: string): string {
  const name = token.slice(1)
  const kind = token.startsWith('@') ? expander.context.kindOf(name) : undefined
  if (kind === 'glyph') scanner.match(/\{\}/y)
  // The parser expands these when it reads the result.
  if (kind === 'value' || kind === 'userMacro')
    return scanner.match(/\{/y) ? `${token}{${scanner.restOfGroup()}}` : `${token} `
  if (STYLES.has(name)) return `\\${STYLES.get(name)}{${toFormula(expander, scanner.argument())}}`
  const font = SWITCHES.get(name)
  if (font) return `\\${font}{${toFormula(expander, scanner.upTo(endsFont))}}`
  if (BOXES.has(name)) return `{${box(expander, boxContent(scanner), BOXES.get(name) ?? 'text')}}`
  if (/^(m?kern|[hm]skip)$/.test(name)) return space(scanner.dimension())
  if (/^(math|ensuremath|vcenter|vbox|vtop)$/.test(name)) return `{${toFormula(expander, boxContent(scanner))}}`
  if (name === 'cases') return cases(expander, scanner)
  if (name === 'root') return root(expander, scanner)
  if (name === 'halign') return alignment(expander, scanner)
  if (name === 'begin') return environment(expander, scanner)
  return SPELLINGS.get(name) ?? (MATH_COMMANDS.has(name) ? `\\${name}` : expander.unknown())
}

export function toFormula(expander: TexExpander, tex: string): string {
  return expander.within(tex, (scanner) => {
    let formula = ''
    for (let token = expander.next(scanner, true); token !== undefined; token = expander.next(scanner, true)) {
      if (token === '{') formula += `{${toFormula(expander, scanner.restOfGroup())}}`
      else if (isCommand(token)) formula = joinTex(formula, command(expander, scanner, token))
      else if (/^[#$}]/.test(token)) expander.unknown()
      else if (/^\s/.test(token)) formula += formula.endsWith(' ') ? '' : ' '
      else formula = joinTex(formula, token)
    }
    return formula.trim()
  })
}

/** Reads a formula, and the token that closes it. */
export function formulaUpTo(expander: TexExpander, scanner: TexScanner, closing: string): string {
  const tex = scanner.upTo((token) => token.startsWith(closing))
  const found = scanner.token()
  if (found === undefined) return expander.unknown()
  // In `$a$$b$`, the second dollar of the pair opens the next formula.
  if (found !== closing) scanner.insert(found.slice(closing.length))
  return toFormula(expander, tex)
}

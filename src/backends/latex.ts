/** LaTeX's environment for each of plain TeX's alignments. */
const ENVIRONMENTS: Readonly<Record<string, string>> = {
  matrix: 'matrix',
  pmatrix: 'pmatrix',
  cases: 'cases',
  eqalign: 'aligned',
  eqalignno: 'aligned',
  displaylines: 'gathered',
}
const ALIGNMENT = new RegExp(`\\\\(${Object.keys(ENVIRONMENTS).join('|')})\\s*\\{`)

function closingBrace(tex: string, start: number): number {
  for (let position = start, depth = 1; position < tex.length; position++) {
    if (tex[position] === '\\') position++
    else if (tex[position] === '{') depth++
    else if (tex[position] === '}' && --depth === 0) return position
  }
  return -1
}

/** In plain TeX, the second column of `\cases` is text. */
const withTextColumn = (row: string): string => row.replace(/(?<!\\)&(.*)/s, (_, words) => `&\\text{${words.trim()}}`)

/** In `\eqalignno` the third column is the equation's number. */
const withNumber = (row: string): string => row.replace(/^([^&]*&[^&]*)&([^&]*)$/, '$1&&$2')

function withEnvironments(tex: string): string {
  const match = ALIGNMENT.exec(tex)
  const start = match ? match.index + match[0].length : 0
  const end = match ? closingBrace(tex, start) : -1
  if (!match || end < 0) return tex
  const name = ENVIRONMENTS[match[1] ?? '']
  const rows = withEnvironments(tex.slice(start, end))
    .replace(/\\cr\s*$/, '')
    .split(/\\cr(?![a-z])/i)
  const adapt = name === 'cases' ? withTextColumn : match[1] === 'eqalignno' ? withNumber : String
  const body = rows.map((row) => adapt(row)).join('\\\\ ')
  return `${tex.slice(0, match.index)}\\begin{${name}}${body}\\end{${name}}${withEnvironments(tex.slice(end + 1))}`
}

/** Plain TeX's commands that the converters lack. Those that only adjust spacing are dropped. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\\noalign\s*\{[^{}]*\}|\\hfill?(?![a-z])/gi, ' '],
  [/\\strut(?![a-z])/gi, '\\mathstrut'],
  [/\\eqno(?![a-z])/gi, '\\qquad'],
  [/\\root(?![a-z])([^\\]*)\\of(?![a-z])/gi, '\\sqrt[$1]'],
  [/\\buildrel(?![a-z])(.{0,80}?)\\over(?![a-z])/gis, '\\stackrel{$1}'],
]

/** Spells plain TeX as LaTeX does, which converters know better. */
export const toLatex = (tex: string): string =>
  withEnvironments(SPELLINGS.reduce((result, [pattern, spelling]) => result.replace(pattern, spelling), tex))

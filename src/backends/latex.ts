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

/** Spells plain TeX's alignments as LaTeX does, which converters know better. */
export function toLatex(tex: string): string {
  const match = ALIGNMENT.exec(tex)
  const start = match ? match.index + match[0].length : 0
  const end = match ? closingBrace(tex, start) : -1
  if (!match || end < 0) return tex
  const name = ENVIRONMENTS[match[1] ?? '']
  const rows = toLatex(tex.slice(start, end))
    .replace(/\\cr\s*$/, '')
    .split(/\\cr(?![a-z])/i)
  const body = (name === 'cases' ? rows.map(withTextColumn) : rows).join('\\\\ ')
  return `${tex.slice(0, match.index)}\\begin{${name}}${body}\\end{${name}}${toLatex(tex.slice(end + 1))}`
}

/** Writes Typst's markup. A manual's text only ever stands in a string, where nothing is a command. */

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '"': '\\"', '\n': '\\n' }

export const quoted = (value: string): string =>
  `"${value.replace(/[\\"\0-\x1f]/g, (character) => ESCAPES[character] ?? ' ')}"`

export const literal = (value: string): string => (value ? `#${quoted(value)}` : '')

const ONE_LITERAL = /^#"[^"\\]*(?:\\.[^"\\]*)*"$/

/** Calls a function with some markup, after any other arguments. Typst's syntax tree is smaller for a bare string. */
export function call(name: string, body: string, ...values: (string | number | boolean)[]): string {
  if (ONE_LITERAL.test(body)) return `#${name}(${[...values, body.slice(1)].join(', ')})`
  return `#${name}${values.length > 0 ? `(${values.join(', ')})` : ''}[${body}]`
}

const POINTS: Readonly<Record<string, number>> = { pt: 1, bp: 1, pc: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4 }

/** One of TeX's dimensions, if it is a simple one. */
export function length(dimension = ''): string | undefined {
  const [, amount, unit = ''] = /^(\d*\.?\d+) *(?:true)?([a-z]{2})$/.exec(dimension) ?? []
  const points = Number(amount) * (POINTS[unit] ?? 0)
  return points > 0 ? `${points.toFixed(1)}pt` : undefined
}

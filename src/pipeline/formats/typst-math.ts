/**
 * Converts TeX to Typst's math by way of MathML, so that the PDF sets the same formulas as the site. Every character is
 * written as an escape or in a string, so a formula cannot run code.
 */
import type { XmlElement } from '@rgrove/parse-xml'
import { quoted } from '../../backends/pdf/syntax.ts'
import { childrenOf, mathTree } from './mathml.ts'

const NOTHING = '""'

/** The combining form of each accent. */
const ACCENTS = new Map(
  Object.entries({
    '\u0300': '`ˋ',
    '\u0301': '´ˊ',
    '\u0302': '^ˆ',
    '\u0303': '~˜',
    '\u0304': '¯‾ˉ',
    '\u0306': '˘',
    '\u0307': '˙',
    '\u0308': '¨',
    '\u030a': '˚',
    '\u030c': 'ˇ',
    '\u20d6': '←',
    '\u20d7': '→',
    '\u20db': '…',
    '\u20e1': '↔',
  }).flatMap(([combining, shown]) => [combining, ...shown].map((character) => [character, combining] as const)),
)

const BRACES: Readonly<Record<string, string>> = {
  '⏞': 'overbrace',
  '⏟': 'underbrace',
  '⎴': 'overbracket',
  '⎵': 'underbracket',
}

const symbols = (text: string): string =>
  [...text.normalize()].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`).join('')

const call = (name: string, ...values: string[]): string =>
  `${name}(${values.map((value) => value || NOTHING).join(', ')})`

const upright = (text: string): string => text && call('upright', quoted(text))

const isOneCharacter = (text: string): boolean => [...text].length === 1

/** A length in `em` or `pt`, as code. */
const length = (value = ''): string | undefined => (/^-?\d*\.?\d+(em|pt)$/.test(value) ? value : undefined)

const boxed = (math: string): string => `#box(stroke: 0.4pt, inset: (x: 3pt), outset: (y: 3pt), $${math}$)`

function operator({ text, attributes }: XmlElement): string {
  // These mark the application of a function, and the like.
  if (/^[\u2061-\u2064]?$/.test(text)) return ''
  if (/^\p{L}{2}/u.test(text)) return call('op', quoted(text))
  const size = length(attributes.minsize)
  if (size) return call('lr', symbols(text), `size: #${size}`)
  if (attributes.stretchy === 'true' && attributes.form === 'infix') return call('mid', symbols(text))
  const isTight = attributes.lspace === '0em' && attributes.rspace === '0em'
  return isTight ? call('class', '"normal"', symbols(text)) : symbols(text)
}

const isFence = (element: XmlElement | undefined): boolean =>
  element?.name === 'mo' && element.attributes.fence === 'true' && element.attributes.stretchy !== 'false'

function row(element: XmlElement): string {
  const children = childrenOf(element)
  const math = children.map(convert).join('')
  if (/\bborder:/.test(element.attributes.style ?? '')) return boxed(math)
  return children.length > 1 && isFence(children[0]) && isFence(children.at(-1)) ? call('lr', math) : math
}

function styled(element: XmlElement): string {
  const { displaystyle, scriptlevel } = element.attributes
  const size = displaystyle === 'true' ? 'display' : ['inline', 'script', 'sscript'][Number(scriptlevel)]
  return size ? call(size, row(element)) : row(element)
}

/** Something above or below a base: an accent, a brace or a limit. */
function stacked(base: string, mark: XmlElement | undefined, side: 't' | 'b'): string {
  const text = mark?.name === 'mo' ? mark.text : ''
  const brace = Object.hasOwn(BRACES, text) && BRACES[text]
  const accent = side === 't' && ACCENTS.get(text)
  if (brace) return call(brace, base)
  if (accent) return call('accent', base, symbols(accent))
  return call('attach', call('limits', base), `${side}: ${(mark && convert(mark)) || NOTHING}`)
}

function enclosed(element: XmlElement): string {
  const { notation = '' } = element.attributes
  if (notation === 'top' || notation === 'bottom')
    return call(notation === 'top' ? 'overline' : 'underline', row(element))
  return notation.includes('strike') ? call('cancel', row(element)) : boxed(row(element))
}

/** In Typst a cell's `&` is the point at which it lines up with the others of its column. */
function table(element: XmlElement): string {
  const isDisplayed = element.attributes.displaystyle === 'true'
  const sideOf = (cell: XmlElement | undefined): string | undefined =>
    /tml-(left|right)/.exec(cell?.attributes.class ?? '')?.[1]
  const inCell = (cell: XmlElement): string => (isDisplayed ? call('display', row(cell)) : row(cell) || NOTHING)
  const rows = childrenOf(element).map((line) => {
    const cells = childrenOf(line)
    const written = cells.map((cell, column) => {
      const side = sideOf(cell)
      // The two sides of an equation share a column. A relation gets its space only after something.
      if (isDisplayed && side === 'left' && sideOf(cells[column - 1]) === 'right')
        return call('display', `zws ${row(cell)}`)
      const separator = column > 0 ? ', ' : ''
      return `${separator}${side === 'left' ? '&' : ''}${inCell(cell)}${side === 'right' ? '&' : ''}`
    })
    return written.join('') || NOTHING
  })
  return `mat(delim: #none, column-gap: #1em, row-gap: #${isDisplayed ? 0.7 : 0.4}em, ${rows.join('; ')})`
}

function convert(element: XmlElement): string {
  const { name, text, attributes } = element
  const children = childrenOf(element)
  const part = (position: number): string => (children[position] && convert(children[position])) || NOTHING
  switch (name) {
    case 'mi':
      if (children.length > 0) return row(element)
      if (!isOneCharacter(text)) return upright(text)
      return attributes.mathvariant === 'normal' ? call('upright', symbols(text)) : symbols(text)
    case 'mn':
    case 'mtext':
      return children.length > 0 ? row(element) : upright(text)
    case 'mo':
      return children.length > 0 ? row(element) : operator(element)
    case 'mspace':
      return attributes.linebreak ? '\\ ' : `#h(${length(attributes.width) ?? '0em'})`
    case 'mfrac':
      if (Number.parseFloat(attributes.linethickness ?? '') !== 0) return call('frac', part(0), part(1))
      return call('vec', 'delim: #none', part(0), part(1))
    case 'msqrt':
      return call('sqrt', row(element))
    case 'mroot':
      return call('root', part(1), part(0))
    case 'msub':
    case 'msup':
      return call('attach', part(0), `${name === 'msub' ? 'br' : 'tr'}: ${part(1)}`)
    case 'msubsup':
      return call('attach', part(0), `br: ${part(1)}`, `tr: ${part(2)}`)
    case 'mover':
    case 'munder':
      return stacked(part(0), children[1], name === 'mover' ? 't' : 'b')
    case 'munderover':
      return call('attach', call('limits', part(0)), `b: ${part(1)}`, `t: ${part(2)}`)
    case 'mphantom':
      return `#hide($${row(element)}$)`
    case 'menclose':
      return enclosed(element)
    case 'mstyle':
      return styled(element)
    case 'mtable':
      return table(element)
    default:
      return row(element)
  }
}

/** Typst's math for some TeX, unless it is beyond the converter. */
export function toTypstMath(tex: string, isBlock: boolean): string | undefined {
  const math = mathTree(tex, isBlock)
  return math && (row(math) || NOTHING)
}

import type { Element } from 'hast'
import { type Content, type Font, hast, type MeaningOf } from '../toolkit.ts'
import { call, length, literal, quoted } from './syntax.ts'

const { codeOf, idOf, isInline, meaningOf } = hast

/** What inline content needs from the book that it is in. */
export interface BookContext {
  /** The Typst label for an id, or nothing if no link leads to it. */
  label(id: string | undefined): string
  /** The number of the section with this id. */
  numberOf(id: string): string | undefined
  /** Typst's math for some TeX, or `undefined` if it cannot be converted. */
  formula(tex: string, isBlock: boolean): string | undefined
  footnote(content: readonly Content[]): string
  /** The words around a page number, such as `page {}`. */
  readonly pagePhrase: string
}

/** In a title, font sizes follow the title's. In an example, letters keep their columns. */
export type Place = 'text' | 'title' | 'example' | 'signature'

/** The template's function for each font. */
const FONTS: Record<Font, string | undefined> = {
  b: 'strong',
  cite: 'italic',
  code: 'code',
  command: 'code',
  dataType: 'code',
  definedName: 'code',
  dfn: 'emph',
  dmn: undefined,
  emph: 'emph',
  env: 'code',
  file: 'code',
  headitemfont: 'strong',
  i: 'italic',
  indicateurl: 'code',
  kbd: 'code',
  kbdAsCode: 'code',
  key: 'key',
  math: 'emph',
  option: 'code',
  parameters: 'variable',
  r: 'roman',
  samp: 'code',
  sansserif: undefined,
  sc: 'capitals',
  scInDisplay: 'capitals',
  slanted: 'italic',
  strong: 'strong',
  sub: 'sub',
  sup: 'super',
  t: 'code',
  termInExample: 'code',
  titlefont: undefined,
  typedParameters: 'code',
  var: 'variable',
  verb: 'code',
}
const VARIANTS: Record<Place, Readonly<Record<string, string>>> = {
  text: {},
  signature: {},
  title: { code: 'title-code', key: 'title-code', variable: 'italic', roman: 'text' },
  example: { variable: 'italic', code: 'text' },
}

/** Typst refuses content that is nested too deeply, so what lies deeper than this is set as plain text. */
export const DEEPEST = 12

export const imagePath = (path: string): string => `/images/${path}`

function image({ src, alt, ...given }: MeaningOf<'image'>): string {
  const [width, height] = [length(given.width), length(given.height)]
  const path = quoted(imagePath(decodeURIComponent(src)))
  const picture = (size: string): string => `image(${path}, alt: ${quoted(alt)}${size})`
  // The author's width may be meant for larger paper.
  if (width) return `#box(layout(room => ${picture(`, width: calc.min(${width}, room.width)`)}))`
  return `#box(${picture(height ? `, height: ${height}` : '')})`
}

function link({ properties: { href } }: Element, body: string, book: BookContext, withPage: boolean): string {
  if (typeof href !== 'string' || !body) return body
  if (!href.startsWith('#')) return call('web', body, quoted(href))
  const id = href.slice(1)
  if (!withPage) return call('refer', body, quoted(id))
  const number = book.numberOf(id)
  const prefix = number ? `${/^\S+$/.test(number) ? '§' : ''}${number}\u00a0` : ''
  const [before, after = ''] = book.pagePhrase.replaceAll(' ', '\u00a0').split('{}')
  return call('refer-to-page', literal(prefix) + body, quoted(id), quoted(`, ${before}`), quoted(after))
}

export function math(element: Element, book: BookContext, isBlock: boolean): string {
  const tex = codeOf(element.children)
  const formula = book.formula(tex, isBlock)
  if (formula !== undefined) return `#formula(${quoted(formula)}, ${quoted(tex)}, ${isBlock})`
  return isBlock ? call('quotation', call('italic', literal(tex))) : call('italic', literal(tex))
}

function inFont(name: Font, body: string, place: Place): string {
  if (name === 'titlefont') return call('text', body, 'size: 2em', 'fill: accent')
  const font = FONTS[name]
  if (!font || !body) return body
  const styled = call(VARIANTS[place][font] ?? font, body)
  return name === 'definedName' ? call('strong', styled) : styled
}

function writeElement(element: Element, book: BookContext, place: Place, depth: number): string {
  const meaning = meaningOf(element)
  const body = (): string => writeInlines(element.children, book, place, depth + Number(meaning.kind === 'font'))
  if (!isInline(meaning) || (meaning.kind === 'font' && depth >= DEEPEST)) return body()
  switch (meaning.kind) {
    case 'font':
      return inFont(meaning.name, body(), place)
    case 'token':
      return call(`hl-${meaning.name}`, body())
    case 'lineBreak':
      return '#linebreak()'
    case 'image':
      return image(meaning)
    case 'footnote':
      return book.footnote(element.children)
    case 'math':
      return math(element, book, false)
    case 'reference':
      return link(element, body(), book, place !== 'title' && meaning.name !== 'link')
    case 'link':
    case 'externalReference':
    case 'contentsLink':
    case 'permalink':
      return link(element, body(), book, false)
    case 'span':
    case 'category':
    case 'indexPlace':
      return body()
  }
}

/** Typst would break a definition's line inside `:test-not`, and not before it. */
const withWholeWords = (value: string): string =>
  value
    .split(/([^ ]{0,30}[-:][^ ]{0,30})/)
    .map((piece, position) => (position % 2 === 1 ? `#box(${quoted(piece)})` : literal(piece)))
    .join('')

export function writeInlines(content: readonly Content[], book: BookContext, place: Place = 'text', depth = 0): string {
  const write = place === 'signature' ? withWholeWords : literal
  let markup = ''
  let text = ''
  for (const node of content) {
    if (node.type === 'text') text += node.value
    if (node.type !== 'element') continue
    markup += write(text) + book.label(idOf(node)) + writeElement(node, book, place, depth)
    text = ''
  }
  return markup + write(text)
}

import type { Element } from 'hast'
import { classesOf, codeOf, idOf, isA } from '../flow.ts'
import type { Content } from '../html/hast.ts'
import { call, length, literal, quoted } from './syntax.ts'

/** What the writing of text needs from the book around it. */
export interface Surroundings {
  /** The markup that lets a link find an id, if any does. */
  mark(id: string | undefined): string
  /** The number of the section that has an id. */
  numberOf(id: string): string | undefined
  /** Typst's math for some TeX, if it can be had. */
  formula(tex: string): string | undefined
  footnote(aside: Element): string
  /** What stands before a page number. */
  readonly pageWord: string
}

/** In a title, the sizes of fonts follow that of the title. In an example, letters keep their columns. */
export type Place = 'text' | 'title' | 'example'

const BY_CLASS = new Map(Object.entries({ key: 'key', r: 'roman', sc: 'capitals', 'def-name': 'code' }))
const BY_TAG = new Map(
  Object.entries({
    code: 'code',
    kbd: 'code',
    samp: 'code',
    var: 'variable',
    em: 'emph',
    cite: 'italic',
    i: 'italic',
    b: 'strong',
    strong: 'strong',
    sub: 'sub',
    sup: 'super',
  }),
)
const VARIANTS: Record<Place, Readonly<Record<string, string>>> = {
  text: {},
  title: { code: 'title-code', key: 'title-code', variable: 'italic', roman: 'text' },
  example: { variable: 'italic', code: 'text' },
}
const WITH_PAGE = ['xref', 'pxref', 'ref']

export const imagePath = (path: string): string => `/images/${path}`

function image({ properties: { src, alt, dataWidth, dataHeight } }: Element): string {
  const [width, height] = [length(dataWidth), length(dataHeight)]
  const path = quoted(imagePath(decodeURIComponent(String(src))))
  const picture = (size: string): string => `image(${path}, alt: ${quoted(String(alt))}${size})`
  // The author's width may be meant for larger paper.
  if (width) return `#box(layout(room => ${picture(`, width: calc.min(${width}, room.width)`)}))`
  return `#box(${picture(height ? `, height: ${height}` : '')})`
}

function anchor(element: Element, body: string, book: Surroundings, place: Place): string {
  const { href } = element.properties
  if (typeof href !== 'string' || !body) return body
  if (!href.startsWith('#')) return call('web', body, quoted(href))
  const id = href.slice(1)
  if (place === 'title' || !WITH_PAGE.some((name) => isA(element, name))) return call('refer', body, quoted(id))
  const number = book.numberOf(id)
  const prefix = number ? `${/^\S+$/.test(number) ? '§' : ''}${number}\u00a0` : ''
  return `${call('refer', literal(prefix) + body, quoted(id))}${literal(`, ${book.pageWord}\u00a0`)}#page-of(${quoted(id)})`
}

export function math(element: Element, book: Surroundings, isBlock: boolean): string {
  const tex = codeOf(element.children)
  const formula = book.formula(tex)
  if (formula !== undefined) return `#formula(${quoted(formula)}, block: ${isBlock})`
  return isBlock ? call('quotation', call('italic', literal(tex))) : call('italic', literal(tex))
}

function writeElement(element: Element, book: Surroundings, place: Place): string {
  const { tagName, children } = element
  if (tagName === 'br') return '#linebreak()'
  if (tagName === 'img') return image(element)
  if (tagName === 'aside') return book.footnote(element)
  if (isA(element, 'math')) return math(element, book, false)
  const body = writeInlines(children, book, place)
  if (tagName === 'a') return anchor(element, body, book, place)
  if (isA(element, 'titlefont')) return call('text', body, 'size: 2em', 'fill: accent')
  const style = BY_CLASS.get(classesOf(element)[0] ?? '') ?? BY_TAG.get(tagName)
  if (!style || !body) return body
  const styled = call(VARIANTS[place][style] ?? style, body)
  return isA(element, 'def-name') ? call('strong', styled) : styled
}

export function writeInlines(content: readonly Content[], book: Surroundings, place: Place = 'text'): string {
  let markup = ''
  for (const node of content) {
    if (node.type === 'text') markup += literal(node.value)
    else if (node.type === 'element') markup += book.mark(idOf(node)) + writeElement(node, book, place)
  }
  return markup
}

/**
 * Finds the meaning of an element that carries none. That is plain HTML, such as an `<li>`, or the hast that a user's
 * handler made or changed, which may use GNU's classes. No other file reads meaning out of classes or styles.
 */
import type { Element } from 'hast'
import { NOTHING } from '../../syntax/tree.ts'
import { type Content, childElements, isBlock, text } from './hast.ts'
import { create } from './markup.ts'
import type { BlockMeaning, Font, InlineMeaning, Meaning } from './meaning.ts'

const classesOf = ({ properties: { className } }: Element): readonly string[] =>
  Array.isArray(className) ? className.map(String) : NOTHING

/** The first of `names` that is a class of the element. */
function classAmong<Name extends string>(element: Element, names: readonly Name[], suffix = ''): Name | undefined {
  const classes = classesOf(element)
  if (classes.length === 0) return undefined
  for (const name of names) if (classes.includes(name + suffix)) return name
  return undefined
}

const optional = (value: unknown): string | undefined => (value === undefined ? undefined : String(value))

const FONT_OF_TAG = new Map<string, Font>([
  ['b', 'b'],
  ['cite', 'cite'],
  ['code', 't'],
  ['dfn', 'dfn'],
  ['em', 'emph'],
  ['i', 'i'],
  ['kbd', 'kbd'],
  ['samp', 'samp'],
  ['strong', 'strong'],
  ['sub', 'sub'],
  ['sup', 'sup'],
  ['tt', 't'],
  ['var', 'var'],
])

const FONT_OF_CLASS = new Map<string, Font>([
  ['key', 'key'],
  ['r', 'r'],
  ['sc', 'sc'],
  ['def-name', 'definedName'],
  ['titlefont', 'titlefont'],
])

function readFont(element: Element): Font | undefined {
  const classes = classesOf(element)
  if (element.tagName === 'code' && classes.includes('code')) return 'code'
  return FONT_OF_CLASS.get(classes[0] ?? '') ?? FONT_OF_TAG.get(element.tagName)
}

function readCategory({ children }: Element): InlineMeaning {
  const label = children.filter((child) => child.type !== 'element' || child.tagName !== 'br')
  const endsLine = label.length < children.length
  const end = label.findLastIndex((child) => child.type !== 'text' || child.value.trim() !== '')
  const last = label[end]
  if (last?.type === 'text') label.splice(end, label.length, text(last.value.replace(/\s*[:：]\s*$/, '')))
  return { kind: 'category', label, endsLine }
}

function readLink(element: Element): InlineMeaning {
  if (classAmong(element, ['copiable-link'])) return { kind: 'permalink' }
  const name = classAmong(element, ['xref', 'pxref', 'ref'])
  return name ? { kind: 'reference', name } : { kind: 'link' }
}

function readInline(element: Element): InlineMeaning {
  const { tagName, properties } = element
  if (tagName === 'br') return { kind: 'lineBreak' }
  if (tagName === 'aside') return { kind: 'footnote', number: String(properties.dataNumber) }
  if (tagName === 'img') {
    const [width, height] = [optional(properties.dataWidth), optional(properties.dataHeight)]
    return { kind: 'image', src: String(properties.src), alt: String(properties.alt ?? ''), width, height }
  }
  const special = classAmong(element, ['math', 'category-def', 'index-place'])
  if (special === 'category-def') return readCategory(element)
  if (special) return { kind: special === 'math' ? 'math' : 'indexPlace' }
  if (tagName === 'a') return readLink(element)
  const name = readFont(element)
  return name ? { kind: 'font', name } : { kind: 'span' }
}

function readHeading(element: Element): BlockMeaning {
  const { dataLevel, dataNumber = '', dataCommand } = element.properties
  if (dataLevel === undefined)
    return { kind: 'heading', rank: Number(element.tagName[1]), name: classAmong(element, ['part', 'index-initial']) }
  return { kind: 'section', level: Number(dataLevel), number: String(dataNumber), command: String(dataCommand) }
}

function readMark(list: Element): string {
  const own = /^list-style-type: (?:'(.*) '|none)$/.exec(String(list.properties.style))
  if (!own) return classAmong(list, ['mark-minus']) ? '−' : '•'
  return (own[1] ?? '').replace(/\\([\da-f]{1,2}) /g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
}

function readWidths(table: Element): number[] {
  return childElements(table)
    .filter(({ tagName }) => tagName === 'colgroup')
    .flatMap(childElements)
    .map(({ properties }) => Number(/\d+/.exec(String(properties.style))?.[0] ?? 0))
}

function readDisplay(element: Element): BlockMeaning | undefined {
  const name = classAmong(element, ['lisp', 'example', 'display', 'format'])
  const labels = classesOf(element).flatMap((each) => /^user-(.*)/.exec(each)?.[1] ?? [])
  return name && { kind: 'display', name, isSmall: false, labels }
}

/** The blocks that one class is enough to tell. */
const BLOCK_OF_CLASS = new Map<string, BlockMeaning>([
  ['displaymath', { kind: 'displayMath' }],
  ['printindex', { kind: 'index' }],
  ['index-initial', { kind: 'indexInitial' }],
  ['cartouche', { kind: 'cartouche' }],
  ['float', { kind: 'float' }],
  ['group', { kind: 'group' }],
  ['quotation', { kind: 'quotation', isSmall: false }],
  ['indentedblock', { kind: 'indented', isSmall: false }],
  ['center', { kind: 'aligned', alignment: 'center' }],
  ['flushright', { kind: 'aligned', alignment: 'flushright' }],
  ['flushleft-paragraph', { kind: 'paragraph', alignment: 'flushleft' }],
  ['flushright-paragraph', { kind: 'paragraph', alignment: 'flushright' }],
  ['caption', { kind: 'caption', source: 'caption' }],
  ['shortcaption', { kind: 'caption', source: 'shortcaption' }],
  ['type-number-float', { kind: 'caption', source: undefined }],
  ['title', { kind: 'titlePageLine', name: 'title' }],
  ['subtitle', { kind: 'titlePageLine', name: 'subtitle' }],
  ['author', { kind: 'titlePageLine', name: 'author' }],
  ['def-block', { kind: 'definition', name: 'defblock', form: undefined }],
  ['def-line', { kind: 'definitionLine', name: 'defline', form: 'defline' }],
])

function readBlockClass(element: Element): BlockMeaning | undefined {
  const { dataAmount, dataDepth = 0 } = element.properties
  for (const name of classesOf(element)) {
    if (name === 'space') return { kind: 'space', amount: String(dataAmount) }
    if (name === 'index-line') return { kind: 'indexLine', depth: Number(dataDepth) }
    const meaning = BLOCK_OF_CLASS.get(name)
    if (meaning) return meaning
  }
  return undefined
}

function readBlock(element: Element): BlockMeaning {
  const { tagName, properties } = element
  if (/^h\d$/.test(tagName)) return readHeading(element)
  if (tagName === 'pre' && !classAmong(element, ['displaymath'])) {
    const display = classAmong(element, ['example', 'lisp', 'display', 'format'], '-preformatted')
    return { kind: 'preformatted', name: display ?? classAmong(element, ['verbatim']) }
  }
  if (tagName === 'ul') return { kind: 'itemize', mark: readMark(element) }
  if (tagName === 'ol')
    return { kind: 'enumerate', start: Number(properties.start ?? 1), numbering: String(properties.type ?? 1) }
  const byClass = properties.className && (readBlockClass(element) ?? readDisplay(element))
  if (byClass) return byClass
  if (tagName === 'p') return { kind: 'paragraph', alignment: undefined }
  if (tagName === 'blockquote') return { kind: 'quotation', isSmall: false }
  if (tagName === 'dl') return { kind: 'terms', name: 'table' }
  if (tagName === 'table') return { kind: 'multitable', widths: readWidths(element) }
  return { kind: tagName === 'hr' ? 'rule' : 'division' }
}

export const meaningOf = (element: Element): Meaning =>
  element.meaning ?? (isBlock(element) ? readBlock(element) : readInline(element))

export const isKind = (node: Content | undefined, kind: Meaning['kind']): boolean =>
  node?.type === 'element' && meaningOf(node).kind === kind

function isAsCreated(element: Element, meaning: Meaning): boolean {
  const { tagName, properties, children } = create(meaning)
  const names = Object.keys({ ...properties, ...element.properties }).filter((name) => name !== 'id' && name !== 'href')
  if (tagName !== element.tagName) return false
  if (names.some((name) => String(properties[name]) !== String(element.properties[name]))) return false
  if (meaning.kind === 'multitable') return String(meaning.widths) === String(readWidths(element))
  if (meaning.kind !== 'category') return true
  return (
    children.length === element.children.length &&
    meaning.label.every((node, position) => node === element.children[position])
  )
}

/** A handler may change the markup that it is given. The change must win, so such an element loses its meaning. */
export function dropStaleMeanings(content: readonly Content[]): void {
  for (const node of content) {
    if (node.type !== 'element') continue
    if (node.meaning && !isAsCreated(node, node.meaning)) node.meaning = undefined
    // A handler in JavaScript may leave out the children of a void element.
    dropStaleMeanings(node.children ?? [])
  }
}

/** Reads HTML content as a browser would: as blocks, and runs of text between them. */
import type { Element } from 'hast'
import { type Content, childElements, isBlock, text, textOf } from './html/hast.ts'
import { isKind, meaningOf } from './html/read-markup.ts'

export const isAbsolute = (url: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(url)

export const idOf = ({ properties: { id } }: Element): string | undefined => (typeof id === 'string' && id) || undefined

/** All the elements in some content, outermost first. */
export function elementsOf(content: readonly Content[], into: Element[] = []): Element[] {
  for (const node of content) {
    if (node.type !== 'element') continue
    into.push(node)
    elementsOf(node.children, into)
  }
  return into
}

export function unlink(anchor: Element): void {
  anchor.tagName = 'span'
  anchor.properties = { id: anchor.properties.id }
  anchor.meaning = undefined
}

export const rowsOf = (table: Element): Element[] =>
  childElements(table).flatMap((part) => (part.tagName === 'tr' ? [part] : rowsOf(part)))

/** Whether a node shows nothing. It may still hold ids. */
export const isEmpty = (node: Content): boolean =>
  node.type === 'element' ? node.tagName !== 'img' && node.children.every(isEmpty) : !/[^ \t\n]/.test(node.value)

/** The text of a `<pre>` or of code, without that of its footnotes. */
export function codeOf(content: readonly Content[]): string {
  let code = ''
  for (const node of content) {
    if (node.type === 'text') code += node.value
    else if (node.type !== 'element') code += textOf([node])
    else if (isKind(node, 'lineBreak')) code += '\n'
    else if (!isKind(node, 'footnote')) code += codeOf(node.children)
  }
  return code
}

function addTidied(content: readonly Content[], into: Content[]): Content[] {
  for (const node of content) {
    if (node.type !== 'element') {
      into.push(node)
      continue
    }
    const { kind } = meaningOf(node)
    if (kind === 'group') addTidied(node.children, into)
    if (kind === 'group' || kind === 'permalink') continue
    // Most elements hold one text, in which there is nothing to tidy.
    if (node.children.length !== 1 || node.children[0]?.type === 'element') node.children = tidy(node.children)
    if (!isJoinable(node) || !joinPre(into, node)) into.push(node)
  }
  return into
}

/** Drops permalinks, and joins the `<pre>`s into which `@group` and `@exdent` cut an example. */
export const tidy = (content: readonly Content[]): Content[] => addTidied(content, [])

function isJoinable(element: Element): boolean {
  const meaning = meaningOf(element)
  return meaning.kind === 'preformatted' && meaning.name !== 'verbatim'
}

/** Appends a `<pre>` to the one at the end of `content`, if there is one. */
function joinPre(content: Content[], pre: Element): boolean {
  const position = content.findLastIndex((node) => (node.type === 'element' && isBlock(node)) || !isEmpty(node))
  const before = content[position]
  if (before?.type !== 'element' || !isJoinable(before)) return false
  const marks = content.splice(position + 1).filter((node) => node.type === 'element')
  const newline = codeOf(before.children).endsWith('\n') ? [] : [text('\n')]
  before.children = [...before.children, ...newline, ...marks, ...pre.children]
  return true
}

const UNEVEN_SPACE = /[\t\n]| {2}/
/** Chinese and Japanese have no spaces between words, so the end of a source line must not become one. */
const BREAK_IN_WORDS = /(?<=[\u3000-\u9fff])\n(?=[\u3000-\u9fff])/g
const SPACES = /[\t\n][ \t\n]*| [ \t\n]+/g

/** How far a line has come. */
interface Line {
  /** The last text, while nothing else has followed it. */
  open: { value: string } | undefined
  afterSpace: boolean
}

function endLine(line: Line): void {
  if (line.open?.value.endsWith(' ')) line.open.value = line.open.value.slice(0, -1)
  line.afterSpace = true
}

function collapseIn(content: readonly Content[], line: Line): void {
  for (const node of content) {
    if (node.type === 'text') {
      if (UNEVEN_SPACE.test(node.value)) node.value = node.value.replace(BREAK_IN_WORDS, '').replace(SPACES, ' ')
      if (line.afterSpace && node.value.startsWith(' ')) node.value = node.value.slice(1)
      if (node.value === '') continue
      line.open = node
      line.afterSpace = node.value.endsWith(' ')
    } else if (node.type !== 'element' || isKind(node, 'image') || isKind(node, 'footnote')) {
      line.open = undefined
      line.afterSpace = false
    } else if (isKind(node, 'lineBreak')) endLine(line)
    else collapseIn(node.children, line)
  }
}

/** Makes each stretch of white space one space, and drops those at the ends of lines. It changes the run itself. */
export function collapseSpace(run: Content[]): Content[] {
  const line: Line = { open: undefined, afterSpace: true }
  collapseIn(run, line)
  endLine(line)
  return run
}

/** Splits content into blocks and the runs of text between them. */
export function partition(content: readonly Content[]): (Element | Content[])[] {
  const parts: (Element | Content[])[] = []
  for (const node of content) {
    const last = parts.at(-1)
    if (node.type === 'element' && isBlock(node)) parts.push(node)
    else if (Array.isArray(last)) last.push(node)
    else parts.push([node])
  }
  return parts.map((part) => (Array.isArray(part) ? collapseSpace(part) : part))
}

/** In a book that is one file, an id may stand only once, and a link must lead to one. Returns the ids linked to. */
export function pruneLinks(content: readonly Content[], isOutside: (href: string) => boolean): Set<string> {
  const elements = elementsOf(content)
  const ids = new Set<string>()
  const linked = new Set<string>()
  for (const each of elements) {
    const id = idOf(each)
    if (id === undefined || ids.has(id)) each.properties.id = undefined
    else ids.add(id)
  }
  for (const each of elements) {
    const { href } = each.properties
    if (each.tagName !== 'a' || typeof href !== 'string' || isOutside(href)) continue
    const id = href.slice(href.indexOf('#') + 1)
    if (href.includes('#') && ids.has(id)) linked.add(id)
    else unlink(each)
  }
  return linked
}

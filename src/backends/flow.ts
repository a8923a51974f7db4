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
  const pieces = content.map((node) => {
    if (node.type !== 'element') return textOf([node])
    const { kind } = meaningOf(node)
    return kind === 'footnote' ? '' : kind === 'lineBreak' ? '\n' : codeOf(node.children)
  })
  return pieces.join('')
}

/** Drops permalinks, and joins the `<pre>`s into which `@group` and `@exdent` cut an example. */
export function tidy(content: readonly Content[]): Content[] {
  const tidied: Content[] = []
  for (const node of content.flatMap((each) =>
    each.type === 'element' && isKind(each, 'group') ? tidy(each.children) : each,
  )) {
    if (isKind(node, 'permalink')) continue
    if (node.type === 'element') node.children = tidy(node.children)
    if (node.type !== 'element' || !isJoinable(node) || !joinPre(tidied, node)) tidied.push(node)
  }
  return tidied
}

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

/** Makes each stretch of white space one space, and drops those at the ends of lines. It changes the run itself. */
export function collapseSpace(run: Content[]): Content[] {
  let open: { value: string } | undefined
  let afterSpace = true
  const endLine = (): void => {
    if (open) open.value = open.value.replace(/ $/, '')
    afterSpace = true
  }
  const visit = (node: Content): void => {
    if (node.type === 'text') {
      // Chinese and Japanese have no spaces between words, so the end of a source line must not become one.
      node.value = node.value.replace(/(?<=[\u3000-\u9fff])\n(?=[\u3000-\u9fff])/g, '').replace(/[ \t\n]+/g, ' ')
      if (afterSpace) node.value = node.value.replace(/^ /, '')
      if (node.value) [open, afterSpace] = [node, node.value.endsWith(' ')]
    } else if (node.type !== 'element' || isKind(node, 'image') || isKind(node, 'footnote')) {
      ;[open, afterSpace] = [undefined, false]
    } else if (isKind(node, 'lineBreak')) endLine()
    else node.children.forEach(visit)
  }
  run.forEach(visit)
  endLine()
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

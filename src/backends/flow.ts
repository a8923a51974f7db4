/** Reads HTML content as a browser would: as blocks, and runs of text between them. */
import type { Element } from 'hast'
import { type Content, text, textOf } from './html/hast.ts'

const BLOCKS = new Set(
  'blockquote dd details div dl dt figure h1 h2 h3 h4 h5 h6 hr li ol p pre section table ul'.split(' '),
)

export const isAbsolute = (url: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(url)

export const isBlock = (node: Content): node is Element => node.type === 'element' && BLOCKS.has(node.tagName)

export function classesOf({ properties: { className } }: Element): string[] {
  return Array.isArray(className) ? className.map(String) : []
}

export const isA = (node: Content | undefined, className: string): boolean =>
  node?.type === 'element' && classesOf(node).includes(className)

export const idOf = ({ properties: { id } }: Element): string | undefined => (typeof id === 'string' && id) || undefined

export const childElements = ({ children }: Element): Element[] => children.filter((child) => child.type === 'element')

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
}

export const rowsOf = (table: Element): Element[] =>
  childElements(table).flatMap((part) => (part.tagName === 'tr' ? [part] : rowsOf(part)))

/** It shows nothing, though it may hold ids. */
export const isEmpty = (node: Content): boolean =>
  node.type === 'element' ? node.tagName !== 'img' && node.children.every(isEmpty) : !/[^ \t\n]/.test(node.value)

/** The text of a `<pre>` or of code, without that of its footnotes. */
export function codeOf(content: readonly Content[]): string {
  const pieces = content.map((node) => {
    if (node.type !== 'element') return textOf([node])
    return node.tagName === 'aside' ? '' : node.tagName === 'br' ? '\n' : codeOf(node.children)
  })
  return pieces.join('')
}

/** Drops permalinks, and joins the `<pre>`s into which `@group` and `@exdent` cut an example. */
export function tidy(content: readonly Content[]): Content[] {
  const tidied: Content[] = []
  for (const node of content.flatMap((each) =>
    each.type === 'element' && isA(each, 'group') ? tidy(each.children) : each,
  )) {
    if (isA(node, 'copiable-link')) continue
    if (node.type === 'element') node.children = tidy(node.children)
    if (node.type !== 'element' || node.tagName !== 'pre' || !joinPre(tidied, node)) tidied.push(node)
  }
  return tidied
}

function joinPre(content: Content[], pre: Element): boolean {
  const position = content.findLastIndex((node) => isBlock(node) || !isEmpty(node))
  const before = content[position]
  if (before?.type !== 'element' || before.tagName !== 'pre' || isA(before, 'verbatim') || isA(pre, 'verbatim'))
    return false
  const marks = content.splice(position + 1).filter((node) => node.type === 'element')
  const newline = codeOf(before.children).endsWith('\n') ? [] : [text('\n')]
  before.children = [...before.children, ...newline, ...marks, ...pre.children]
  return true
}

/** Makes each stretch of white space one space, and drops those at the ends of lines. It changes the run itself. */
function collapse(run: Content[]): Content[] {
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
    } else if (node.type !== 'element' || node.tagName === 'img' || node.tagName === 'aside') {
      ;[open, afterSpace] = [undefined, false]
    } else if (node.tagName === 'br') endLine()
    else node.children.forEach(visit)
  }
  run.forEach(visit)
  endLine()
  return run
}

/** Parts content into its blocks, and the runs of text between them. */
export function partition(content: readonly Content[]): (Element | Content[])[] {
  const parts: (Element | Content[])[] = []
  for (const node of content) {
    const last = parts.at(-1)
    if (isBlock(node)) parts.push(node)
    else if (Array.isArray(last)) last.push(node)
    else parts.push([node])
  }
  return parts.map((part) => (Array.isArray(part) ? collapse(part) : part))
}

/** The content of a heading or a term, as one run of text. */
export const runOf = ({ children }: Element): Content[] => collapse(children)

/** In a book that is one file, an id may stand only once, and a link must lead to one. Returns the ids linked to. */
export function mendLinks(content: readonly Content[], isOutside: (href: string) => boolean): Set<string> {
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

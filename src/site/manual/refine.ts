/** Makes makeinfo's markup into that of a page for today's browsers and screen readers. Its ids stay. */
import type { Element } from 'hast'
import { type Content, element, link, tag, text, textOf } from '../../backends/html/hast.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { PageHeading } from '../design.ts'
import { findAll, findByClass, findFirst, hasClass, isElement } from '../elements.ts'
import { Headings, isHeading } from '../headings.ts'
import { joinCjkLines } from '../prose.ts'
import { definitionOf } from './definitions.ts'
import { childDescriptions, pageItem } from './page-tree.ts'

const SECTION_NUMBER = /^(\d+|[A-Z]\.\d+|Appendix [A-Z])(\.\d+)* $/

function markNumber(title: Content[]): void {
  const [first] = title
  if (title.length > 1 && first?.type === 'text' && SECTION_NUMBER.test(first.value))
    title[0] = element('span', 'section-number', [first])
}

function numberContents(list: Element): Element {
  for (const { children } of findAll(list.children, ({ tagName }) => tagName === 'a')) markNumber(children)
  return list
}

/** Each footnote becomes an item of a list, in place of a heading with paragraphs after it. */
function listFootnotes(segment: Element): void {
  const items: Content[] = []
  let body: Content[] = []
  for (const child of segment.children.filter(isElement)) {
    if (hasClass(child, 'footnote-body-heading')) {
      const [back] = child.children.filter(isElement)
      if (back) back.children = [text(textOf(back.children).replace(/[()]/g, ''))]
      body = []
      items.push(tag('li', {}, [...child.children, tag('div', {}, body)]))
    } else body.push(child)
  }
  const heading = textOf(findByClass(segment.children, 'footnotes-heading')?.children ?? [])
  segment.children = [element('p', 'footnotes-heading', [text(heading)]), tag('ol', {}, items)]
}

/** The category is shown as a badge, which needs no colon. */
function dropColon(category: Element): void {
  const colon = category.children.findLastIndex((child) => child.type === 'text' && /^\s*[:：]\s*$/.test(child.value))
  if (colon > 0) category.children.length = colon
}

/** A list of terms must start with a term and end with a description. */
function completeTerms({ children }: Element): void {
  const items = children.filter(isElement)
  if (items[0]?.tagName === 'dd') children.unshift(tag('dt', {}))
  if (items.at(-1)?.tagName === 'dt') children.push(tag('dd', {}))
}

class Refiner {
  readonly headings = new Headings()
  private readonly definitionLinks = new Map<string, string | undefined>()
  /** The names whose own descriptions are being read, in which a link to them would lead nowhere new. */
  private described: readonly string[] = []

  constructor(private readonly state: PageState) {}

  /** `isProse`: names in it may become links. */
  visit(nodes: Content[], isProse: boolean): void {
    for (let position = 0; position < nodes.length; position++) {
      const node = nodes[position]
      if (node?.type === 'element') nodes[position] = this.refine(node, isProse)
      else if (node?.type === 'text' && isProse) node.value = joinCjkLines(node.value)
    }
  }

  private refine(node: Element, isProse: boolean): Content {
    const { tagName, children } = node
    if (tagName === 'code') return (isProse && this.linkToDefinition(node)) || node
    if (tagName === 'a') return this.refineLink(node)
    if (isHeading(node)) return this.refineHeading(node)
    if (tagName === 'dl') return this.refineTerms(node, isProse)
    if (tagName === 'dt' && hasClass(node, 'def-line')) return this.refineSignature(node)
    if (tagName === 'ul' && hasClass(node, 'mini-toc')) return this.describeSubsections(node)
    if (tagName === 'ul' && hasClass(node, 'toc-numbered-mark')) return numberContents(node)
    if (tagName === 'div' && hasClass(node, 'footnotes-segment')) listFootnotes(node)
    if (tagName === 'th' && children.length === 0) node.tagName = 'td'
    else if (tagName === 'th') node.properties.scope = 'col'
    this.visit(children, isProse && tagName !== 'pre' && !hasClass(node, 'printindex'))
    return tagName === 'table' ? element('div', 'table-scroll', [node]) : node
  }

  private refineLink(anchor: Element): Content {
    if (hasClass(anchor, 'copiable-link')) {
      anchor.children = []
      anchor.properties.ariaLabel = 'Link to this place'
    }
    return anchor
  }

  private refineHeading(heading: Element): Content {
    this.visit(heading.children, false)
    if (hasClass(heading, 'part')) return { ...heading, tagName: 'p' }
    const [{ children: title } = heading] = heading.children.filter(isElement)
    markNumber(title)
    const href = findByClass(title, 'copiable-link')?.properties.href
    this.headings.add(heading, typeof href === 'string' ? href : undefined)
    return heading
  }

  private refineTerms(list: Element, isProse: boolean): Content {
    const outer = this.described
    completeTerms(list)
    this.visit(list.children, isProse)
    this.described = outer
    return list
  }

  private refineSignature(line: Element): Content {
    const name = textOf(findByClass(line.children, 'def-name')?.children ?? [])
    const category = findByClass(line.children, 'category-def')
    if (category) dropColon(category)
    if (name && line.properties.id) this.headings.addDefinition(`#${line.properties.id}`, name)
    this.described = [...this.described, name]
    this.visit(line.children, false)
    return line
  }

  private linkToDefinition(code: Element): Content | undefined {
    const { state, definitionLinks } = this
    const name = hasClass(code, 'code') ? textOf(code.children) : ''
    if (!name || this.described.includes(name)) return undefined
    if (!definitionLinks.has(name)) {
      const address = state.context.ask(definitionOf, name)
      definitionLinks.set(name, address && state.href(address))
    }
    const href = definitionLinks.get(name)
    return href === undefined ? undefined : link(href, [code], 'def-link')
  }

  private describeSubsections(list: Element): Content {
    const descriptions = new Map(this.state.context.ask(childDescriptions, this.state.file))
    const anchors = findAll(list.children, ({ tagName }) => tagName === 'a')
    // "On this page" lists these already.
    if (anchors.every(({ properties }) => String(properties.href).startsWith('#'))) return text('')
    for (const anchor of anchors) {
      const description = descriptions.get(String(anchor.properties.href))
      anchor.children = [tag('span', {}, anchor.children)]
      if (description) anchor.children.push(text(' '), element('span', 'description', [text(description)]))
    }
    return list
  }
}

/** Refines a page's content in place, and returns its headings and definitions. */
export function refineContent(state: PageState, content: Content[]): PageHeading[] {
  const refiner = new Refiner(state)
  const isTitle = (node: Element): boolean =>
    isHeading(node) && !hasClass(node, 'part') && !hasClass(node, 'index-initial')
  if (!findFirst(content, isTitle))
    content.unshift(tag('h1', {}, [text(state.context.ask(pageItem, state.file)?.title ?? '')]))
  refiner.visit(content, true)
  return refiner.headings.entries
}

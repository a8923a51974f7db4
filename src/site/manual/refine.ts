/** Adapts a page's content to today's browsers and screen readers. Its ids stay those of makeinfo. */

import type { Element } from 'hast'
import { type Content, element, tag, text, textOf } from '../../backends/html/hast.ts'
import type { Font, MeaningOf } from '../../backends/html/meaning.ts'
import { isKind, meaningOf } from '../../backends/html/read-markup.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { PageHeading } from '../design.ts'
import { findAll, findFirst, isElement } from '../elements.ts'
import { Headings } from '../headings.ts'
import { AutoLinker, isCode } from '../links/auto-linker.ts'
import type { LinkRules } from '../links/link-rules.ts'
import { joinCjkLines } from '../prose.ts'
import type { Say } from '../wording.ts'
import { childDescriptions, pageItem } from './page-tree.ts'

/** Wraps the first child of a title, which is its number, so that it can be styled. */
function markNumber(title: Content[]): void {
  title[0] = element('span', 'section-number', title.slice(0, 1))
}

function numberContents(list: Element): Element {
  for (const anchor of findAll(list.children, ({ tagName }) => tagName === 'a')) {
    const meaning = meaningOf(anchor)
    if (meaning.kind === 'contentsLink' && meaning.number) markNumber(anchor.children)
  }
  return list
}

const isNewline = (node: Content): boolean => node.type === 'text' && node.value === '\n'

/** The footnotes as a list. GNU's HTML has a heading for each. */
function footnoteList({ title, notes }: MeaningOf<'footnotes'>): Content[] {
  const items = notes.map(({ id, href, mark, content }) => {
    const body = content.filter((node) => !isNewline(node))
    return tag('li', {}, [tag('a', { id, href }, [text(mark)]), tag('div', {}, body)])
  })
  return [element('p', 'footnotes-heading', [text(title)]), tag('ol', {}, items)]
}

function hasFont(node: Element, font: Font): boolean {
  const meaning = meaningOf(node)
  return meaning.kind === 'font' && meaning.name === font
}

/** A list of terms must start with a term and end with a description. */
function completeTerms({ children }: Element): void {
  const items = children.filter(isElement)
  if (items[0]?.tagName === 'dd') children.unshift(tag('dt', {}))
  if (items.at(-1)?.tagName === 'dt') children.push(tag('dd', {}))
}

class Refiner {
  readonly headings = new Headings()

  constructor(
    private readonly state: PageState,
    private readonly say: Say,
    private readonly linker: AutoLinker,
  ) {}

  /** In prose, a name that the manual defines becomes a link. */
  visit(nodes: Content[], isProse: boolean): void {
    for (let position = 0; position < nodes.length; position++) {
      const node = nodes[position]
      if (node?.type === 'element' && isProse && isCode(node)) this.linker.noteUse(nodes, position)
      else if (node?.type === 'element') nodes[position] = this.refine(node, isProse)
      else if (node?.type === 'text' && isProse) node.value = joinCjkLines(node.value)
    }
  }

  private refine(node: Element, isProse: boolean): Content {
    const meaning = meaningOf(node)
    switch (meaning.kind) {
      case 'font':
        return node.tagName === 'code' ? node : this.refineInside(node, isProse)
      case 'permalink':
        node.children = []
        node.properties.ariaLabel = this.say('Link to this place')
        return node
      case 'link':
      case 'reference':
      case 'externalReference':
      case 'contentsLink':
        return node
      case 'category':
        // It is shown as a badge, which needs no colon.
        node.children = meaning.label
        return this.refineInside(node, isProse)
      case 'heading':
      case 'section':
        return this.refineHeading(node, meaning)
      case 'terms':
      case 'definition':
        return this.refineTerms(node, isProse)
      case 'definitionLine':
        return this.refineSignature(node)
      case 'subsections':
        return this.describeSubsections(node)
      case 'contents':
        return meaning.isNumbered ? numberContents(node) : this.refineInside(node, isProse)
      case 'footnotes':
        node.children = footnoteList(meaning)
        return this.refineInside(node, isProse)
      case 'preformatted':
      case 'displayMath':
      case 'index':
        return this.refineInside(node, false)
      case 'span':
      case 'token':
      case 'lineBreak':
      case 'image':
      case 'math':
      case 'footnote':
      case 'indexPlace':
      case 'division':
      case 'paragraph':
      case 'display':
      case 'quotation':
      case 'indented':
      case 'aligned':
      case 'group':
      case 'cartouche':
      case 'itemize':
      case 'enumerate':
      case 'multitable':
      case 'float':
      case 'caption':
      case 'titlePageLine':
      case 'space':
      case 'rule':
      case 'indexInitial':
      case 'indexLine':
        return this.refineInside(node, isProse)
    }
  }

  /** Refines an element's children. A table also gets what screen readers and narrow screens need. */
  private refineInside(node: Element, isProse: boolean): Content {
    const { tagName, children } = node
    if (tagName === 'th' && children.length === 0) node.tagName = 'td'
    else if (tagName === 'th') node.properties.scope = 'col'
    this.visit(children, isProse)
    return tagName === 'table' ? element('div', 'table-scroll', [node]) : node
  }

  private refineHeading(heading: Element, meaning: MeaningOf<'heading' | 'section'>): Content {
    this.visit(heading.children, false)
    if (meaning.kind === 'heading' && meaning.name === 'part') return { ...heading, tagName: 'p' }
    const [{ children: title } = heading] = heading.children.filter(isElement)
    if (meaning.kind === 'heading' && meaning.number) markNumber(title)
    const href = findFirst(title, (each) => isKind(each, 'permalink'))?.properties.href
    this.headings.add(heading, typeof href === 'string' ? href : undefined)
    return heading
  }

  private refineTerms(list: Element, isProse: boolean): Content {
    completeTerms(list)
    this.linker.inList(list, () => this.visit(list.children, isProse))
    return list
  }

  private refineSignature(line: Element): Content {
    const name = textOf(findFirst(line.children, (each) => hasFont(each, 'definedName'))?.children ?? [])
    if (name && line.properties.id) this.headings.addDefinition(`#${line.properties.id}`, name)
    this.linker.noteDefinition(name)
    this.visit(line.children, false)
    return line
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

function isTitle(node: Element): boolean {
  const meaning = meaningOf(node)
  return meaning.kind === 'heading' && meaning.name !== 'part' && meaning.name !== 'index-initial'
}

/** Refines a page's content in place, and returns its headings and definitions. */
export function refineContent(state: PageState, content: Content[], say: Say, rules: LinkRules): PageHeading[] {
  const linker = new AutoLinker(state, rules)
  const refiner = new Refiner(state, say, linker)
  if (!findFirst(content, isTitle))
    content.unshift(tag('h1', {}, [text(state.context.ask(pageItem, state.file)?.title ?? '')]))
  refiner.visit(content, true)
  linker.addLinks()
  return refiner.headings.entries
}

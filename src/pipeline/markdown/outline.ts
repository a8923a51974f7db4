/** Finds the nodes of a Markdown manual, and where each `#fragment` leads. */
import type { Element, ElementContent } from 'hast'
import { escapeName } from '../../backends/html/names.ts'
import { findAll, isElement } from '../../site/elements.ts'
import { isHeading } from '../../site/headings.ts'
import { nameHeadings } from '../../site/root/markdown.ts'
import { isWrapper, wordsOf } from './elements.ts'

export interface Section {
  readonly node: string
  /** 1 for a chapter. No level is skipped, whatever the Markdown does. */
  readonly level: number
}

export interface Outline {
  /** The heading that is the manual's title, and so has no node but Top. */
  readonly title: Element | undefined
  readonly sections: ReadonlyMap<Element, Section>
  readonly anchors: ReadonlyMap<Element, string>
  /** For each id, the name of its node or anchor. */
  readonly targets: ReadonlyMap<string, string>
}

/** A node's name is also that of its page, which file systems limit to 255 bytes. */
const LONGEST_FILE_NAME = 160

/** Info readers take `,`, `:`, `.` and parentheses in a name for syntax. Emoji would make it hard to type. */
function nodeName(title: string): string {
  const name = title
    .normalize()
    .replace(/(?<=[\p{L}\p{N}])\.(?=[\p{L}\p{N}])/gu, '-')
    .replace(/[,:.()*`"]|[^\p{L}\p{M}\p{N}!-~]|\p{Variation_Selector}|\u20e3/gu, ' ')
    .replace(/ +/g, ' ')
  const characters = [...name.trim()].slice(0, 70)
  while (escapeName(characters.join('')).length > LONGEST_FILE_NAME) characters.pop()
  return characters.join('').trim() || 'Section'
}

/** Gives names that differ even where case is ignored, as it is by Info readers and by some file systems. */
function uniqueNamer(): (title: string) => string {
  const taken = new Set(['top'])
  return (title) => {
    const wanted = nodeName(title)
    // The page of a node `index` would be that of Top.
    let name = wanted === 'index' ? 'index 1' : wanted
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted} ${number}`
    taken.add(name.toLowerCase())
    return name
  }
}

/** The headings that are not inside a list, a quotation or a table. */
const outerHeadings = (nodes: readonly ElementContent[]): Element[] =>
  nodes
    .filter(isElement)
    .flatMap((node) => (isHeading(node) ? [node] : isWrapper(node) ? outerHeadings(node.children) : []))

const depthOf = ({ tagName }: Element): number => Number(tagName.slice(1))

/** A first `#` heading is the title, unless the front matter has another and there are more such headings. */
function findTitle([first, ...others]: readonly Element[], declared: string | undefined): Element | undefined {
  if (!first || depthOf(first) > 1) return undefined
  const isChapter =
    declared !== undefined && declared !== wordsOf(first.children) && others.some((each) => depthOf(each) === 1)
  return isChapter ? undefined : first
}

const idsOf = ({ tagName, properties: { id, name } }: Element): string[] =>
  [id, tagName === 'a' ? name : undefined].flatMap((value) => (value ? String(value) : []))

/** Texinfo allows no anchor inside these, or may show them more than once. */
const holdsNoAnchors = (element: Element): boolean =>
  isHeading(element) || /^(pre|code|dt|aside|svg)$/.test(element.tagName) || element.properties.href !== undefined

export function outlineOf(content: readonly ElementContent[], declaredTitle: string | undefined): Outline {
  const allHeadings = findAll(content, isHeading)
  const ownIds = new Map(allHeadings.map((heading) => [heading, idsOf(heading)]))
  for (const heading of allHeadings) delete heading.properties.id
  nameHeadings(allHeadings)

  const headings = outerHeadings(content)
  const title = findTitle(headings, declaredTitle)
  const uniqueName = uniqueNamer()
  const sections = new Map<Element, Section>()
  let open: number[] = []
  for (const heading of headings.filter((each) => each !== title)) {
    open = [...open.filter((depth) => depth < depthOf(heading)), depthOf(heading)]
    const words = wordsOf(heading.children) || wordsOf(heading.children, true)
    sections.set(heading, { node: uniqueName(words), level: open.length })
  }

  const anchors = new Map<Element, string>()
  const targets = new Map<string, string>()
  let node = 'Top'
  // An anchor that only precedes a heading stands for that heading.
  let beforeText: Element[] = []
  const walk = (each: ElementContent, allowsAnchors: boolean): void => {
    if (!isElement(each)) {
      if (each.type === 'text' && each.value.trim()) beforeText = []
      return
    }
    const ids = [...idsOf(each), ...(ownIds.get(each) ?? [])]
    const section = sections.get(each)
    if (section) {
      node = section.node
      for (const anchor of beforeText.splice(0)) {
        anchors.delete(anchor)
        for (const id of idsOf(anchor)) targets.set(id, node)
      }
    } else if (allowsAnchors && each !== title && ids[0] && (isHeading(each) || /^(a|span)$/.test(each.tagName))) {
      anchors.set(each, uniqueName(isHeading(each) ? wordsOf(each.children) : ids[0]))
      if (!isHeading(each)) beforeText.push(each)
    }
    for (const id of ids) if (!targets.has(id)) targets.set(id, anchors.get(each) ?? node)
    for (const child of each.children) walk(child, allowsAnchors && !holdsNoAnchors(each))
  }
  for (const each of content) walk(each, true)
  return { title, sections, anchors, targets }
}

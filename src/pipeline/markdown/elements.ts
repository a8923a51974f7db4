/** What the elements of HTML mean for a manual. */
import type { Element, ElementContent } from 'hast'
import { isElement } from '../../site/elements.ts'
import { isHeading } from '../../site/headings.ts'

const named = (names: string): ((node: ElementContent) => boolean) => {
  const set = new Set(names.split(' '))
  return (node) => isElement(node) && set.has(node.tagName)
}

export const isList = named('ul ol')
/** Texinfo has nothing for these, and they hold no text for a reader. */
export const isUnsupported = named('script style svg')
const isStructure = named('ul ol dl blockquote pre table hr')
const isBox = named(
  'p div center details summary section article aside header footer main nav figure figcaption li dt dd',
)

/** An element that cannot stand inside a paragraph, or one such as `<b>` around such an element. */
export function isBlock(node: ElementContent): boolean {
  if (!isElement(node) || isUnsupported(node)) return false
  if (isStructure(node) || isHeading(node)) return true
  // A link around a logo's `<div>` stays a link.
  const isLink = node.tagName === 'a' && node.properties.href !== undefined
  return isBox(node) || node.children.some(isLink ? holdsStructure : isBlock)
}

const holdsStructure = (node: ElementContent): boolean =>
  isElement(node) && (isStructure(node) || isHeading(node) || node.children.some(holdsStructure))

/** A block that only groups others. A heading inside one still starts a node. */
export const isWrapper = (node: Element): boolean =>
  isBlock(node) && !isStructure(node) && !isHeading(node) && node.properties.dataFootnote === undefined

/** The text of some content. With `withImages`, an image counts as its description. */
export function wordsOf(nodes: readonly ElementContent[], withImages = false): string {
  const textOf = (node: ElementContent): string => {
    if (!isElement(node)) return node.type === 'text' ? node.value : ''
    if (node.tagName === 'img') return withImages ? String(node.properties.alt ?? '') : ''
    if (node.tagName === 'br') return ' '
    return isUnsupported(node) ? '' : node.children.map(textOf).join('')
  }
  return nodes
    .map(textOf)
    .join('')
    .replace(/[ \t\n]+/g, ' ')
    .trim()
}

export const offsetOf = ({ position }: ElementContent): number | undefined => position?.start.offset

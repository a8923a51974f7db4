import type { Element } from 'hast'
import type { Html, PhrasingContent } from 'mdast'
import { codeOf, elementsOf, idOf, isA } from '../flow.ts'
import type { Content } from '../html/hast.ts'

/** Makes the definition of a footnote, and returns the reference to it. */
export type Footnoter = (aside: Element) => PhrasingContent

const CODE_TAGS = new Set(['code', 'kbd', 'samp', 'tt'])
const EMPHASES = new Map<string, 'emphasis' | 'strong'>([
  ...['em', 'i', 'var', 'cite', 'dfn'].map((name): [string, 'emphasis'] => [name, 'emphasis']),
  ['b', 'strong'],
  ['strong', 'strong'],
])

const html = (value: string): Html => ({ type: 'html', value })

// Markdown's own two forms of a hard break are each unknown to some site generator, or lost in a table.
export const lineBreak = (): Html => html('<br />')

export function anchorOf(element: Element): Html[] {
  const id = idOf(element)?.replace(/[^\w.:-]/g, encodeURIComponent)
  return id === undefined ? [] : [html(`<a id="${id}"></a>`)]
}

/** Joins neighbours of one kind, whose marks would run together. */
function joined(nodes: readonly PhrasingContent[]): PhrasingContent[] {
  const result: PhrasingContent[] = []
  for (const node of nodes) {
    const last = result.at(-1)
    if ((node.type === 'text' || node.type === 'inlineCode') && last?.type === node.type) {
      last.value += node.value
      last.data ??= node.data
    } else if ((node.type === 'emphasis' || node.type === 'strong') && last?.type === node.type)
      last.children = joined([...last.children, ...node.children])
    else if (!('value' in node) || node.value) result.push(node)
  }
  return result
}

/** Emphasis cannot start or end with a space, so that goes outside. */
function emphasized(type: 'emphasis' | 'strong', content: PhrasingContent[]): PhrasingContent[] {
  const take = (node: PhrasingContent | undefined, spaces: RegExp): PhrasingContent => {
    const value = (node?.type === 'text' && spaces.exec(node.value)?.[0]) || ''
    if (node?.type === 'text') node.value = node.value.replace(spaces, '')
    return { type: 'text', value }
  }
  const [before, after] = [take(content[0], /^\s+/), take(content.at(-1), /\s+$/)]
  const children = joined(content)
  return children.length > 0 ? [before, { type, children }, after] : [before, after]
}

/** Code holds only text, so its anchors go before it and its footnotes after. */
export function besideCode(element: Element, footnote: Footnoter): [PhrasingContent[], PhrasingContent[]] {
  const inner = elementsOf(element.children)
  const asides = inner.filter(({ tagName }) => tagName === 'aside')
  const inFootnotes = new Set(elementsOf(asides))
  return [inner.filter((each) => !inFootnotes.has(each)).flatMap(anchorOf), asides.map(footnote)]
}

/** It must stay between backquotes, so it is spelt without `{{` and `|`. */
const mathOf = (content: readonly Content[]): string =>
  codeOf(content)
    .replace(/\{(?=\{)/g, '{ ')
    .replace(/\\.|\|/gs, (piece) => (piece === '|' ? '\\vert ' : piece === '\\|' ? '\\Vert ' : piece))
    .trim()

function convert(element: Element, footnote: Footnoter, within: readonly string[]): PhrasingContent[] {
  const { tagName, properties, children } = element
  const inside = (type = ''): PhrasingContent[] => toPhrasing(children, footnote, [...within, type])
  if (tagName === 'aside') return [footnote(element)]
  if (tagName === 'br') return [lineBreak()]
  if (tagName === 'img') return [{ type: 'image', url: String(properties.src), alt: String(properties.alt ?? '') }]
  if (tagName === 'sub' || tagName === 'sup') return [html(`<${tagName}>`), ...inside(), html(`</${tagName}>`)]
  // GitHub's form of math, which elsewhere shows as code.
  if (isA(element, 'math')) return [html('$'), { type: 'inlineCode', value: mathOf(children) || ' ' }, html('$')]
  if (tagName === 'a' && properties.href !== undefined && !within.includes('link'))
    return [{ type: 'link', url: String(properties.href), children: inside('link') }]
  const isCode = CODE_TAGS.has(tagName) || isA(element, 'def-name')
  if (isCode && !elementsOf(children).some((inner) => inner.properties.href !== undefined)) {
    const [anchors, notes] = besideCode(element, footnote)
    const code: PhrasingContent = { type: 'inlineCode', value: codeOf(children).replaceAll('\n', ' ') }
    return [...anchors, ...(tagName === 'strong' ? emphasized('strong', [code]) : [code]), ...notes]
  }
  const type = EMPHASES.get(tagName)
  // Emphasis within emphasis has no spelling that all readers of Markdown agree on.
  return type && !within.includes('emphasis') ? emphasized(type, inside('emphasis')) : inside()
}

export function toPhrasing(
  content: readonly Content[],
  footnote: Footnoter,
  within: readonly string[] = [],
): PhrasingContent[] {
  const nodes = content.flatMap((node): PhrasingContent[] => {
    if (node.type === 'element') return [...anchorOf(node), ...convert(node, footnote, within)]
    if (node.type === 'raw') return [html(node.value)]
    return node.type === 'text' ? [{ type: 'text', value: node.value, ...(node.data && { data: node.data }) }] : []
  })
  return joined(nodes)
}

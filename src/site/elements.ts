/** Looking into HTML trees. */
import type { Element } from 'hast'
import type { Content } from '../backends/html/hast.ts'
import { appendTo, type Rendered } from '../backends/html/inlines.ts'

export const isElement = (node: Content): node is Element => node.type === 'element'

export function hasClass({ properties: { className } }: Element, name: string): boolean {
  return Array.isArray(className) && className.includes(name)
}

export function addClass({ properties }: Element, name: string): void {
  properties.className = Array.isArray(properties.className) ? [...properties.className, name] : [name]
}

/** The elements that pass a test, in order. It does not look inside those. */
export function findAll(
  nodes: readonly Content[],
  test: (element: Element) => boolean,
  found: Element[] = [],
): Element[] {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    if (test(node)) found.push(node)
    else findAll(node.children, test, found)
  }
  return found
}

export function findFirst(nodes: readonly Content[], test: (element: Element) => boolean): Element | undefined {
  for (const node of nodes) {
    const found = node.type === 'element' && (test(node) ? node : findFirst(node.children, test))
    if (found) return found
  }
  return undefined
}

export function asList(rendered: Rendered): Content[] {
  const content: Content[] = []
  appendTo(content, rendered)
  return content
}

/** Makes a link into plain text. */
export function unlink(anchor: Element): void {
  anchor.tagName = 'span'
  anchor.properties = {}
}

import type { Element, ElementContent, Literal, Properties, Text } from 'hast'

/** HTML from `@html`, which is written out as it is. rehype knows this node from mdast-util-to-hast. */
export interface Raw extends Literal {
  type: 'raw'
}

declare module 'hast' {
  interface ElementContentMap {
    raw: Raw
  }
  interface RootContentMap {
    raw: Raw
  }
}

export type Content = ElementContent

export function text(value: string): Text {
  return { type: 'text', value }
}

export function raw(value: string): Raw {
  return { type: 'raw', value }
}

export function tag(tagName: string, properties: Properties, children: Content[] = []): Element {
  return { type: 'element', tagName, properties, children }
}

/** An element with classes, which spaces part. */
export function element(tagName: string, classes: string, children: Content[] = [], id?: string): Element {
  const properties: Properties = classes ? { className: classes.includes(' ') ? classes.split(' ') : [classes] } : {}
  if (id !== undefined) properties.id = id
  return { type: 'element', tagName, properties, children }
}

export function link(href: string, children: Content[], className?: string): Element {
  return tag('a', className ? { className: [className], href } : { href }, children)
}

/** The link by which a reader copies the address of a place. */
export function permalink(id: string): Element {
  return link(`#${id}`, [text(' ¶')], 'copiable-link')
}

export function textOf(nodes: readonly Content[]): string {
  return nodes
    .map((node) => (node.type === 'element' ? textOf(node.children) : node.type === 'text' ? node.value : ''))
    .join('')
}

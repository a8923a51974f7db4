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

/** Makes an element. `classes` is a list of class names, separated by spaces. */
export function element(tagName: string, classes: string, children: Content[] = [], id?: string): Element {
  const properties: Properties = classes ? { className: classes.includes(' ') ? classes.split(' ') : [classes] } : {}
  if (id !== undefined) properties.id = id
  return { type: 'element', tagName, properties, children }
}

export function link(href: string, children: Content[], className?: string): Element {
  return tag('a', className ? { className: [className], href } : { href }, children)
}

export function textOf(nodes: readonly Content[]): string {
  let all = ''
  for (const node of nodes)
    all += node.type === 'element' ? textOf(node.children) : node.type === 'text' ? node.value : ''
  return all
}

const BLOCKS = new Set(
  'blockquote dd details div dl dt figure h1 h2 h3 h4 h5 h6 hr li ol p pre section table ul'.split(' '),
)

export const isBlock = ({ tagName }: Element): boolean => BLOCKS.has(tagName)

export const childElements = ({ children }: Element): Element[] => children.filter((child) => child.type === 'element')

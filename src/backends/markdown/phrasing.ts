import type { Element } from 'hast'
import type { Html, PhrasingContent } from 'mdast'
import { type Content, type Font, hast } from '../toolkit.ts'

const { codeOf, elementsOf, idOf, isInline, isKind, meaningOf } = hast

/** Makes the definition of a footnote, and returns the reference to it. */
export type FootnoteWriter = (number: number | string, content: readonly Content[]) => PhrasingContent

/** How Markdown shows each font. */
const FONTS: Record<Font, 'code' | 'strongCode' | 'emphasis' | 'strong' | 'sub' | 'sup' | 'plain'> = {
  b: 'strong',
  cite: 'emphasis',
  code: 'code',
  command: 'code',
  dataType: 'code',
  definedName: 'strongCode',
  dfn: 'emphasis',
  dmn: 'plain',
  emph: 'emphasis',
  env: 'code',
  file: 'code',
  headitemfont: 'strong',
  i: 'emphasis',
  indicateurl: 'code',
  kbd: 'code',
  kbdAsCode: 'code',
  key: 'code',
  math: 'emphasis',
  option: 'code',
  parameters: 'emphasis',
  r: 'plain',
  samp: 'code',
  sansserif: 'plain',
  sc: 'plain',
  scInDisplay: 'plain',
  slanted: 'emphasis',
  strong: 'strong',
  sub: 'sub',
  sup: 'sup',
  t: 'code',
  termInExample: 'code',
  titlefont: 'strong',
  typedParameters: 'code',
  var: 'emphasis',
  verb: 'code',
}

/** The constructs around some text. Markdown cannot nest either in itself. */
interface Nesting {
  readonly inLink?: boolean
  readonly inEmphasis?: boolean
}

const html = (value: string): Html => ({ type: 'html', value })

// Each of Markdown's two forms of a hard break fails in some site generator or in a table.
export const lineBreak = (): Html => html('<br />')

export function anchorOf(element: Element): Html[] {
  const id = idOf(element)?.replace(/[^\w.:-]/g, encodeURIComponent)
  return id === undefined ? [] : [html(`<a id="${id}"></a>`)]
}

export const isAnchor = (node: PhrasingContent): boolean => node.type === 'html' && node.value.startsWith('<a id=')

/** Adds a node. It merges with one of its type before it, since Markdown would misread `*a**b*`. */
function append(into: PhrasingContent[], node: PhrasingContent): void {
  const last = into.length > 0 ? into[into.length - 1] : undefined
  if ((node.type === 'text' || node.type === 'inlineCode') && last?.type === node.type) {
    last.value += node.value
    if (node.data) last.data ??= node.data
  } else if ((node.type === 'emphasis' || node.type === 'strong') && last?.type === node.type) {
    for (const child of node.children) append(last.children, child)
  } else if (!('value' in node) || node.value) into.push(node)
}

/** Emphasis cannot start or end with a space, so that goes outside. */
function emphasized(type: 'emphasis' | 'strong', content: PhrasingContent[]): PhrasingContent[] {
  const take = (node: PhrasingContent | undefined, spaces: RegExp): PhrasingContent => {
    const value = (node?.type === 'text' && spaces.exec(node.value)?.[0]) || ''
    if (node?.type === 'text') node.value = node.value.replace(spaces, '')
    return { type: 'text', value }
  }
  const [before, after] = [take(content[0], /^\s+/), take(content.at(-1), /\s+$/)]
  const children: PhrasingContent[] = []
  for (const node of content) append(children, node)
  return children.length > 0 ? [before, { type, children }, after] : [before, after]
}

/** Code holds only text, so its anchors go before it and its footnotes after. */
export function besideCode(element: Element, footnote: FootnoteWriter): [PhrasingContent[], PhrasingContent[]] {
  const inner = elementsOf(element.children)
  const inFootnotes = new Set(elementsOf(inner.filter((each) => isKind(each, 'footnote'))))
  const notes = inner.flatMap((each) => {
    const meaning = meaningOf(each)
    return meaning.kind === 'footnote' ? [footnote(meaning.number, each.children)] : []
  })
  return [inner.filter((each) => !inFootnotes.has(each)).flatMap(anchorOf), notes]
}

/** Avoids `{{` and `|`, because code that has those is written as `<code>`, which GitHub would not take for math. */
const mathOf = (content: readonly Content[]): string =>
  codeOf(content)
    .replace(/\{(?=\{)/g, '{ ')
    .replace(/\\.|\|/gs, (piece) => (piece === '|' ? '\\vert ' : piece === '\\|' ? '\\Vert ' : piece))
    .trim()

function inFont(font: Font, element: Element, footnote: FootnoteWriter, nesting: Nesting): PhrasingContent[] {
  const { children } = element
  const shown = FONTS[font]
  const plain = (): PhrasingContent[] => toPhrasing(children, footnote, nesting)
  if (shown === 'plain') return plain()
  if (shown === 'sub' || shown === 'sup') return [html(`<${shown}>`), ...plain(), html(`</${shown}>`)]
  const isCode = shown === 'code' || shown === 'strongCode'
  const only = children.length === 1 ? children[0] : undefined
  // This is by far the commonest case.
  if (shown === 'code' && only?.type === 'text')
    return [{ type: 'inlineCode', value: only.value.replaceAll('\n', ' ') }]
  // Code cannot hold a link, and the link matters more.
  if (isCode && !elementsOf(children).some((inner) => inner.properties.href !== undefined)) {
    const [anchors, notes] = besideCode(element, footnote)
    const code: PhrasingContent = { type: 'inlineCode', value: codeOf(children).replaceAll('\n', ' ') }
    return [...anchors, ...(shown === 'strongCode' ? emphasized('strong', [code]) : [code]), ...notes]
  }
  // Markdown parsers disagree about emphasis within emphasis.
  if (shown === 'code' || nesting.inEmphasis) return plain()
  const inner = toPhrasing(children, footnote, { ...nesting, inEmphasis: true })
  return emphasized(shown === 'emphasis' ? shown : 'strong', inner)
}

function convert(element: Element, footnote: FootnoteWriter, nesting: Nesting): PhrasingContent[] {
  const { properties, children } = element
  const meaning = meaningOf(element)
  if (!isInline(meaning)) return toPhrasing(children, footnote, nesting)
  switch (meaning.kind) {
    case 'font':
      return inFont(meaning.name, element, footnote, nesting)
    case 'footnote':
      return [footnote(meaning.number, children)]
    case 'lineBreak':
      return [lineBreak()]
    case 'image':
      return [{ type: 'image', url: meaning.src, alt: meaning.alt }]
    case 'math':
      // This is GitHub's form of math. Other renderers show it as code.
      return [html('$'), { type: 'inlineCode', value: mathOf(children) || ' ' }, html('$')]
    case 'link':
    case 'reference':
    case 'externalReference':
    case 'contentsLink':
    case 'permalink': {
      if (properties.href === undefined || nesting.inLink) return toPhrasing(children, footnote, nesting)
      const label = toPhrasing(children, footnote, { ...nesting, inLink: true })
      return [{ type: 'link', url: String(properties.href), children: label }]
    }
    case 'span':
    case 'token':
    case 'category':
    case 'indexPlace':
      return toPhrasing(children, footnote, nesting)
  }
}

export function toPhrasing(
  content: readonly Content[],
  footnote: FootnoteWriter,
  nesting: Nesting = {},
): PhrasingContent[] {
  const nodes: PhrasingContent[] = []
  for (const node of content) {
    if (node.type === 'text') {
      const { value, data } = node
      append(nodes, data ? { type: 'text', value, data } : { type: 'text', value })
    } else if (node.type === 'element') {
      for (const anchor of anchorOf(node)) append(nodes, anchor)
      for (const each of convert(node, footnote, nesting)) append(nodes, each)
    } else if (node.type === 'raw') append(nodes, html(node.value))
  }
  return nodes
}

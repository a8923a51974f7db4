import type { Element } from 'hast'
import type { BlockContent, FootnoteDefinition, Heading, List, ListItem, PhrasingContent, Root, TableRow } from 'mdast'
import { childElements, classesOf, codeOf, isA, partition, rowsOf, runOf } from '../flow.ts'
import { type Content, tag, text } from '../html/hast.ts'
import { anchorOf, besideCode, type Footnoter, lineBreak, toPhrasing } from './phrasing.ts'

const DEPTHS: readonly Heading['depth'][] = [1, 2, 3, 4, 5, 6]

const paragraph = (children: PhrasingContent[]): BlockContent[] =>
  children.length > 0 ? [{ type: 'paragraph', children }] : []

const isAnchor = (node: PhrasingContent): boolean => node.type === 'html' && node.value.startsWith('<a id=')
const isBreak = (node: PhrasingContent | undefined): boolean =>
  node?.type === 'html' && node.value === lineBreak().value

const item = (children: BlockContent[]): ListItem => ({
  type: 'listItem',
  spread: children.length > 2 || (children.length === 2 && !(children[1]?.type === 'list' && !children[1].spread)),
  children,
})

function list(children: ListItem[], start?: number): List[] {
  const spread = children.some((each) => each.spread)
  return children.length > 0 ? [{ type: 'list', ordered: start !== undefined, start, spread, children }] : []
}

const onLines = (lines: PhrasingContent[][]): PhrasingContent[] =>
  lines.flatMap((line, position) => (position > 0 ? [lineBreak(), ...line] : line))

/** A table's cell can hold only lines of text. */
function linesOf(node: Root['children'][number]): PhrasingContent[][] {
  if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell') return [node.children]
  if (node.type === 'code') return node.value.split('\n').map((value) => (value ? [{ type: 'inlineCode', value }] : []))
  return 'children' in node ? node.children.flatMap(linesOf) : []
}

/** Prose whose lines and indentation are kept, as in `@display`. */
function withBreaks(content: readonly Content[]): Content[] {
  return content.flatMap((node): Content[] => {
    if (node.type === 'element' && node.tagName !== 'aside') return [{ ...node, children: withBreaks(node.children) }]
    if (node.type !== 'text') return [node]
    const lines = node.value.replace(/(?<=\n) +| {2,}/g, (spaces) => '\u00a0'.repeat(spaces.length)).split('\n')
    return lines.flatMap((line, position) => (position > 0 ? [tag('br', {}), text(line)] : [text(line)]))
  })
}

class Converter {
  readonly footnotes = new Map<string, FootnoteDefinition>()
  private language: string | undefined

  private readonly footnote: Footnoter = ({ properties, children }) => {
    const identifier = String(properties.dataNumber)
    this.footnotes.set(identifier, { type: 'footnoteDefinition', identifier, children: this.flow(children) })
    return { type: 'footnoteReference', identifier }
  }

  flow(content: readonly Content[]): BlockContent[] {
    const blocks = partition(content).flatMap((part) =>
      Array.isArray(part) ? this.paragraph(part) : [...paragraph(anchorOf(part)), ...this.block(part)],
    )
    // Anchors join the text that follows, since a paragraph of their own would leave a gap.
    return blocks.filter((block, position) => {
      const next = blocks[position + 1]
      if (block.type !== 'paragraph' || next?.type !== 'paragraph' || !block.children.every(isAnchor)) return true
      next.children.unshift(...block.children)
      return false
    })
  }

  private paragraph(run: readonly Content[]): BlockContent[] {
    const children = toPhrasing(run, this.footnote)
    while (isBreak(children.at(-1))) children.pop()
    while (isBreak(children[0])) children.shift()
    return paragraph(children)
  }

  private block(element: Element): BlockContent[] {
    const { tagName, children, properties } = element
    const depth = DEPTHS.find((each) => tagName === `h${each}`)
    if (depth) return [{ type: 'heading', depth, children: toPhrasing(runOf(element), this.footnote) }]
    if (isA(element, 'displaymath')) return [{ type: 'code', lang: 'math', value: codeOf(children) }]
    if (isA(element, 'example')) return this.example(element)
    if (isA(element, 'printindex')) return this.index(element)
    if (isA(element, 'cartouche'))
      return [
        {
          type: 'blockquote',
          children: this.flow(
            rowsOf(element)
              .flatMap(childElements)
              .map((cell) => tag('div', {}, cell.children)),
          ),
        },
      ]
    switch (tagName) {
      case 'pre':
        return this.preformatted(element)
      case 'blockquote':
        return [{ type: 'blockquote', children: this.flow(children) }]
      case 'ul':
      case 'ol':
        return list(
          childElements(element).map((each) => item(this.flow([each]))),
          tagName === 'ol' ? Number(properties.start ?? 1) : undefined,
        )
      case 'dl':
        return this.descriptions(element)
      case 'table':
        return this.table(element)
      case 'hr':
        return [{ type: 'thematicBreak' }]
      default:
        return this.flow(children)
    }
  }

  private example(element: Element): BlockContent[] {
    const outer = this.language
    const label = classesOf(element).find((name) => /^user-[\w+#.-]+$/.test(name))
    this.language = label?.slice('user-'.length) ?? (isA(element, 'lisp') ? 'lisp' : undefined)
    const blocks = this.flow(element.children)
    this.language = outer
    return blocks
  }

  private preformatted(element: Element): BlockContent[] {
    if (isA(element, 'display-preformatted') || isA(element, 'format-preformatted'))
      return this.flow(withBreaks([text('\n'), ...element.children]))
    const [anchors, notes] = besideCode(element, this.footnote)
    const value = codeOf(element.children).replace(/^\n+/, '').trimEnd()
    const code: BlockContent[] = value ? [{ type: 'code', lang: this.language, value }] : []
    return [...paragraph(anchors), ...code, ...paragraph(notes)]
  }

  /** Markdown has no such lists. A definition's text is quoted below its line, and a table is a list of its terms. */
  private descriptions(element: Element): BlockContent[] {
    const entries: { terms: PhrasingContent[][]; blocks: BlockContent[] }[] = []
    for (const child of childElements(element)) {
      let entry = entries.at(-1)
      if (!entry || (child.tagName === 'dt' && entry.blocks.length > 0)) {
        entry = { terms: [], blocks: [] }
        entries.push(entry)
      }
      if (child.tagName === 'dt') entry.terms.push([...anchorOf(child), ...toPhrasing(runOf(child), this.footnote)])
      else entry.blocks.push(...this.flow(child.children))
    }
    if (!isA(element, 'def-block'))
      return list(entries.map(({ terms, blocks }) => item([...paragraph(onLines(terms)), ...blocks])))
    return entries.flatMap(({ terms, blocks }): BlockContent[] =>
      blocks.length > 0
        ? [...paragraph(onLines(terms)), { type: 'blockquote', children: blocks }]
        : paragraph(onLines(terms)),
    )
  }

  private table(element: Element): BlockContent[] {
    const cells = rowsOf(element).map(childElements)
    const rows = cells.map(
      (row): TableRow => ({
        type: 'tableRow',
        children: row.map(({ children }) => ({
          type: 'tableCell',
          children: onLines(this.flow(children).flatMap(linesOf)),
        })),
      }),
    )
    // The first row is always the head.
    if (cells[0]?.[0]?.tagName !== 'th') rows.unshift({ type: 'tableRow', children: [] })
    return cells.some((row) => row.length > 0) ? [{ type: 'table', children: rows }] : []
  }

  private index(element: Element): BlockContent[] {
    const groups: { initial: BlockContent[]; items: ListItem[] }[] = []
    for (const line of childElements(element)) {
      const indent = text('– '.repeat(Number(line.properties.dataDepth ?? 0)))
      const blocks = this.flow([indent, ...line.children])
      if (isA(line, 'index-initial')) groups.push({ initial: blocks, items: [] })
      else groups.at(-1)?.items.push(item(blocks))
    }
    return groups.flatMap(({ initial, items }) => [...initial, ...list(items)])
  }
}

/** Turns HTML content into Markdown's tree, with the footnotes at the end. It uses the content up. */
export function toMdast(content: readonly Content[]): Root {
  const converter = new Converter()
  const blocks = converter.flow(content)
  return { type: 'root', children: [...blocks, ...converter.footnotes.values()] }
}

/** Site generators take a page's title from a heading of the first level at its very start. */
export function startWithTitle({ children }: Root): void {
  const position = children.findIndex((node) => node.type !== 'paragraph' || !node.children.every(isAnchor))
  const title = children[position]
  if (title?.type !== 'heading') return
  const shift = title.depth - 1
  for (const node of children)
    if (node.type === 'heading') node.depth = DEPTHS[Math.max(1, node.depth - shift - 1)] ?? 6
  title.depth = 1
  children.unshift(...children.splice(position, 1))
}

import type { Element } from 'hast'
import type {
  BlockContent,
  FootnoteDefinition,
  Heading,
  List,
  ListItem,
  PhrasingContent,
  Root,
  RootContent,
  TableRow,
} from 'mdast'
import { type Content, hast, type MeaningOf } from '../toolkit.ts'
import { anchorOf, besideCode, type FootnoteWriter, isAnchor, lineBreak, toPhrasing } from './phrasing.ts'

const { childElements, codeOf, collapseSpace, isInline, isKind, meaningOf, partition, rowsOf, tag, text } = hast

/** Some terms, or the lines of a definition, with their text. */
interface Entry {
  readonly terms: PhrasingContent[][]
  readonly blocks: BlockContent[]
}

const DEPTHS: readonly Heading['depth'][] = [1, 2, 3, 4, 5, 6]

const paragraph = (children: PhrasingContent[]): BlockContent[] =>
  children.length > 0 ? [{ type: 'paragraph', children }] : []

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
    if (node.type === 'element' && !isKind(node, 'footnote')) return [{ ...node, children: withBreaks(node.children) }]
    if (node.type !== 'text') return [node]
    const lines = node.value.replace(/(?<=\n) +| {2,}/g, (spaces) => '\u00a0'.repeat(spaces.length)).split('\n')
    return lines.flatMap((line, position) => (position > 0 ? [tag('br', {}), text(line)] : [text(line)]))
  })
}

/** Finds the language of an example. `pre` is the part of it that holds the code. */
export type LanguageFinder = (example: MeaningOf<'display'>, pre: Element) => string | undefined

/** A language as a fence can name it. */
function fenceLanguage(language: string | undefined): string | undefined {
  const name = language?.replace(/\s/g, '-')
  return name && /^[\w+#.-]+$/.test(name) ? name : undefined
}

class Converter {
  readonly footnotes = new Map<string, FootnoteDefinition>()
  /** The innermost `@example` or `@lisp`. */
  private example: MeaningOf<'display'> | undefined
  /** The lists that hold definitions. Those that follow each other become one list. */
  private readonly definitions = new WeakSet<BlockContent>()

  constructor(private readonly languageOf: LanguageFinder) {}

  private readonly footnote: FootnoteWriter = (number, content) => {
    const identifier = String(number)
    this.footnotes.set(identifier, { type: 'footnoteDefinition', identifier, children: this.flow(content) })
    return { type: 'footnoteReference', identifier }
  }

  flow(content: readonly Content[]): BlockContent[] {
    const blocks = partition(content).flatMap((part) =>
      Array.isArray(part) ? this.paragraph(part) : [...paragraph(anchorOf(part)), ...this.block(part)],
    )
    return blocks.filter((block, position) => !this.joinsNext(block, blocks[position + 1]))
  }

  /** Moves a block's content into the next block, if the two belong together, and returns whether it did. */
  private joinsNext(block: BlockContent, next: BlockContent | undefined): boolean {
    // A paragraph of nothing but anchors would leave a gap.
    if (block.type === 'paragraph' && next?.type === 'paragraph' && block.children.every(isAnchor)) {
      next.children.unshift(...block.children)
      return true
    }
    if (block.type !== 'list' || next?.type !== 'list') return false
    if (!this.definitions.has(block) || !this.definitions.has(next)) return false
    next.children = [...block.children, ...next.children]
    next.spread ||= block.spread
    return true
  }

  private paragraph(run: readonly Content[]): BlockContent[] {
    const children = toPhrasing(run, this.footnote)
    while (isBreak(children.at(-1))) children.pop()
    while (isBreak(children[0])) children.shift()
    return paragraph(children)
  }

  private block(element: Element): BlockContent[] {
    const { children } = element
    const meaning = meaningOf(element)
    if (isInline(meaning)) return this.flow(children)
    switch (meaning.kind) {
      case 'heading':
        return this.heading(children, meaning.rank)
      case 'section':
        return this.heading(children, 1)
      case 'display':
        return meaning.name === 'example' || meaning.name === 'lisp'
          ? this.inExample(children, meaning)
          : this.flow(children)
      case 'preformatted':
        return meaning.name === 'display' || meaning.name === 'format'
          ? this.flow(withBreaks([text('\n'), ...children]))
          : this.code(element)
      case 'displayMath':
        return [{ type: 'code', lang: 'math', value: codeOf(children) }]
      case 'quotation':
      case 'indented':
        return [{ type: 'blockquote', children: this.flow(children) }]
      case 'cartouche': {
        const cells = rowsOf(element).flatMap(childElements)
        return [{ type: 'blockquote', children: this.flow(cells.map((cell) => tag('div', {}, cell.children))) }]
      }
      case 'itemize':
      case 'contents':
      case 'subsections':
        return list(this.items(element))
      case 'enumerate':
        return list(this.items(element), meaning.start)
      // Markdown has no description lists, so a term or a definition's line starts an item of a plain list.
      case 'terms':
        return this.descriptions(element)
      case 'definition': {
        const lists = this.descriptions(element)
        for (const each of lists) this.definitions.add(each)
        return lists
      }
      case 'multitable':
        return this.table(element)
      case 'index':
        return this.index(element)
      case 'rule':
        return [{ type: 'thematicBreak' }]
      case 'division':
      case 'paragraph':
      case 'aligned':
      case 'group':
      case 'float':
      case 'caption':
      case 'titlePageLine':
      case 'space':
      case 'footnotes':
      case 'definitionLine':
      case 'indexInitial':
      case 'indexLine':
        return this.flow(children)
    }
  }

  private heading(title: Content[], rank: number): BlockContent[] {
    return [
      { type: 'heading', depth: DEPTHS[rank - 1] ?? 6, children: toPhrasing(collapseSpace(title), this.footnote) },
    ]
  }

  private items(element: Element): ListItem[] {
    return childElements(element).map((each) => item(this.flow([each])))
  }

  private inExample(content: readonly Content[], meaning: MeaningOf<'display'>): BlockContent[] {
    const outer = this.example
    this.example = meaning
    const blocks = this.flow(content)
    this.example = outer
    return blocks
  }

  private code(element: Element): BlockContent[] {
    const [anchors, notes] = besideCode(element, this.footnote)
    const value = codeOf(element.children).replace(/^\n+/, '').trimEnd()
    const lang = fenceLanguage(this.example && this.languageOf(this.example, element))
    const code: BlockContent[] = value ? [{ type: 'code', lang, value }] : []
    return [...paragraph(anchors), ...code, ...paragraph(notes)]
  }

  private descriptions(element: Element): List[] {
    const entries: Entry[] = []
    for (const child of childElements(element)) {
      let entry = entries.at(-1)
      if (!entry || (child.tagName === 'dt' && entry.blocks.length > 0)) {
        entry = { terms: [], blocks: [] }
        entries.push(entry)
      }
      if (child.tagName === 'dt')
        entry.terms.push([...anchorOf(child), ...toPhrasing(collapseSpace(child.children), this.footnote)])
      else entry.blocks.push(...this.flow(child.children))
    }
    return list(entries.map(({ terms, blocks }) => item([...paragraph(onLines(terms)), ...blocks])))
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
    // A Markdown table must have a header row, so one without gets an empty one.
    if (cells[0]?.[0]?.tagName !== 'th') rows.unshift({ type: 'tableRow', children: [] })
    return cells.some((row) => row.length > 0) ? [{ type: 'table', children: rows }] : []
  }

  private index(element: Element): BlockContent[] {
    const groups: { initial: BlockContent[]; items: ListItem[] }[] = []
    for (const line of childElements(element)) {
      const meaning = meaningOf(line)
      const indent = text(meaning.kind === 'indexLine' ? '– '.repeat(meaning.depth) : '')
      const blocks = this.flow([indent, ...line.children])
      if (meaning.kind === 'indexInitial') groups.push({ initial: blocks, items: [] })
      else groups.at(-1)?.items.push(item(blocks))
    }
    return groups.flatMap(({ initial, items }) => [...initial, ...list(items)])
  }
}

/** Turns content into mdast, with the footnotes at the end. It changes the content as it goes. */
export function toMdast(content: readonly Content[], languageOf: LanguageFinder): Root {
  const converter = new Converter(languageOf)
  const blocks = converter.flow(content)
  return { type: 'root', children: [...blocks, ...converter.footnotes.values()] }
}

/** Site generators take a page's title from a heading of the first level at its very start. */
export function withTitleFirst(blocks: readonly RootContent[]): readonly RootContent[] {
  const title = blocks.find((node) => node.type !== 'paragraph' || !node.children.every(isAnchor))
  if (title?.type !== 'heading') return blocks
  const raised = (node: RootContent): RootContent =>
    node.type === 'heading' ? { ...node, depth: DEPTHS[Math.max(1, node.depth - title.depth)] ?? 6 } : node
  return [{ ...title, depth: 1 }, ...blocks.filter((node) => node !== title).map(raised)]
}

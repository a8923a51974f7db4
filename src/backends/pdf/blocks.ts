import type { Element, Text } from 'hast'
import { type Content, hast, type MeaningOf } from '../toolkit.ts'
import { type BookContext, math, writeInlines } from './inlines.ts'
import { call, literal, quoted } from './syntax.ts'

const {
  childElements,
  codeOf,
  collapseSpace,
  elementsOf,
  idOf,
  isEmpty,
  isInline,
  isKind,
  meaningOf,
  partition,
  rowsOf,
} = hast

/** An example of no more lines than this is kept on one page. */
const SHORT_EXAMPLE = 12
const TAB_WIDTH = 8

const textsOf = (content: readonly Content[]): Text[] =>
  content.flatMap((node) => {
    if (node.type === 'element') return isKind(node, 'footnote') ? [] : textsOf(node.children)
    return node.type === 'text' ? [node] : []
  })

/** Expands tabs, and drops the empty lines at both ends. */
function normalizeLines(content: readonly Content[]): void {
  const texts = textsOf(content).filter(({ value }) => value)
  let column = 0
  for (const node of texts) {
    node.value = node.value.replace(/[^\t\n]+|./gs, (piece) => {
      const shown = piece === '\t' ? ' '.repeat(TAB_WIDTH - (column % TAB_WIDTH)) : piece
      column = piece === '\n' ? 0 : column + shown.length
      return shown
    })
  }
  const [first] = texts
  if (first) first.value = first.value.replace(/^\n+/, '')
  for (const node of texts.toReversed()) {
    node.value = node.value.trimEnd()
    if (node.value) break
  }
}

/** Writes content as Typst's markup. It changes the content as it goes, so that can be written only once. */
export class BlockWriter implements BookContext {
  /** Labels are held back until the next text, so that a page break cannot separate them from it. */
  private pendingLabels = ''
  /** How many blocks are open. Typst cannot start a page inside one. */
  private depth = 0

  constructor(
    private readonly linked: ReadonlySet<string>,
    readonly numberOf: BookContext['numberOf'],
    readonly formula: BookContext['formula'],
    readonly pageWord: string,
  ) {}

  label(id: string | undefined): string {
    return id !== undefined && this.linked.has(id) ? `#mark(${quoted(id)})` : ''
  }

  footnote(content: readonly Content[]): string {
    const outer = this.takeLabels()
    const note = call('footnote', this.nested(content).trim() + this.takeLabels())
    this.pendingLabels = outer
    return note
  }

  /** Writes a whole part of the book, with any labels that are still pending at its end. */
  write(content: readonly Content[]): string {
    return `${this.flow(content)}${this.takeLabels()}\n\n`
  }

  private takeLabels(): string {
    const { pendingLabels } = this
    this.pendingLabels = ''
    return pendingLabels
  }

  private text(run: readonly Content[]): string {
    return this.takeLabels() + writeInlines(run, this)
  }

  private nested(content: readonly Content[]): string {
    this.depth++
    const markup = this.flow(content)
    this.depth--
    return markup
  }

  private flow(content: readonly Content[]): string {
    const blocks = partition(content).map((part) => {
      if (Array.isArray(part) && !part.every(isEmpty)) return this.text(part)
      for (const each of Array.isArray(part) ? elementsOf(part) : [part]) this.pendingLabels += this.label(idOf(each))
      return Array.isArray(part) ? '' : this.block(part)
    })
    return blocks.filter(Boolean).join('\n\n')
  }

  private block(element: Element): string {
    const { children } = element
    const meaning = meaningOf(element)
    if (isInline(meaning)) return this.flow(children)
    switch (meaning.kind) {
      case 'heading':
      case 'section':
        return this.heading(element, meaning)
      case 'paragraph':
        return meaning.alignment === 'flushleft' || meaning.alignment === 'flushright'
          ? this.lines(children, false)
          : this.flow(children)
      case 'preformatted':
        return this.lines(
          children,
          meaning.name === 'example' || meaning.name === 'lisp' || meaning.name === 'verbatim',
        )
      case 'display':
        return meaning.name === 'display' ? call('indented', this.nested(children)) : this.flow(children)
      case 'displayMath':
        return this.takeLabels() + math(element, this, true)
      case 'aligned':
        if (meaning.alignment === 'center') return call('align', this.nested(children), 'center')
        return meaning.alignment === 'flushright' ? call('align', this.nested(children), 'right') : this.flow(children)
      case 'quotation':
      case 'indented':
      case 'caption':
        return call(meaning.kind, this.nested(children))
      case 'titlePageLine':
        return call(meaning.name, this.nested(children))
      case 'cartouche': {
        const cells = rowsOf(element).flatMap(childElements)
        return call('cartouche', cells.map((cell) => this.cell(cell)).join('\n\n'))
      }
      case 'float': {
        const hasImage = elementsOf(children).some((each) => isKind(each, 'image'))
        return call('block', this.nested(children), 'width: 100%', 'spacing: 1.5em', `breakable: ${!hasImage}`)
      }
      case 'itemize':
        return this.bulleted(element, meaning.mark)
      case 'contents':
      case 'subsections':
        return this.bulleted(element, '•')
      case 'enumerate':
        return `#enum(start: ${meaning.start}, numbering: ${quoted(`${meaning.numbering}.`)}, ${this.items(element)})`
      case 'terms':
      case 'definition':
        return this.descriptions(element)
      case 'multitable':
        return this.table(element, meaning.widths)
      case 'index': {
        const lines = childElements(element).map((line) => this.indexLine(line))
        return call('index', lines.join('\n'))
      }
      case 'space':
        return `#v(${meaning.amount})`
      case 'division':
      case 'group':
      case 'rule':
      case 'footnotes':
      case 'definitionLine':
      case 'indexInitial':
      case 'indexLine':
        return this.flow(children)
    }
  }

  private heading({ children }: Element, meaning: MeaningOf<'heading' | 'section'>): string {
    // A title is repeated in the contents and the running heads, where its labels and footnotes must not appear.
    let after = this.takeLabels()
    const defer = (markup: string): string => {
      after += markup
      return ''
    }
    const { numberOf, formula, pageWord } = this
    const title = writeInlines(
      collapseSpace(children),
      {
        numberOf,
        formula,
        pageWord,
        label: (id) => defer(this.label(id)),
        footnote: (content) => defer(this.footnote(content)),
      },
      'title',
    )
    if (meaning.kind === 'heading') return call('subheading', title + after, Math.min(4, Math.max(1, meaning.rank - 1)))
    if (this.depth > 0) return call('subheading', title + after, 1)
    const { level, number, command } = meaning
    if (command === 'part') return call('part', title) + after
    return call('section', title, Math.max(1, level), quoted(number), command !== 'top') + after
  }

  private lines(content: readonly Content[], isCode: boolean): string {
    normalizeLines(content)
    const body = this.takeLabels() + writeInlines(content, this, isCode ? 'example' : 'text')
    if (content.every(isEmpty)) return body
    if (!isCode) return call('lines', body)
    const lines = codeOf(content).split('\n')
    const widest = lines.reduce((most, line) => Math.max(most, line.length), 0)
    return call('example', body, lines.length <= SHORT_EXAMPLE, widest)
  }

  private bulleted(list: Element, mark: string): string {
    return `#list(marker: [${literal(mark)}], ${this.items(list)})`
  }

  private items(list: Element): string {
    const items = childElements(list).map((item) => `[${this.nested([item])}]`)
    return `tight: false, ${items.join(', ')}`
  }

  private descriptions(element: Element): string {
    const entries: string[] = []
    let terms = ''
    for (const child of childElements(element)) {
      if (child.tagName === 'dt') terms += this.term(child)
      else if (child.children.every(isEmpty)) this.nested(child.children)
      else {
        entries.push(`#entry[${terms}][${this.nested(child.children)}]`)
        terms = ''
      }
    }
    return entries.join('\n') + (terms && `#entry[${terms}][]`)
  }

  private term(element: Element): string {
    this.pendingLabels += this.label(idOf(element))
    const category = childElements(element)
      .map(meaningOf)
      .find((meaning) => meaning.kind === 'category')
    const rest = collapseSpace(element.children.filter((child) => !isKind(child, 'category')))
    if (!category) return call('term', this.text(rest))
    return `#definition[${writeInlines(collapseSpace(category.label), this)}][${this.text(rest)}]`
  }

  private cell({ tagName, children }: Element): string {
    const body = this.nested(children) + this.takeLabels()
    return tagName === 'th' ? call('strong', body) : body
  }

  private table(element: Element, percentages: readonly number[]): string {
    const rows = rowsOf(element).map(childElements)
    const count = Math.max(1, ...rows.map((row) => row.length))
    const widths = Array.from({ length: count }, (_, column) => {
      const percent = percentages[column] ?? 0
      return percent > 0 ? `${percent}fr` : 'auto'
    })
    const lines = rows.map((row, position) => {
      const cells = widths.map((_, column) => `[${row[column] ? this.cell(row[column]) : ''}]`).join(', ')
      return position === 0 && row[0]?.tagName === 'th' ? `head(${cells})` : cells
    })
    return `#columns-table((${widths.join(', ')},), ${lines.join(',\n')})`
  }

  private indexLine(line: Element): string {
    const meaning = meaningOf(line)
    if (meaning.kind === 'indexInitial') return call('initial', this.text(line.children))
    const places = elementsOf(line.children.filter((child) => isKind(child, 'indexPlace')))
    const ids = places.flatMap(({ properties: { href } }) => (typeof href === 'string' ? [quoted(href.slice(1))] : []))
    const term = this.text(collapseSpace(line.children.filter((child) => !isKind(child, 'indexPlace'))))
    const depth = meaning.kind === 'indexLine' ? meaning.depth : 0
    return `#index-line(${depth}, [${term}], ${ids.length > 0 ? `places(${ids.join(', ')})` : 'none'})`
  }
}

import type { Element, Text } from 'hast'
import { type Content, hast, type MeaningOf } from '../toolkit.ts'
import { type BookContext, DEEPEST, math, type Place, writeInlines } from './inlines.ts'
import { call, literal, quoted } from './syntax.ts'

const {
  childElements,
  codeOf,
  collapseSpace,
  elementsOf,
  idOf,
  isBlock,
  isEmpty,
  isInline,
  isKind,
  meaningOf,
  partition,
  rowsOf,
} = hast

/** An example of no more lines than this is kept on one page. */
const SHORT_EXAMPLE = 12
const SHORT_FLOAT = 30
const SHORT_DEFINITION = 56
const LINE_LENGTH = 60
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

/** Whether a float is surely short enough to stay on one page with its caption. */
function fitsOnPage(content: readonly Content[]): boolean {
  const elements = elementsOf(content)
  const images = elements.filter((each) => isKind(each, 'image')).length
  const blocks = elements.filter((each) => isBlock(each) || each.tagName === 'tr').length
  const text = codeOf(content)
  const lines = blocks + Math.max(text.split('\n').length, text.length / LINE_LENGTH)
  return images <= 1 && lines <= (images === 1 ? SHORT_EXAMPLE : SHORT_FLOAT)
}

/** What the writer needs from outside the content. */
export interface BookTools extends Pick<BookContext, 'numberOf' | 'formula' | 'pagePhrase'> {
  /** The ids to which links lead. */
  readonly linked: ReadonlySet<string>
  /** Colours, in place, a `<pre>` of an example. */
  highlight(example: MeaningOf<'display'>, pre: Element): void
}

/** A line of the table of contents. */
export interface ContentsLine {
  readonly level: number
  readonly markup: string
}

/** Writes content as Typst's markup. It changes the content as it goes, so that can be written only once. */
export class BlockWriter {
  /** The sections that have been written, in order. */
  readonly contents: ContentsLine[] = []
  /** Labels are held back until the next text, so that a page break cannot separate them from it. */
  private pendingLabels = ''
  /** How many blocks are open. Typst cannot start a page inside one. */
  private depth = 0
  /** The innermost example or display. */
  private display: MeaningOf<'display'> | undefined
  private readonly book: BookContext

  constructor(private readonly tools: BookTools) {
    this.book = { ...tools, label: (id) => this.label(id), footnote: (content) => this.footnote(content) }
  }

  private label(id: string | undefined): string {
    return id !== undefined && this.tools.linked.has(id) ? `#mark(${quoted(id)})` : ''
  }

  private footnote(content: readonly Content[]): string {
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

  private text(run: readonly Content[], place?: Place): string {
    return this.takeLabels() + writeInlines(run, this.book, place)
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
    if (isInline(meaning) || this.depth >= DEEPEST) return this.flow(children)
    switch (meaning.kind) {
      case 'heading':
      case 'section':
        return this.heading(element, meaning)
      case 'paragraph':
        if (meaning.alignment !== 'flushleft' && meaning.alignment !== 'flushright') return this.flow(children)
        normalizeLines(children)
        return this.lines(children, false)
      case 'preformatted': {
        const isExample = meaning.name === 'example' || meaning.name === 'lisp'
        normalizeLines(children)
        if (isExample && this.display) this.tools.highlight(this.display, element)
        return this.lines(element.children, isExample || meaning.name === 'verbatim')
      }
      case 'display':
        return this.displayed(children, meaning)
      case 'displayMath':
        return this.takeLabels() + math(element, this.book, true)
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
      case 'float':
        return this.float(children)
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
        return `#index(${lines.join(',\n')})`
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
    const label = (id: string | undefined): string => defer(this.label(id))
    const footnote = (content: readonly Content[]): string => defer(this.footnote(content))
    const title = writeInlines(collapseSpace(children), { ...this.book, label, footnote }, 'title')
    if (meaning.kind === 'heading') return call('subheading', title + after, Math.min(4, Math.max(1, meaning.rank - 1)))
    if (this.depth > 0) return call('subheading', title + after, 1)
    const isPart = meaning.command === 'part'
    const [level, number] = [isPart ? 0 : Math.max(1, meaning.level), quoted(meaning.number)]
    if (meaning.command !== 'top') {
      // No id has a space, so this label cannot clash with one.
      const id = quoted(`section ${this.contents.length}`)
      this.contents.push({ level, markup: call('contents-line', title, level, number, id) })
      after += `#mark(${id})`
    }
    return (isPart ? call('part', title) : call('section', title, level, number)) + after
  }

  private displayed(content: readonly Content[], meaning: MeaningOf<'display'>): string {
    const outer = this.display
    if (meaning.name === 'example' || meaning.name === 'lisp') this.display = meaning
    const markup = meaning.name === 'display' ? call('indented', this.nested(content)) : this.flow(content)
    this.display = outer
    return markup
  }

  private float(content: readonly Content[]): string {
    const parts = partition(content).map((part) => {
      const markup = this.nested([part].flat())
      return markup && call('centred', markup)
    })
    return call('float', parts.join('\n\n'), fitsOnPage(content))
  }

  private lines(content: readonly Content[], isCode: boolean): string {
    const body = this.text(content, isCode ? 'example' : 'text')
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
    // A category stays on the first line, which takes a grid if there may be more lines.
    const line = codeOf([...rest, ...category.label])
    const name = line.length > SHORT_DEFINITION || line.includes('\n') ? 'long-definition' : 'definition'
    return `#${name}[${writeInlines(collapseSpace(category.label), this.book)}][${this.text(rest, 'signature')}]`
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
    if (meaning.kind === 'indexInitial') return `[${this.text(line.children)}]`
    const places = elementsOf(line.children.filter((child) => isKind(child, 'indexPlace')))
    const ids = places.flatMap(({ properties: { href } }) => (typeof href === 'string' ? [quoted(href.slice(1))] : []))
    const term = this.text(collapseSpace(line.children.filter((child) => !isKind(child, 'indexPlace'))))
    const depth = meaning.kind === 'indexLine' ? meaning.depth : 0
    return `(${depth}, [${term}], (${ids.map((id) => `${id},`).join('')}))`
  }
}

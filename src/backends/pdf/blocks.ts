import type { Element, Text } from 'hast'
import { childElements, classesOf, codeOf, elementsOf, idOf, isA, isEmpty, partition, rowsOf, runOf } from '../flow.ts'
import type { Content } from '../html/hast.ts'
import { math, type Surroundings, writeInlines } from './inlines.ts'
import { call, literal, quoted } from './syntax.ts'

/** An example of no more lines than this is kept on one page. */
const SHORT_EXAMPLE = 12
const TAB_WIDTH = 8
const HEADING_LEVELS = new Map(Object.entries({ h1: 1, h2: 1, h3: 2, h4: 3, h5: 4, h6: 4 }))

/** The template's function for each class of block that only wraps its content. */
const WRAPPERS = new Map(
  Object.entries({
    display: 'indented',
    indentedblock: 'indented',
    quotation: 'quotation',
    center: 'align(center)',
    flushright: 'align(right)',
    caption: 'caption',
    shortcaption: 'caption',
    'type-number-float': 'caption',
    title: 'title',
    subtitle: 'subtitle',
    author: 'author',
  }),
)

const textsOf = (content: readonly Content[]): Text[] =>
  content.flatMap((node) => {
    if (node.type === 'element') return node.tagName === 'aside' ? [] : textsOf(node.children)
    return node.type === 'text' ? [node] : []
  })

/** Expands tabs, and drops the empty lines at both ends. */
function straighten(content: readonly Content[]): void {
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

/** Writes HTML content as Typst's markup, using the content up. */
export class BlockWriter implements Surroundings {
  /** Marks wait for the next text, or they might be left behind on the page before it. */
  private waiting = ''
  /** Typst cannot start a page inside a block. */
  private depth = 0

  constructor(
    private readonly linked: ReadonlySet<string>,
    readonly numberOf: Surroundings['numberOf'],
    readonly formula: Surroundings['formula'],
    readonly pageWord: string,
  ) {}

  mark(id: string | undefined): string {
    return id !== undefined && this.linked.has(id) ? `#mark(${quoted(id)})` : ''
  }

  footnote({ children }: Element): string {
    const outer = this.takeMarks()
    const note = call('footnote', this.nested(children).trim() + this.takeMarks())
    this.waiting = outer
    return note
  }

  /** Writes content that no text of its own follows. */
  write(content: readonly Content[]): string {
    return `${this.flow(content)}${this.takeMarks()}\n\n`
  }

  private takeMarks(): string {
    const { waiting } = this
    this.waiting = ''
    return waiting
  }

  private text(run: readonly Content[]): string {
    return this.takeMarks() + writeInlines(run, this)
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
      for (const each of Array.isArray(part) ? elementsOf(part) : [part]) this.waiting += this.mark(idOf(each))
      return Array.isArray(part) ? '' : this.block(part)
    })
    return blocks.filter(Boolean).join('\n\n')
  }

  private block(element: Element): string {
    const { tagName, children, properties } = element
    const level = HEADING_LEVELS.get(tagName)
    if (level !== undefined) return this.heading(element, level)
    if (isA(element, 'displaymath')) return this.takeMarks() + math(element, this, true)
    if (isA(element, 'printindex'))
      return call(
        'index',
        childElements(element)
          .map((line) => this.indexLine(line))
          .join('\n'),
      )
    if (isA(element, 'space')) return `#v(${properties.dataAmount})`
    if (isA(element, 'cartouche')) {
      const cells = rowsOf(element).flatMap(childElements)
      return call('cartouche', cells.map((cell) => this.cell(cell)).join('\n\n'))
    }
    if (isA(element, 'float'))
      return call(
        'block',
        this.nested(children),
        'width: 100%',
        'spacing: 1.5em',
        `breakable: ${!elementsOf(children).some((each) => each.tagName === 'img')}`,
      )
    if (tagName === 'pre' || classesOf(element).some((name) => /^flush.*-paragraph$/.test(name)))
      return this.lines(element)
    if (tagName === 'ul' || tagName === 'ol') return this.list(element)
    if (tagName === 'dl') return this.descriptions(element)
    if (tagName === 'table') return this.table(element)
    const wrapper = WRAPPERS.get(classesOf(element)[0] ?? '') ?? (tagName === 'blockquote' ? 'quotation' : undefined)
    return wrapper ? call(wrapper, this.nested(children)) : this.flow(children)
  }

  private heading(element: Element, level: number): string {
    const { dataLevel, dataNumber, dataCommand } = element.properties
    // A title is repeated in the contents and the running heads, where its marks and footnotes must not be.
    let after = this.takeMarks()
    const defer = (markup: string): string => {
      after += markup
      return ''
    }
    const { numberOf, formula, pageWord } = this
    const title = writeInlines(
      runOf(element),
      {
        numberOf,
        formula,
        pageWord,
        mark: (id) => defer(this.mark(id)),
        footnote: (aside) => defer(this.footnote(aside)),
      },
      'title',
    )
    if (dataLevel === undefined || this.depth > 0) return call('subheading', title + after, level)
    if (dataCommand === 'part') return call('part', title) + after
    return (
      call('section', title, Math.max(1, Number(dataLevel)), quoted(String(dataNumber)), dataCommand !== 'top') + after
    )
  }

  private lines(element: Element): string {
    straighten(element.children)
    const isCode = ['example-preformatted', 'lisp-preformatted', 'verbatim'].some((name) => isA(element, name))
    const body = this.takeMarks() + writeInlines(element.children, this, isCode ? 'example' : 'text')
    if (element.children.every(isEmpty)) return body
    if (!isCode) return call('lines', body)
    const lines = codeOf(element.children).split('\n')
    const widest = lines.reduce((most, line) => Math.max(most, line.length), 0)
    return call('example', body, lines.length <= SHORT_EXAMPLE, widest)
  }

  private list(element: Element): string {
    const { tagName, properties } = element
    const items = childElements(element).map((item) => `[${this.nested([item])}]`)
    const own = /^list-style-type: (?:'(.*) '|none)$/.exec(String(properties.style))
    const bullet = own ? (own[1] ?? '') : isA(element, 'mark-minus') ? '−' : '•'
    const style =
      tagName === 'ol'
        ? `enum(start: ${Number(properties.start ?? 1)}, numbering: ${quoted(`${properties.type ?? 1}.`)}`
        : `list(marker: [${literal(bullet)}]`
    return `#${style}, tight: false, ${items.join(', ')})`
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
    this.waiting += this.mark(idOf(element))
    const category = childElements(element).find((child) => isA(child, 'category-def'))
    const rest = runOf({ ...element, children: element.children.filter((child) => child !== category) })
    if (!category) return call('term', this.text(rest))
    const colon = textsOf(category.children).findLast(({ value }) => value.trim())
    if (colon) colon.value = colon.value.replace(/\s*:\s*$/, '')
    const label = runOf({
      ...category,
      children: category.children.filter((child) => child.type !== 'element' || child.tagName !== 'br'),
    })
    return `#definition[${writeInlines(label, this)}][${this.text(rest)}]`
  }

  private cell({ tagName, children }: Element): string {
    const body = this.nested(children) + this.takeMarks()
    return tagName === 'th' ? call('strong', body) : body
  }

  private table(element: Element): string {
    const rows = rowsOf(element).map(childElements)
    const count = Math.max(1, ...rows.map((row) => row.length))
    const columns = childElements(element)
      .filter(({ tagName }) => tagName === 'colgroup')
      .flatMap(childElements)
    const widths = Array.from({ length: count }, (_, column) => {
      const percent = Number(/\d+/.exec(String(columns[column]?.properties.style))?.[0])
      return percent > 0 ? `${percent}fr` : 'auto'
    })
    const lines = rows.map((row, position) => {
      const cells = widths.map((_, column) => `[${row[column] ? this.cell(row[column]) : ''}]`).join(', ')
      return position === 0 && row[0]?.tagName === 'th' ? `head(${cells})` : cells
    })
    return `#columns-table((${widths.join(', ')},), ${lines.join(',\n')})`
  }

  private indexLine(line: Element): string {
    if (isA(line, 'index-initial')) return call('initial', this.text(line.children))
    const places = elementsOf(line.children.filter((child) => isA(child, 'index-place')))
    const ids = places.flatMap(({ properties: { href } }) => (typeof href === 'string' ? [quoted(href.slice(1))] : []))
    const term = this.text(runOf({ ...line, children: line.children.filter((child) => !isA(child, 'index-place')) }))
    return `#index-line(${Number(line.properties.dataDepth ?? 0)}, [${term}], ${ids.length > 0 ? `places(${ids.join(', ')})` : 'none'})`
  }
}

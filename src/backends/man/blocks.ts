/** Each handler gives lines of roff. Those of a paragraph start with the request that sets its indentation. */
import {
  type Block,
  type BlockOf,
  type Blocks,
  type Document,
  type Float,
  type Heading,
  headingLevel,
  type Inlines,
  imageText,
  type Quotation,
  type Section,
} from '../toolkit.ts'
import { LINE_BREAK, renderInlines } from './inlines.ts'
import { renderDefinition, renderList, renderMultitable, renderTable } from './lists.ts'
import { escapeText, oneLine, request, textLine, trimmed } from './roff.ts'
import type { Face, PageState } from './state.ts'

type BlockHandlers = { [Type in Block['type']]: (state: PageState, element: BlockOf<Type>) => string[] }

export const STEP = 4

export const newParagraph = ({ face: { indent } }: PageState): string => (indent ? `.IP "" ${indent}` : '.PP')

/** Renders blocks one step further in. */
export const indented = (state: PageState, blocks: Blocks, face: Face = {}): string[] =>
  state.with({ indent: (state.face.indent ?? 0) + STEP, nested: true, ...face }, () => renderBlocks(state, blocks))

/** Lines to be filled. An empty one, or a space at the start of one, would break that. */
export function filled(roff: string): string[] {
  const parts = roff.split(LINE_BREAK).map((part) => part.split('\n').map(trimmed).filter(Boolean).map(textLine))
  return parts
    .filter((lines) => lines.length > 0)
    .flatMap((lines, position) => (position > 0 ? ['.br', ...lines] : lines))
}

function paragraph(state: PageState, roff: string): string[] {
  const lines = filled(roff)
  return lines.length > 0 ? [newParagraph(state), ...lines] : []
}

function unfilled(state: PageState, roff: string): string[] {
  const text = roff
    .replaceAll(LINE_BREAK, '\n')
    .replace(/(?<!\\)[ \t]+$/gm, '')
    .replace(/\n$/, '')
  return text.trim() ? [newParagraph(state), '.nf', ...text.split('\n').map(textLine), '.fi'] : []
}

/** A display's groups are one run of lines. */
const ungrouped = (blocks: Blocks): Blocks =>
  blocks.flatMap((block) => (block.type === 'container' && block.name === 'group' ? ungrouped(block.children) : block))

function joinLines(blocks: Blocks): Blocks {
  const joined: Block[] = []
  for (const block of ungrouped(blocks)) {
    const last = joined.at(-1)
    if (last?.type === 'preformatted' && block.type === 'preformatted')
      joined[joined.length - 1] = { ...last, children: [...last.children, ...block.children] }
    else if (block.type !== 'comment' && block.type !== 'indexEntry') joined.push(block)
  }
  return joined
}

/** 1 for a chapter, down to 4. */
export const levelOf = (document: Document, element: Section | Heading): number =>
  element.type === 'heading' ? headingLevel(document, element) : (document.sections.get(element)?.level ?? 1)

function renderHeading(state: PageState, element: Section | Heading): string[] {
  const isSubheading = !state.face.nested && state.context.ask(levelOf, element) <= state.subheadingLevel
  if (!isSubheading) return paragraph(state, renderInlines(state, element.children, { bold: true }))
  const title = oneLine(state.with({ bold: true }, () => renderLine(state, element.children)))
  return title ? [request('SS', title)] : []
}

/** The text of a command's line, such as a title or a term. */
export const renderLine = (state: PageState, elements: Inlines, face: Face = {}): string =>
  oneLine(renderInlines(state, elements, face).replaceAll(LINE_BREAK, ' '))

/** Puts a label such as "Note:" at the start of the first paragraph. */
function labelled(state: PageState, label: string, lines: string[]): string[] {
  if (!label) return lines
  const [start, text = '.', ...rest] = lines
  return start && !text.startsWith('.')
    ? [start, textLine(label), text, ...rest]
    : [...paragraph(state, label), ...lines]
}

const boldLabel = (state: PageState, label: Inlines): string =>
  label.length > 0 ? renderLine(state, [...label, { type: 'text', at: 0, value: ':' }], { bold: true }) : ''

const renderQuotation = (state: PageState, { label, authors, children }: Quotation): string[] =>
  state.with({ indent: (state.face.indent ?? 0) + STEP, nested: true }, () => [
    ...labelled(state, boldLabel(state, label), renderBlocks(state, children)),
    ...authors.flatMap((author) => paragraph(state, `\\(em ${renderLine(state, author)}`)),
  ])

const renderFloat = (state: PageState, { kind, caption, shortCaption, children }: Float): string[] => [
  ...renderBlocks(state, children),
  ...labelled(
    state,
    caption || shortCaption ? boldLabel(state, kind.children) : '',
    renderBlocks(state, caption ?? shortCaption ?? []),
  ),
]

export const copyingOf = ({ front }: Document): Blocks => front.regions.copying ?? []

function renderCopying(state: PageState): string[] {
  if (state.inCopying) return []
  state.inCopying = true
  const lines = renderBlocks(state, state.context.ask(copyingOf, undefined))
  state.inCopying = false
  return lines
}

const nothing = (): string[] => []

// The handlers of lists render blocks, so they are looked up only when they are called.
const BLOCK_HANDLERS: BlockHandlers = {
  paragraph: (state, { children }) => paragraph(state, renderInlines(state, children)),
  preformatted: (state, { children }) => unfilled(state, renderInlines(state, children, { lines: true })),
  verbatim: (state, { value }) => unfilled(state, escapeText(value)),
  displayMath: (state, { children }) => unfilled(state, renderInlines(state, children, { code: true, lines: true })),
  section: renderHeading,
  heading: renderHeading,
  line: (state, { name, children }) => (name === 'dircategory' ? [] : paragraph(state, renderInlines(state, children))),
  titleFont: (state, element) => paragraph(state, renderInlines(state, [element])),

  image(state, image) {
    const picture = state.context.ask(imageText, image.file)
    return picture ? unfilled(state, escapeText(picture)) : paragraph(state, renderInlines(state, [image]))
  },

  display(state, { name, children }) {
    const margin = name.endsWith('format') ? { indent: state.face.indent ?? 0 } : {}
    return indented(state, joinLines(children), { code: /example|lisp/.test(name), ...margin })
  },

  container(state, { name, title, children }) {
    const lines = name.endsWith('indentedblock') ? indented(state, children) : renderBlocks(state, children)
    return [...paragraph(state, renderInlines(state, title, { bold: true })), ...lines]
  },

  quotation: renderQuotation,
  float: renderFloat,
  list: (state, list) => renderList(state, list),
  table: (state, table) => renderTable(state, table),
  multitable: (state, table) => renderMultitable(state, table),
  definition: (state, definition) => renderDefinition(state, definition),
  insertion: (state, { name }) => (name === 'insertcopying' ? renderCopying(state) : []),

  // A man page has no navigation, and its formatter does the spacing.
  node: nothing,
  menu: nothing,
  printIndex: nothing,
  floatList: nothing,
  anchor: nothing,
  indexEntry: nothing,
  blank: nothing,
  break: nothing,
  lineEnd: nothing,
  space: nothing,
  pagination: nothing,
  region: nothing,
  raw: nothing,
  setting: nothing,
  metadata: nothing,
  comment: nothing,
  directive: nothing,
  skipped: nothing,
}

function renderBlock<Type extends Block['type']>(state: PageState, block: BlockOf<Type> & { type: Type }): string[] {
  const handler: BlockHandlers[Type] = BLOCK_HANDLERS[block.type]
  return handler(state, block)
}

export const renderBlocks = (state: PageState, blocks: Blocks): string[] =>
  blocks.flatMap((block) => renderBlock(state, block))

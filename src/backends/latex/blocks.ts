import type { Block, BlockOf, Blocks, Container, Display, Document, Inlines, NameOf, Quotation } from '../toolkit.ts'
import { renderDefinition } from './definitions.ts'
import { renderFloat, renderFloatList } from './floats.ts'
import { renderFigure } from './images.ts'
import { renderIndex } from './indices.ts'
import { INLINE_HANDLERS, renderInlines, renderLine } from './inlines.ts'
import { renderList, renderTable } from './lists.ts'
import { command, environment, trimmed } from './markup.ts'
import { renderDisplayMath } from './math.ts'
import { renderMultitable } from './multitables.ts'
import { renderHeading, renderSection } from './sections.ts'
import { type BookState, labelOf } from './state.ts'

type BlockHandlers = { [Type in Block['type']]: (state: BookState, element: BlockOf<Type>) => string }

/** A longer `@group` may be divided, since it might not fit on any page. */
const LONGEST_GROUP = 30

const CONTAINERS: Record<Exclude<NameOf<'container'>, 'group' | 'cartouche'>, string> = {
  indentedblock: 'texiIndented',
  smallindentedblock: 'texiIndented',
  flushleft: 'texiFlushLeft',
  flushright: 'texiFlushRight',
  raggedright: 'texiFlushLeft',
}

const nothing = (): string => ''
const sized = (name: string, body: string): string => (name.startsWith('small') ? `\\texiSmaller\n${body}` : body)

function renderPreformatted(state: BookState, children: Inlines): string {
  if (state.face.raw) return renderInlines(state, children)
  state.column = 0
  const lines = renderInlines(state, children, { lines: true }).replace(/\\\\\n$/, '')
  return environment('texiLines', `${state.takeLabels()}${lines}%`)
}

export function renderVerbatim(state: BookState, value: string): string {
  if (!value) return ''
  const lines = state.with({ code: true }, () => renderPreformatted(state, [{ type: 'text', at: 0, value }]))
  return environment('texiVerbatim', lines)
}

function renderDisplay(state: BookState, { name, children }: Display): string {
  const code = /example|lisp/.test(name)
  const body = state.with({ code }, () => renderBlocks(state, children))
  return environment(code ? 'texiExample' : name.endsWith('format') ? 'texiFormat' : 'texiDisplay', sized(name, body))
}

function renderQuotation(state: BookState, { name, label, authors, children }: Quotation): string {
  const lead = label.length > 0 ? `${command('textbf', `${renderLine(state, label)}:`)}\n` : ''
  const text = renderBlocks(state, children)
  const credits = authors.map((author) => `${command('texiAttribution', renderLine(state, author))}\n`)
  return environment('texiQuotation', sized(name, lead + text + credits.join('')))
}

/** Makes each line of the source a line of the page. */
function withLineBreaks(blocks: Blocks): Blocks {
  return blocks.map((block) => {
    if (block.type !== 'paragraph') return block
    const children = block.children.map((inline) =>
      inline.type === 'text' ? { ...inline, value: inline.value.replace(/[ \t]*\n[ \t]*/g, '\n') } : inline,
    )
    return { type: 'preformatted', at: block.at, children }
  })
}

function renderContainer(state: BookState, { name, title, children }: Container): string {
  const heading = renderLine(state, title)
  const body = renderBlocks(state, name.startsWith('flush') ? withLineBreaks(children) : children)
  if (name === 'cartouche') return environment('texiCartouche', body, heading)
  if (name !== 'group') return environment(CONTAINERS[name], sized(name, body))
  return body.split('\n').length > LONGEST_GROUP ? body : environment('texiGroup', body)
}

const copyingOf = ({ front }: Document): Blocks => front.regions.copying ?? []

/** The Top node often repeats the notice of the title page, for the formats that have none. */
export function renderCopying(state: BookState): string {
  if (state.copying === 'open' || (state.copying === 'shown' && !state.inMainMatter)) return ''
  state.copying = 'open'
  const latex = renderBlocks(state, state.context.ask(copyingOf, undefined))
  state.copying = 'shown'
  return latex
}

/** The labels that wait, where no line is to come for them. */
export function renderWaitingLabels(state: BookState): string {
  const labels = state.takeLabels()
  return labels && `${command('texiHere', labels)}\n`
}

// The two tables refer to each other, so those of the inlines are looked up only when they are called.
const BLOCK_HANDLERS: BlockHandlers = {
  paragraph(state, { children }) {
    if (state.face.raw) return renderInlines(state, children)
    const labels = state.takeLabels()
    return `${labels}${trimmed(renderInlines(state, children, { lines: false }))}\n\n`
  },

  preformatted: (state, { children }) => renderPreformatted(state, children),
  verbatim: (state, { value }) => (state.face.raw ? value : renderVerbatim(state, value)),
  node: (state, { name }) => renderWaitingLabels(state) + state.placeAtNextLine(labelOf(name.key)),
  section: renderSection,
  heading: renderHeading,

  line(state, { name, children }) {
    if (name === 'dircategory') return ''
    const text = state.takeLabels() + renderLine(state, children, { code: false })
    return `${command(name === 'center' ? 'texiCenter' : 'texiExdent', text)}\n`
  },

  space: (_state, { lines }) => `${command('texiSpace', String(lines))}\n`,

  pagination({ face }, { name }) {
    if (name === 'page' && !face.boxed) return '\\texiPage\n'
    // Any other space was measured for the pages of Texinfo's own TeX.
    return name === 'vskip' && face.onTitlePage ? '\\vspace*{0pt plus 1filll}\n' : ''
  },

  // The book puts its title page and its contents where a book has them.
  insertion: (state, { name }) => (name === 'insertcopying' ? renderCopying(state) : ''),
  printIndex: renderIndex,
  floatList: renderFloatList,
  float: renderFloat,
  display: renderDisplay,
  quotation: renderQuotation,
  container: renderContainer,
  displayMath: (state, { children }) => renderWaitingLabels(state) + renderDisplayMath(state, children),
  list: renderList,
  table: renderTable,
  multitable: renderMultitable,
  definition: renderDefinition,
  image: renderFigure,
  anchor: (state, { name }) => state.placeAtNextLine(labelOf(name.key)),
  indexEntry: (state, entry) => state.placeAtNextLine(state.entryLabels.get(entry)),
  titleFont: (state, element) => `${INLINE_HANDLERS.titleFont(state, element)}\n\n`,
  raw: (state, element) => INLINE_HANDLERS.raw(state, element),
  setting: (state, element) => INLINE_HANDLERS.setting(state, element),
  metadata: (state, element) => INLINE_HANDLERS.metadata(state, element),
  blank: ({ face }) => (face.raw ? '\n' : ''),

  break: nothing,
  comment: nothing,
  directive: nothing,
  skipped: nothing,
  lineEnd: nothing,
  menu: nothing,
  region: nothing,
}

function renderBlock<Type extends Block['type']>(state: BookState, block: BlockOf<Type> & { type: Type }): string {
  const handler: BlockHandlers[Type] = BLOCK_HANDLERS[block.type]
  return handler(state, block)
}

export const renderBlocks = (state: BookState, blocks: Blocks): string =>
  blocks.map((block) => renderBlock(state, block)).join('')

import type { Document } from '../../document/document.ts'
import type { NameOf } from '../../syntax/commands.ts'
import type { Block, BlockOf, Blocks, Inlines, Quotation } from '../../syntax/tree.ts'
import { escapeName, plainText } from '../toolkit.ts'
import { renderDefinition } from './definitions.ts'
import { renderImage } from './images.ts'
import { INLINE_HANDLERS, renderInlines } from './inlines.ts'
import { renderList, renderMultitable, renderTable } from './lists.ts'
import { anchor, escapeText, optionalTag, tag } from './markup.ts'
import type { BookState, Face } from './state.ts'

type BlockHandlers = { [Type in Block['type']]: (state: BookState, element: BlockOf<Type>) => string }

const DISPLAYS: Record<NameOf<'display'>, Face> = {
  example: { display: 'screen', code: true },
  smallexample: { display: 'screen', code: true },
  lisp: { display: 'programlisting', code: true },
  smalllisp: { display: 'programlisting', code: true },
  display: { display: 'literallayout' },
  smalldisplay: { display: 'literallayout' },
  format: { display: 'literallayout' },
  smallformat: { display: 'literallayout' },
}

const HEADING_LEVELS: Record<NameOf<'heading'>, string> = {
  majorheading: 'other',
  chapheading: 'other',
  heading: 'sect1',
  subheading: 'sect2',
  subsubheading: 'sect3',
}

/** The labels of a quotation that DocBook has an element for. */
const ADMONITIONS: ReadonlySet<string> = new Set(['caution', 'important', 'note', 'tip', 'warning'])

const nothing = (): string => ''

function renderLed(state: BookState, children: Inlines): string {
  const { lead } = state
  state.lead = []
  return renderInlines(state, lead) + renderInlines(state, children)
}

/** Renders blocks whose first paragraph starts with `lead`. */
export function renderWithLead(state: BookState, lead: Inlines, blocks: Blocks): string {
  if (lead.length === 0) return renderBlocks(state, blocks)
  state.lead = lead
  const markup = renderBlocks(state, blocks)
  state.lead = []
  return markup
}

function renderQuotation(state: BookState, { label, authors, children }: Quotation): string {
  const kind = plainText(label).trim().toLowerCase()
  const isAdmonition = ADMONITIONS.has(kind)
  const lead: Inlines =
    isAdmonition || label.length === 0
      ? []
      : [
          { type: 'style', at: 0, name: 'b', children: [...label, { type: 'text', at: 0, value: ':' }] },
          { type: 'text', at: 0, value: ' ' },
        ]
  const attributions = authors.map((author) => optionalTag('attribution', renderInlines(state, author))).join('')
  return tag(isAdmonition ? kind : 'blockquote', attributions + renderWithLead(state, lead, children))
}

const copyingOf = ({ front }: Document): Blocks => front.regions.copying ?? []

export function renderCopying(state: BookState): string {
  if (state.inCopying) return ''
  state.inCopying = true
  const markup = renderBlocks(state, state.context.ask(copyingOf, undefined))
  state.inCopying = false
  return markup
}

// The two tables refer to each other, so those of the inlines are looked up only when they are called.
const BLOCK_HANDLERS: BlockHandlers = {
  paragraph: (state, { children }) => `${tag('para', renderLed(state, children))}\n`,

  preformatted(state, { children }) {
    if (state.face.raw) return renderInlines(state, children)
    const lines = renderLed(state, children)
    return lines || state.options.emptyDisplays ? tag(state.face.display ?? 'literallayout', lines) : ''
  },

  heading: (state, { name, children }) =>
    `${tag('bridgehead', renderInlines(state, children), { renderas: HEADING_LEVELS[name] })}\n`,

  line: (state, { name, children }) =>
    name === 'dircategory' ? '' : `${tag('simpara', renderInlines(state, children), { role: name })}\n`,

  insertion: (state, { name }) => (name === 'insertcopying' ? renderCopying(state) : ''),
  printIndex: (_state, { index }) => `${tag('index', '', { role: index })}\n`,
  display: (state, { name, children }) => state.with(DISPLAYS[name], () => renderBlocks(state, children)),
  quotation: renderQuotation,

  container(state, { name, title, children }) {
    const content = optionalTag('title', renderInlines(state, title)) + renderBlocks(state, children)
    return name === 'cartouche' ? tag('sidebar', content) : content
  },

  verbatim: (state, { value }) => (value || state.options.emptyDisplays ? tag('screen', escapeText(value)) : ''),

  displayMath: (state, { children }) =>
    tag('informalequation', tag('mathphrase', renderInlines(state, children, { code: true }))),

  list: renderList,
  table: renderTable,
  multitable: renderMultitable,
  definition: renderDefinition,
  float: (state, { name, children }) => (name ? anchor(escapeName(name.key)) : '') + renderBlocks(state, children),
  image: renderImage,
  titleFont: (state, element) => INLINE_HANDLERS.titleFont(state, element),
  anchor: (state, element) => INLINE_HANDLERS.anchor(state, element),
  indexEntry: (state, element) => INLINE_HANDLERS.indexEntry(state, element),
  raw: (state, element) => INLINE_HANDLERS.raw(state, element),
  setting: (state, element) => INLINE_HANDLERS.setting(state, element),

  // The book's divisions stand for these two.
  node: nothing,
  section: nothing,
  // DocBook's tools lay out the pages, and make their own navigation.
  blank: nothing,
  break: nothing,
  lineEnd: nothing,
  space: nothing,
  pagination: nothing,
  menu: nothing,
  floatList: nothing,
  region: nothing,
  metadata: nothing,
  comment: nothing,
  directive: nothing,
  skipped: nothing,
}

function renderBlock<Type extends Block['type']>(state: BookState, block: BlockOf<Type> & { type: Type }): string {
  const handler: BlockHandlers[Type] = BLOCK_HANDLERS[block.type]
  return handler(state, block)
}

/** `@sp` is an empty line in a display, and does not part it in two. */
function joinAcrossSpace(blocks: Blocks): Blocks {
  const joined: Block[] = []
  for (const [position, block] of blocks.entries()) {
    const last = joined.at(-1)
    const follows = block.type === 'preformatted' && blocks[position - 1]?.type === 'space'
    if (last?.type === 'preformatted' && (follows || block.type === 'space')) {
      const more: Inlines = follows ? block.children : [{ type: 'break', at: block.at }]
      joined[joined.length - 1] = { ...last, children: [...last.children, ...more] }
    } else joined.push(block)
  }
  return joined
}

export function renderBlocks(state: BookState, blocks: Blocks): string {
  const { display, raw } = state.face
  return (display && !raw ? joinAcrossSpace(blocks) : blocks).map((block) => renderBlock(state, block)).join('')
}

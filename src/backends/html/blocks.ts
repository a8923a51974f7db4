import type { Block, BlockOf, Blocks, Container, Display, Inline, Inlines, Neutral } from '../../syntax/tree.ts'
import { headingLevel, regionBlocks } from '../questions.ts'
import { contentsAt } from './contents.ts'
import { renderDefinition } from './definitions.ts'
import { renderFloat, renderFloatList } from './floats.ts'
import { type Content, element, tag, text } from './hast.ts'
import { appendTo, type Rendered, renderInline, renderInlines } from './inlines.ts'
import { renderList, renderMultitable, renderTable } from './lists.ts'
import { create, inFont, permalink } from './markup.ts'
import type { DisplayKind, Meaning, MeaningOf } from './meaning.ts'
import { renderMenu } from './menus.ts'
import { renderIndex } from './print-index.ts'
import { CODE, type PageState, PROSE } from './state.ts'

export type BlockHandlers = { [Type in Block['type']]: (state: PageState, block: BlockOf<Type>) => Rendered }

/** The N of the `<hN>` for a section's title or a heading. */
export function titleRank({ options: { chapterTagLevel = 2 } }: PageState, level: number): number {
  return Math.max(1, Math.min(chapterTagLevel + level - 1, 4))
}

export function titleElement(meaning: MeaningOf<'heading'>, title: Content[], id?: string, linkTo = id): Content {
  return create(meaning, [tag('span', {}, linkTo ? [...title, permalink(linkTo)] : title)], id)
}

const PARAGRAPH: Meaning = { kind: 'paragraph', alignment: undefined }
const CENTERED: Meaning = { kind: 'aligned', alignment: 'center' }

/** Renders blocks with a label at the start of their first paragraph, however deep, or else in one of its own. */
export function renderLabelled(state: PageState, label: Inlines, blocks: Blocks): Content[] {
  if (label.length === 0) return renderBlocks(state, blocks)
  state.lead = state.led(() => renderInlines(state, label))
  const content = renderBlocks(state, blocks)
  const unused = state.led(() => [])
  return unused.length > 0 ? [create(PARAGRAPH, unused), ...content] : content
}

function wrap(meaning: Meaning, content: Content[]): Content | undefined {
  return content.length > 0 ? create(meaning, content) : undefined
}

const isBlank = (content: Content): boolean => content.type === 'text' && !/[^ \t\n]/.test(content.value)

/** In a display, `@sp` makes empty lines in the text around it. */
function withSpaceAsLines(blocks: Blocks): Blocks {
  if (!blocks.some(({ type }) => type === 'space')) return blocks
  const merged: Block[] = []
  let run: Inline[] | undefined
  for (const block of blocks) {
    if (block.type !== 'space' && block.type !== 'preformatted') {
      merged.push(block)
      run = undefined
      continue
    }
    if (!run) {
      run = []
      merged.push({ type: 'preformatted', at: block.at, children: run })
    }
    if (block.type === 'space') run.push({ type: 'text', at: block.at, value: '\n'.repeat(block.lines) })
    else for (const child of block.children) run.push(child)
  }
  return merged
}

const DISPLAY_KINDS: Record<Display['name'], DisplayKind> = {
  example: 'example',
  smallexample: 'example',
  lisp: 'lisp',
  smalllisp: 'lisp',
  display: 'display',
  smalldisplay: 'display',
  format: 'format',
  smallformat: 'format',
}

function renderDisplay(state: PageState, { name, labels, children }: Display): Rendered {
  const { display } = state
  const kind = DISPLAY_KINDS[name]
  const isCode = kind === 'example' || kind === 'lisp'
  // Code keeps its font inside a display.
  if (isCode || !(display && state.face.code)) state.display = kind
  const content = state.withFace(isCode ? CODE : state.face, () => renderBlocks(state, withSpaceAsLines(children)))
  state.display = display
  return wrap({ kind: 'display', name: kind, isSmall: name !== kind, labels }, content)
}

function renderContainer(state: PageState, { name, title, children }: Container): Rendered {
  switch (name) {
    case 'group':
      return wrap({ kind: 'group' }, renderBlocks(state, children))
    case 'indentedblock':
    case 'smallindentedblock':
      return wrap({ kind: 'indented', isSmall: name !== 'indentedblock' }, renderBlocks(state, children))
    case 'cartouche': {
      const content = renderBlocks(state, children)
      const rows = title.length > 0 ? [tag('tr', {}, [tag('th', {}, renderInlines(state, title))])] : []
      if (content.length > 0) rows.push(tag('tr', {}, [tag('td', {}, content)]))
      return wrap({ kind: 'cartouche' }, rows)
    }
    default: {
      const { alignment } = state
      state.alignment = name
      const content = renderBlocks(state, children)
      state.alignment = alignment
      return wrap({ kind: 'aligned', alignment: name }, content)
    }
  }
}

const renderNeutral = (state: PageState, block: Neutral): Rendered => renderInline(state, block)
const renderNothing = (): undefined => undefined

export const BLOCK_HANDLERS: BlockHandlers = {
  paragraph(state, { children, isStandIn }) {
    const content = state.led(() => renderInlines(state, children))
    if (isStandIn) return content
    if (content.every(isBlank)) return undefined
    const { alignment } = state
    return create(alignment ? { kind: 'paragraph', alignment } : PARAGRAPH, content)
  },

  preformatted(state, { children }) {
    // A title is a heading, which may not stand inside <pre>.
    const title = children[0]?.type === 'titleFont' ? renderInlines(state, children.slice(0, 1)) : undefined
    const content = state.led(() => renderInlines(state, title ? children.slice(1) : children))
    const pre = wrap({ kind: 'preformatted', name: state.display }, content)
    return title && pre ? [...title, pre] : (title ?? pre)
  },

  display: renderDisplay,

  heading(state, heading) {
    const { name, children } = heading
    const title = state.withFace(PROSE, () => renderInlines(state, children))
    const id = state.idOf(heading)
    if (title.length === 0) return undefined
    if (state.display) return element('strong', name, title, id)
    const rank = titleRank(state, state.context.ask(headingLevel, heading))
    return titleElement({ kind: 'heading', rank, name }, title, id)
  },

  line(state, { name, children }) {
    if (name === 'dircategory') return undefined
    if (name === 'center') return create(CENTERED, renderInlines(state, children))
    const content = state.led(() => renderInlines(state, children))
    return state.display ? create({ kind: 'preformatted', name }, content) : element('p', name, content)
  },

  space: ({ display }, { lines }) => Array.from({ length: lines }, () => (display ? text('\n') : tag('br', {}))),

  insertion(state, { name }) {
    if (state.repeating || name === 'maketitle') return undefined
    if (name !== 'insertcopying') return contentsAt(state, 'inline', name)
    return renderBlocks(state, state.context.ask(regionBlocks, 'copying') ?? [])
  },

  quotation(state, { name, label, authors, children }) {
    const prefix: Inlines =
      label.length > 0 && children.length > 0
        ? [
            { type: 'style', at: 0, name: 'b', children: [...label, { type: 'text', at: 0, value: ':' }] },
            { type: 'text', at: 0, value: ' ' },
          ]
        : []
    const body = renderLabelled(state, prefix, children)
    const credits = authors.map((author) =>
      create(CENTERED, [text(state.face.code ? '--- ' : '— '), inFont('emph', renderInlines(state, author))]),
    )
    return [create({ kind: 'quotation', isSmall: name !== 'quotation' }, body), ...credits]
  },

  container: renderContainer,
  verbatim: (_state, { value }) => create({ kind: 'preformatted', name: 'verbatim' }, [text(value)]),
  displayMath: (state, { children }) =>
    element(
      'pre',
      'displaymath',
      state.withFace({ ...CODE, math: true }, () => renderInlines(state, children)),
    ),
  list: renderList,
  table: renderTable,
  multitable: renderMultitable,
  definition: renderDefinition,
  float: renderFloat,
  floatList: renderFloatList,
  printIndex: renderIndex,
  menu: renderMenu,
  anchor: renderNeutral,
  titleFont: renderNeutral,
  image: renderNeutral,
  indexEntry: renderNeutral,
  raw: renderNeutral,
  setting: renderNeutral,
  metadata: renderNeutral,
  comment: renderNeutral,
  directive: renderNeutral,
  skipped: renderNeutral,
  break: renderNeutral,
  lineEnd: () => text('\n'),
  // The page lays out nodes and sections itself.
  node: renderNothing,
  section: renderNothing,
  blank: renderNothing,
  region: renderNothing,
  pagination: renderNothing,
}

export function renderBlock<Type extends Block['type']>(
  state: PageState,
  block: BlockOf<Type> & { type: Type },
): Rendered {
  const handler: BlockHandlers[Type] = state.options.handlers?.block?.[block.type] ?? BLOCK_HANDLERS[block.type]
  return handler(state, block)
}

export function renderBlocks(state: PageState, blocks: Blocks): Content[] {
  const content: Content[] = []
  for (const block of blocks) appendTo(content, renderBlock(state, block))
  return content
}

/** The parts of a book, as HTML content. */
import type { Document, Settings } from '../../document/document.ts'
import type { Blocks, Inlines } from '../../syntax/tree.ts'
import type { RenderContext } from '../backend.ts'
import { ContentState, type DerivedOptions, type Handlers } from '../derived/content.ts'
import { isEmpty, tidy } from '../derived/flow.ts'
import { derivedHandlers, footnoteInPlace, nothing } from '../derived/handlers.ts'
import { renderBlocks } from '../html/blocks.ts'
import { type Content, element, tag, text } from '../html/hast.ts'
import { renderInlines, renderTarget, renderTitle } from '../html/inlines.ts'
import { manualFacts } from '../html/manual-facts.ts'
import { sectionPlace } from '../html/questions.ts'
import { frontMatter } from '../questions.ts'

export const PDF_IMAGES = ['.pdf', '.png', '.jpg', '.jpeg', '.svg', '.gif']

export interface BookContent {
  readonly cover: Content[]
  /** The pages after the title page, which hold the copyright. */
  readonly imprint: Content[][]
  /** What the Top node says, if there are chapters too. */
  readonly preface: Content[]
  readonly nodes: Content[][]
}

const space = (amount: string): Content => tag('div', { className: ['space'], dataAmount: amount })

const IN_TEXT: Handlers = {
  inline: { footnote: footnoteInPlace, raw: nothing, inlineRaw: nothing },
  block: {
    node: (state, node) => renderTarget(state, node, 'node'),
    section(state, section) {
      const place = state.context.ask(sectionPlace, section)
      if (!place) return undefined
      const facts = { id: place.id, dataLevel: place.level, dataNumber: place.prefix, dataCommand: place.command }
      return tag('h1', facts, renderTitle(state, section.children))
    },
    space: ({ display }, { lines }) => (display ? text('\n'.repeat(lines)) : space(`${lines}em`)),
  },
}

const ON_TITLE_PAGES: Handlers = {
  inline: IN_TEXT.inline,
  block: {
    ...IN_TEXT.block,
    metadata: (state, { name, children }) =>
      name === 'title' || name === 'subtitle' || name === 'author'
        ? element('div', name, renderInlines(state, children))
        : undefined,
    pagination: (_state, { name }) => (name === 'vskip' ? space('1fr') : undefined),
  },
}

const unitsOf = ({ units }: Document): { key: string; blocks: Blocks; settings: Settings }[] =>
  [...units.values()].map(({ key, blocks, settings }) => ({ key, blocks, settings }))

const isCopying = (block: Blocks[number]): boolean => block.type === 'insertion' && block.name === 'insertcopying'

/** The blocks of each page of `@titlepage`. A manual without one gets its title, and then its copyright. */
function titlePages(context: RenderContext): Blocks[] {
  const { titlepage, documentinfo, publication = [], copying } = context.ask(frontMatter, undefined).regions
  const title = (children: Inlines): Blocks => [{ type: 'metadata', at: 0, name: 'title', children }]
  if (!titlepage) {
    const cover = documentinfo ?? title(context.ask(manualFacts, undefined).title)
    const notice: Blocks = copying ? [{ type: 'insertion', at: 0, name: 'insertcopying' }] : []
    return [cover, [{ type: 'pagination', at: 0, name: 'vskip' }, ...publication, ...notice]]
  }
  const pages: Blocks[number][][] = [[]]
  for (const block of titlepage) {
    if (block.type === 'pagination' && block.name === 'page') pages.push([])
    else pages.at(-1)?.push(block)
  }
  return pages
}

/** As in TeX, the authors stand at the foot of the page. */
function withAuthorsLow(blocks: Blocks): Blocks {
  const first = blocks.findIndex((block) => block.type === 'metadata' && block.name === 'author')
  return first < 0 ? blocks : blocks.toSpliced(first, 0, { type: 'pagination', at: 0, name: 'vskip' })
}

export function bookContent(context: RenderContext, options: DerivedOptions): BookContent {
  const units = context.ask(unitsOf, undefined)
  const render = (handlers: Handlers, blocks: Blocks, settings: Settings): Content[] => {
    const state = new ContentState(context, options, derivedHandlers(PDF_IMAGES, handlers))
    state.settings = settings
    return tidy(renderBlocks(state, blocks))
  }
  const pages = titlePages(context)
  const [cover = [], ...imprint] = pages
    .map((blocks) => render(ON_TITLE_PAGES, withAuthorsLow(blocks), units[1]?.settings ?? {}))
    .filter((content) => !content.every(isEmpty))
  const showsCopying = pages.some((blocks) => blocks.some(isCopying))

  const preface: Content[] = []
  const nodes: Content[][] = []
  for (const { key, blocks, settings } of units) {
    const isFront = key === '' || key === 'Top'
    const shown = isFront && showsCopying ? blocks.filter((block) => !isCopying(block)) : blocks
    // A part or a chapter that has no node of its own lies in the unit before it.
    const start = isFront ? shown.findIndex((block) => block.type === 'section' && block.name !== 'top') : 0
    if (start !== 0) preface.push(...render(IN_TEXT, start < 0 ? shown : shown.slice(0, start), settings))
    if (start >= 0) nodes.push(render(IN_TEXT, shown.slice(start), settings))
  }
  return nodes.length > 0 ? { cover, imprint, preface, nodes } : { cover, imprint, preface: [], nodes: [preface] }
}

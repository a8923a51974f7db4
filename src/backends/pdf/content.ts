/** The parts of a book, as HTML content. */
import {
  aboutManual,
  type BackendSetup,
  type Blocks,
  type Content,
  type ContentsEntry,
  type ContentWriter,
  contentWriter,
  type Document,
  type ElementHandlers,
  type FrontMatter,
  hast,
  type Inlines,
  plainText,
  type RenderContext,
  type Settings,
} from '../toolkit.ts'

const { create, isEmpty, text } = hast

export const PDF_IMAGES = ['.pdf', '.png', '.jpg', '.jpeg', '.svg', '.gif']

export interface BookContent {
  readonly cover: Content[]
  /** The pages after the title page, which hold the copyright. */
  readonly imprint: Content[][]
  /** What the Top node says, if there are chapters too. */
  readonly preface: Content[]
  /** The content of each unit, with its key. */
  readonly nodes: [key: string, content: Content[]][]
  readonly contents: readonly ContentsEntry[]
}

const space = (amount: string): Content => create({ kind: 'space', amount })

const IN_TEXT: ElementHandlers = {
  raw: () => [],
  inlineRaw: () => [],
  // On paper a link cannot be followed.
  url({ name, address, label, replacement }, { original }) {
    const url = plainText(address).trim()
    const isHidden = name !== 'email' && label.length > 0 && replacement.length === 0 && plainText(label).trim() !== url
    const content = original()
    if (!isHidden || !content.some((node) => node.type === 'element' && node.properties.href)) return content
    return [...content, text(' ('), create({ kind: 'font', name: 'code' }, [text(url)]), text(')')]
  },
  // Inside a display, `@sp` is rendered as newlines, which stay.
  space: ({ lines }, { original }) => (original()[0]?.type === 'text' ? original() : space(`${lines}em`)),
}

const ON_TITLE_PAGES: ElementHandlers = {
  ...IN_TEXT,
  metadata: ({ name, children }, { inlines }) =>
    name === 'title' || name === 'subtitle' || name === 'author'
      ? create({ kind: 'titlePageLine', name }, inlines(children))
      : [],
  pagination: ({ name }) => (name === 'vskip' ? space('1fr') : []),
}

export const frontMatter = ({ front }: Document): FrontMatter => front

const unitsOf = ({ units }: Document): { key: string; blocks: Blocks; settings: Settings }[] =>
  [...units.values()].map(({ key, blocks, settings }) => ({ key, blocks, settings }))

const isCopying = (block: Blocks[number]): boolean => block.type === 'insertion' && block.name === 'insertcopying'

/** The blocks of each page of `@titlepage`. A manual without one gets its title, and then its copyright. */
function titlePages(context: RenderContext): Blocks[] {
  const { titlepage, documentinfo, publication = [], copying } = context.ask(frontMatter, undefined).regions
  const title = (children: Inlines): Blocks => [{ type: 'metadata', at: 0, name: 'title', children }]
  if (!titlepage) {
    const cover = documentinfo ?? title(context.ask(aboutManual, undefined).titleElements)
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
function withAuthorsAtFoot(blocks: Blocks): Blocks {
  const first = blocks.findIndex((block) => block.type === 'metadata' && block.name === 'author')
  return first < 0 ? blocks : blocks.toSpliced(first, 0, { type: 'pagination', at: 0, name: 'vskip' })
}

export function bookContent(context: RenderContext, options: BackendSetup): BookContent {
  const units = context.ask(unitsOf, undefined)
  const writerWith = (handlers: ElementHandlers): ContentWriter =>
    contentWriter(context, options, { images: PDF_IMAGES, footnotesInPlace: true, handlers })
  const [forTitlePages, forText] = [writerWith(ON_TITLE_PAGES), writerWith(IN_TEXT)]
  const pages = titlePages(context)
  const [cover = [], ...imprint] = pages
    .map((blocks) => forTitlePages.blocks(withAuthorsAtFoot(blocks), units[1]?.settings))
    .filter((content) => !content.every(isEmpty))
  const showsCopying = pages.some((blocks) => blocks.some(isCopying))

  const preface: Content[] = []
  const nodes: BookContent['nodes'] = []
  for (const { key, blocks, settings } of units) {
    const isFront = key === '' || key === 'Top'
    const shown = isFront && showsCopying ? blocks.filter((block) => !isCopying(block)) : blocks
    // A part or a chapter that has no node of its own lies in the unit before it.
    const start = isFront ? shown.findIndex((block) => block.type === 'section' && block.name !== 'top') : 0
    if (start !== 0) preface.push(...forText.blocks(start < 0 ? shown : shown.slice(0, start), settings))
    if (start >= 0) nodes.push([key, forText.blocks(shown.slice(start), settings)])
  }
  if (nodes.length === 0) nodes.push(['Top', preface.splice(0)])
  return { cover, imprint, preface, nodes, contents: forText.contents() }
}

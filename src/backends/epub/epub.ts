import {
  aboutManual,
  type Backend,
  type BackendSetup,
  type Blocks,
  type Content,
  type ContentsEntry,
  type ContentWriter,
  checkImages,
  contentWriter,
  type Document,
  hast,
  imageFiles,
  isRightToLeft,
  pagesOf,
  type RenderContext,
  translate,
} from '../toolkit.ts'
import { checkCover, ownCover, plainCover } from './cover.ts'
import { archive, type PublicationFile } from './package.ts'
import { styleSheet } from './style.ts'
import { strictUrl, xhtmlPage } from './xhtml.ts'

const { codeOf, elementsOf, idOf, isAbsolute, isKind, link, pruneLinks, raw, tag, text, textOf } = hast

export interface EpubOptions extends BackendSetup {
  /** MathML 3 for a formula, with its namespace, if it can be had. Otherwise the formula shows as its TeX. */
  readonly mathMl?: (tex: string, isBlock: boolean) => string | undefined
  /** `cover` names an image on the manual's search path. */
  readonly epub?: { readonly cover?: string | undefined } | undefined
}

const TITLE_PAGE = 'title.xhtml'
const IMAGES = ['.png', '.jpg', '.jpeg', '.gif', '.svg']
// What `@html` holds need not be XML, and one flaw makes a reader refuse the whole chapter.
const WITHOUT_RAW = { raw: () => [], inlineRaw: () => [] }

/** The HTML pages of each chapter. A reader turns to a new page at each file, so a file a node would be too many. */
function chaptersOf(document: Document): string[][] {
  const chapters: string[][] = []
  for (const { name, level = 2 } of pagesOf(document)) {
    const last = chapters.at(-1)
    if (last && level > 1) last.push(name)
    else chapters.push([name])
  }
  return chapters
}

const copyingOf = ({ front }: Document): Blocks => front.regions.copying ?? []

const chapterFile = (position: number): string => `text-${position + 1}.xhtml`

function contentsList(entries: readonly ContentsEntry[], ids: ReadonlySet<unknown>): Content[] {
  return entries.flatMap(({ number, title, id, href, children, command }): Content[] => {
    const label = `${number} ${textOf(title)}`.trim()
    const inner = contentsList(children, ids)
    if (command === 'top' || !label || !ids.has(id)) return inner
    return [tag('li', {}, [link(href, [text(label)]), ...(inner.length > 0 ? [tag('ol', {}, inner)] : [])])]
  })
}

function withMathMl(content: readonly Content[], mathMl: EpubOptions['mathMl']): Content[] {
  return content.map((node) => {
    if (node.type !== 'element') return node
    const isDisplayed = isKind(node, 'displayMath')
    const markup = isDisplayed || isKind(node, 'math') ? mathMl?.(codeOf(node.children), isDisplayed) : undefined
    if (markup) return raw(markup)
    return { ...node, children: withMathMl(node.children, mathMl) }
  })
}

function renderEpub(context: RenderContext, options: EpubOptions): Uint8Array {
  const { name, title: declared, authors, language } = context.ask(aboutManual, undefined)
  const title = declared || name
  const chapters = context.ask(chaptersOf, undefined)
  const homes = new Map(chapters.flatMap((pages, position) => pages.map((page) => [page, chapterFile(position)])))
  const fileOf = (page: string): string => homes.get(page) ?? ''
  const writerFor = (path: string): ContentWriter =>
    contentWriter(context, options, { path, fileOf, images: IMAGES, handlers: WITHOUT_RAW })

  const heading = [tag('h1', {}, [text(title)]), ...authors.map((author) => tag('p', {}, [text(author)]))]
  // The licences of most manuals want their notice in every copy.
  const notice = writerFor(TITLE_PAGE).repeated(context.ask(copyingOf, undefined))
  const isRtl = isRightToLeft(language)
  const cover = context.ask(ownCover, options.epub?.cover) ?? plainCover(title, authors, isRtl)
  const texts = [
    {
      path: 'cover.xhtml',
      content: [tag('div', { className: ['cover'] }, [tag('img', { src: cover.path, alt: title })])],
    },
    { path: TITLE_PAGE, content: [tag('div', { className: ['title-page'] }, heading), ...notice] },
    ...chapters.map((pages, position) => {
      const path = chapterFile(position)
      return { path, content: writerFor(path).pages(pages) }
    }),
  ]
  const all = texts.flatMap(({ content }) => content)
  pruneLinks(all, (href) => isAbsolute(href) && URL.canParse(href))
  for (const { properties } of elementsOf(all))
    if (typeof properties.href === 'string' && isAbsolute(properties.href)) properties.href = strictUrl(properties.href)

  const entries = contentsList(writerFor('nav.xhtml').contents(), new Set(elementsOf(all).map(idOf)))
  const contents = tag('nav', { 'epub:type': 'toc' }, [
    tag('h1', {}, [text(translate(language, 'Table of Contents'))]),
    tag('ol', {}, [tag('li', {}, [link(TITLE_PAGE, [text(title)])]), ...entries]),
  ])
  const files: PublicationFile[] = [
    ...texts.map(({ path, content }) => {
      const page = xhtmlPage(title, language, withMathMl(content, options.mathMl))
      return { path, contents: page, inSpine: true, properties: page.includes('<math') ? 'mathml' : undefined }
    }),
    { path: 'nav.xhtml', contents: xhtmlPage(title, language, [contents]), properties: 'nav' },
    { path: 'style.css', contents: styleSheet(isRtl ? 'right' : 'left') },
    { ...cover, properties: 'cover-image' },
    ...context.ask(imageFiles, IMAGES).map(([path, bytes]) => ({ path, contents: bytes })),
  ]
  return archive({
    identifier: `texi:${name}:${title}`,
    title,
    authors,
    language,
    isRightToLeft: isRtl,
    modified: options.today,
    files,
  })
}

/** EPUB 3, with a file for each chapter inside. */
export function epubBackend(options: EpubOptions): Backend {
  return {
    formats: ['html'],
    fallbacks: 'screen',
    check: (document) => [
      ...checkImages(document, IMAGES, ({ file }) => `cannot find the image '${file}' for EPUB`),
      ...checkCover(document, options.epub?.cover),
    ],
    outputs: () => [options.fileName],
    render: (_path, context) => renderEpub(context, options),
  }
}

import { perDocument } from '../../document/document.ts'
import { manualName } from '../../document/front-matter.ts'
import { translate } from '../../document/words.ts'
import type { Backend, RenderContext } from '../backend.ts'
import {
  authorNames,
  ContentState,
  type DerivedOptions,
  type Handlers,
  languageTag,
  titleText,
} from '../derived/content.ts'
import { elementsOf, idOf, mendLinks, tidy } from '../derived/flow.ts'
import { derivedHandlers, isAbsolute, nothing } from '../derived/handlers.ts'
import { checkImagesFor, imageFiles, WEB_IMAGES } from '../derived/images.ts'
import { renderBlocks } from '../html/blocks.ts'
import { renderBody } from '../html/body.ts'
import { type Content, element, link, raw, tag, text, textOf } from '../html/hast.ts'
import { renderRepeated } from '../html/inlines.ts'
import { pageFacts } from '../html/page-facts.ts'
import type { Address } from '../html/plan.ts'
import { type OutlineEntry, planOf, wholeOutline } from '../html/questions.ts'
import { PROSE } from '../html/state.ts'
import { regionBlocks } from '../questions.ts'
import { archive, type PublicationFile } from './package.ts'
import { STYLE } from './style.ts'
import { xhtmlPage } from './xhtml.ts'

export interface EpubOptions extends DerivedOptions {
  /** The name of the output. */
  readonly fileName: string
  /** MathML for a formula, if it can be had. Otherwise the formula shows as its TeX. */
  readonly mathMl?: (tex: string, isBlock: boolean) => string | undefined
}

const TITLE_PAGE = 'title.xhtml'

/** The HTML pages of each chapter. A reader turns to a new page at each file, so a file a node would be too many. */
const chaptersOf = perDocument((document): string[][] => {
  const chapters: string[][] = []
  for (const { file, main } of planOf(document).pages.values()) {
    const last = chapters.at(-1)
    if (last && (main?.node?.section?.level ?? 2) > 1) last.push(file)
    else chapters.push([file])
  }
  return chapters
})

const chapterFile = (position: number): string => `text-${position + 1}.xhtml`

class ChapterState extends ContentState {
  /** A node that starts an HTML page may lie anywhere in its chapter. */
  override href({ file, id }: Address): string {
    return super.href({ file, id })
  }
}

function contentsList(state: ContentState, entries: readonly OutlineEntry[], ids: ReadonlySet<unknown>): Content[] {
  return entries.flatMap(({ prefix, title, address, children, command }): Content[] => {
    const label = `${prefix} ${textOf(renderRepeated(state, title, PROSE))}`.trim()
    if (command === 'top' || !label || !ids.has(address.id)) return contentsList(state, children, ids)
    const inner = contentsList(state, children, ids)
    return [
      tag('li', {}, [link(state.href(address), [text(label)]), ...(inner.length > 0 ? [tag('ol', {}, inner)] : [])]),
    ]
  })
}

function titlePage(state: ContentState, title: string, authors: readonly string[]): Content[] {
  const heading = [tag('h1', {}, [text(title)]), ...authors.map((author) => tag('p', {}, [text(author)]))]
  // The licences of most manuals want their notice in every copy.
  const notice = state.repeated(PROSE, () => renderBlocks(state, state.context.ask(regionBlocks, 'copying') ?? []))
  return [element('div', 'title-page', heading), ...notice]
}

function renderEpub(context: RenderContext, options: EpubOptions, handlers: Handlers): Uint8Array {
  const name = context.ask(manualName, undefined)
  const title = context.ask(titleText, undefined) || name
  const authors = context.ask(authorNames, undefined)
  const language = context.ask(languageTag, undefined)
  const chapters = context.ask(chaptersOf, undefined)
  const homes = new Map(chapters.flatMap((pages, position) => pages.map((page) => [page, chapterFile(position)])))
  const stateFor = (path: string): ContentState =>
    new ChapterState(context, options, handlers, path, (page) => homes.get(page) ?? '')

  const texts = chapters.map((pages, position) => {
    const path = chapterFile(position)
    const parts = pages.flatMap((page) => context.ask(pageFacts, page)?.parts ?? [])
    return { path, content: tidy(renderBody(stateFor(path), parts)) }
  })
  texts.unshift({ path: TITLE_PAGE, content: tidy(titlePage(stateFor(TITLE_PAGE), title, authors)) })
  const all = texts.flatMap(({ content }) => content)
  mendLinks(all, (href) => isAbsolute(href) && URL.canParse(href))

  const entries = contentsList(
    stateFor('nav.xhtml'),
    context.ask(wholeOutline, undefined),
    new Set(elementsOf(all).map(idOf)),
  )
  const contents = tag('nav', { 'epub:type': 'toc' }, [
    tag('h1', {}, [text(translate(language, 'Table of Contents'))]),
    tag('ol', {}, [tag('li', {}, [link(TITLE_PAGE, [text(title)])]), ...entries]),
  ])
  const files: PublicationFile[] = [
    ...texts.map(({ path, content }) => {
      const page = xhtmlPage(title, language, content)
      return { path, contents: page, inSpine: true, properties: page.includes('<math') ? 'mathml' : undefined }
    }),
    { path: 'nav.xhtml', contents: xhtmlPage(title, language, [contents]), properties: 'nav' },
    { path: 'style.css', contents: STYLE },
    ...context.ask(imageFiles, WEB_IMAGES).map(([path, bytes]) => ({ path, contents: bytes })),
  ]
  return archive({ identifier: `texi:${name}:${title}`, title, authors, language, modified: options.today, files })
}

/** EPUB 3, with a file for each chapter inside. */
export function epubBackend(options: EpubOptions): Backend {
  // What `@html` holds need not be XML, and one flaw makes a reader refuse the whole chapter.
  const handlers = derivedHandlers(WEB_IMAGES, { inline: { raw: nothing, inlineRaw: nothing } }, (tex, isBlock) => {
    const mathMl = options.mathMl?.(tex, isBlock)
    return mathMl
      ? raw(mathMl.replace(/^<math(?![^>]*xmlns)/, '$& xmlns="http://www.w3.org/1998/Math/MathML"'))
      : undefined
  })
  return {
    formats: ['html'],
    check: (document) => checkImagesFor('EPUB', document, WEB_IMAGES),
    outputs: () => [options.fileName],
    render: (_path, context) => renderEpub(context, options, handlers),
  }
}

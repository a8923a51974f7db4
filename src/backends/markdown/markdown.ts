import type { Root } from 'mdast'
import { type Document, perDocument } from '../../document/document.ts'
import { translate } from '../../document/words.ts'
import type { Backend, Memo, RenderContext } from '../backend.ts'
import { ContentState, type DerivedOptions, pageFiles } from '../derived/content.ts'
import { checkImagesFor, imageSources, WEB_IMAGES } from '../derived/images.ts'
import { renderBody } from '../html/body.ts'
import { type Content, link, tag, text } from '../html/hast.ts'
import { type PageFacts, pageFacts } from '../html/page-facts.ts'
import { pointerLink } from '../html/references.ts'
import { markdownHandlers } from './handlers.ts'
import { type Extension, markdownWriter } from './stringify.ts'
import { startWithTitle, toMdast } from './to-mdast.ts'

export interface MarkdownOptions extends DerivedOptions {
  /** Drop raw HTML. */
  readonly safe?: boolean
  /** Changes each page's tree before it is written. */
  readonly remark?: { refine(tree: Root, path: string): Root; readonly extensions: readonly Extension[] } | undefined
}

/** The whole manual in one file. Site generators make no page of it. */
const WHOLE = 'llms-full.txt'
const FIRST = 'index.md'
const POINTERS = [
  ['prev', 'Previous'],
  ['up', 'Up'],
  ['next', 'Next'],
] as const

// Docusaurus and Jekyll hide a file whose name starts with an underscore.
const markdownName = (page: string): string => page.replace(/^_/, 'g_t_').replace(/\.html$/, '.md')

/** For each Markdown file, the HTML page with its content. A manual without a Top node starts with its first page. */
const pagesByPath = perDocument((document) => {
  const pages = pageFiles(document)
  return new Map([[FIRST, pages[0] ?? ''], ...pages.map((page): [string, string] => [markdownName(page), page])])
})
const images = perDocument((document) => imageSources(document, WEB_IMAGES))

const pageAt = (document: Document, path: string): string | undefined => pagesByPath(document).get(path)
const imageAt = (document: Document, path: string): Uint8Array | undefined =>
  document.files.read(images(document).get(path) ?? '')

function navigation(state: ContentState, main: PageFacts['main']): Content[] {
  const links = POINTERS.flatMap(([pointer, word]) => {
    const target = main?.[pointer]?.manual ? undefined : pointerLink(state, main?.[pointer])
    return target ? [text(' · '), text(`${translate(state.language, word)}: `), link(target.href, target.label)] : []
  })
  return links.length > 0 ? [tag('hr', {}), tag('p', {}, links.slice(1))] : []
}

/** GitHub-flavoured Markdown, a file a node, with the names and anchors of the HTML pages. */
export function markdownBackend(options: MarkdownOptions): Backend {
  const { safe = false, remark } = options
  const stringify = markdownWriter(remark?.extensions ?? [])
  const write = (tree: Root, path: string): string => stringify(remark?.refine(tree, path) ?? tree)
  const handlers = markdownHandlers(safe)
  const memo: Memo<string> = new Map()

  function renderPage(context: RenderContext, page: string, path: string): string {
    const state = new ContentState(context, options, handlers, path, markdownName)
    const { parts = [], main } = context.ask(pageFacts, page) ?? {}
    const tree = toMdast([...renderBody(state, parts), ...navigation(state, main)])
    startWithTitle(tree)
    return write(tree, path)
  }

  function renderPartOfWhole(context: RenderContext, page: string): string {
    const content = renderBody(new ContentState(context, options, handlers), context.ask(pageFacts, page)?.parts ?? [])
    return write(toMdast(content), WHOLE)
  }

  return {
    formats: ['html'],
    check: (document) => checkImagesFor('Markdown', document, WEB_IMAGES),
    outputs: (document) => [...pagesByPath(document).keys(), WHOLE, ...images(document).keys()],
    render(path, context) {
      if (path === WHOLE) {
        const pages = context.ask(pageFiles, undefined)
        return pages.map((page) => context.part(memo, page, (inner) => renderPartOfWhole(inner, page))).join('\n')
      }
      const page = context.ask(pageAt, path)
      return page === undefined ? (context.ask(imageAt, path) ?? '') : renderPage(context, page, path)
    },
  }
}

import type { Root } from 'mdast'
import {
  aboutManual,
  type Backend,
  type BackendSetup,
  type Content,
  type ContentWriter,
  checkImages,
  contentWriter,
  type Document,
  hast,
  imageFiles,
  type Memo,
  pagesOf,
  perDocument,
  type RenderContext,
  translate,
} from '../toolkit.ts'
import { withAlerts } from './alerts.ts'
import { CONTENT, IMAGES } from './content.ts'
import { writeMarkdown } from './stringify.ts'
import { type LanguageFinder, startWithTitle, toMdast } from './to-mdast.ts'

const { link, tag, text } = hast

/** The whole manual in one file. Site generators make no page of it. */
export const WHOLE = 'llms-full.txt'
const FIRST = 'index.md'

// Docusaurus and Jekyll hide a file whose name starts with an underscore.
const markdownName = (page: string): string => page.replace(/^_/, 'g_t_').replace(/\.html$/, '.md')

/** For each Markdown file, the HTML page with its content. A manual without a Top node starts with its first page. */
const pagesByPath = perDocument((document) => {
  const pages = pagesOf(document).map(({ name }) => name)
  return new Map([[FIRST, pages[0] ?? ''], ...pages.map((page): [string, string] => [markdownName(page), page])])
})
const images = perDocument((document) => new Map(imageFiles(document, IMAGES)))
const languageOf = perDocument((document) => aboutManual(document).language)

const pageAt = (document: Document, path: string): string | undefined => pagesByPath(document).get(path)
const imageAt = (document: Document, path: string): Uint8Array | undefined => images(document).get(path)

// Next leads into a chapter's sections, as on the site, so that a reader who follows it misses nothing.
const readingOrder = perDocument((document) => {
  const pages = pagesOf(document).map(({ name }) => name)
  return new Map(pages.map((page, position) => [page, { previous: pages[position - 1], next: pages[position + 1] }]))
})
const neighboursOf = (document: Document, page: string): Partial<Record<'previous' | 'next', string | undefined>> =>
  readingOrder(document).get(page) ?? {}

function navigation(context: RenderContext, writer: ContentWriter, page: string): Content[] {
  const language = context.ask(languageOf, undefined)
  const { previous, next } = context.ask(neighboursOf, page)
  const targets = [
    ['Previous', previous && writer.link(previous)],
    ['Up', writer.pointer(page, 'up')],
    ['Next', next && writer.link(next)],
  ] as const
  const links = targets.flatMap(([word, target]) =>
    target ? [text(' · '), text(`${translate(language, word)}: `), link(target.href, target.label)] : [],
  )
  return links.length > 0 ? [tag('hr', {}), tag('p', {}, links.slice(1))] : []
}

/** GitHub-flavoured Markdown, a file a node, with the names and anchors of the HTML pages. */
export function markdownBackend(options: BackendSetup & { readonly exampleLanguage: LanguageFinder }): Backend {
  const memo: Memo<string> = new Map()

  const convert = (context: RenderContext, content: readonly Content[]): Root =>
    withAlerts(toMdast(content, options.exampleLanguage), context.ask(languageOf, undefined))

  function pageTree(context: RenderContext, page: string, path: string): Root {
    const writer = contentWriter(context, options, { ...CONTENT, path, fileOf: markdownName, filePerPage: true })
    const tree = convert(context, [...writer.pages([page]), ...navigation(context, writer, page)])
    startWithTitle(tree)
    return tree
  }

  function partOfWhole(context: RenderContext, page: string): Root {
    return convert(context, contentWriter(context, options, CONTENT).pages([page]))
  }

  return {
    formats: ['html'],
    fallbacks: 'screen',
    check: (document) => checkImages(document, IMAGES, ({ file }) => `cannot find the image '${file}' for Markdown`),
    outputs: (document) => [...pagesByPath(document).keys(), WHOLE, ...images(document).keys()],
    render(path, context) {
      if (path === WHOLE) {
        const pages = context.ask(pagesOf, undefined)
        return pages
          .map(({ name }) => context.part(memo, name, (inner) => writeMarkdown(partOfWhole(inner, name))))
          .join('\n')
      }
      const page = context.ask(pageAt, path)
      return page === undefined ? (context.ask(imageAt, path) ?? '') : writeMarkdown(pageTree(context, page, path))
    },
    markdownTree(path, context) {
      if (path === WHOLE) {
        const pages = context.ask(pagesOf, undefined)
        return { type: 'root', children: pages.flatMap(({ name }) => partOfWhole(context, name).children) }
      }
      const page = context.ask(pageAt, path)
      return page === undefined ? undefined : pageTree(context, page, path)
    },
  }
}

import type { Nodes, Root } from 'mdast'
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
  pagesOf,
  perDocument,
  type RenderContext,
  SharedParts,
  translate,
} from '../toolkit.ts'
import { withAlerts } from './alerts.ts'
import { CONTENT, IMAGES } from './content.ts'
import { quickMarkdownWriter } from './stringify.ts'
import { type LanguageFinder, toMdast, withTitleFirst } from './to-mdast.ts'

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
const pagePaths = (document: Document): string[] => pagesOf(document).map(({ name }) => markdownName(name))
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

/** Makes the links between pages lead to places in one file. A node with such a link in it is replaced, not changed. */
function linkedWithin<Node extends Nodes>(node: Node, writer: ContentWriter): Node {
  const id = node.type === 'link' ? writer.linkedId(node.url) : undefined
  if (id !== undefined) return { ...node, url: `#${id}` }
  if (!('children' in node)) return node
  const before: readonly Nodes[] = node.children
  let children: Nodes[] | undefined
  for (let position = 0; position < before.length; position++) {
    const child = before[position]
    const linked = child && 'children' in child ? linkedWithin(child, writer) : child
    if (!linked || linked === child) continue
    children ??= [...before]
    children[position] = linked
  }
  return children ? { ...node, children } : node
}

/** A page's text, before it becomes a file of its own or a part of the whole. */
interface PageText {
  readonly page: string
  readonly tree: Root
  readonly writer: ContentWriter
}

/** GitHub-flavoured Markdown, a file a node, with the names and anchors of the HTML pages. */
export function markdownBackend(options: BackendSetup & { readonly exampleLanguage: LanguageFinder }): Backend {
  function textAt(context: RenderContext, path: string): PageText {
    const page = context.ask(pageAt, path) ?? ''
    const writer = contentWriter(context, options, { ...CONTENT, path, fileOf: markdownName, filePerPage: true })
    const tree = withAlerts(toMdast(writer.pages([page]), options.exampleLanguage), context.ask(languageOf, undefined))
    return { page, tree, writer }
  }

  function asPage(context: RenderContext, { page, tree, writer }: PageText): Root {
    const links = toMdast(navigation(context, writer, page), options.exampleLanguage).children
    const footnotes = tree.children.filter(({ type }) => type === 'footnoteDefinition')
    const blocks = tree.children.slice(0, tree.children.length - footnotes.length)
    return { type: 'root', children: [...withTitleFirst(blocks), ...links, ...footnotes] }
  }

  const asPartOfWhole = ({ tree, writer }: PageText): Root => linkedWithin(tree, writer)

  const written = new SharedParts((context, path) => {
    const text = textAt(context, path)
    const write = quickMarkdownWriter()
    return { page: write(asPage(context, text)), inWhole: write(asPartOfWhole(text)) }
  })

  return {
    formats: ['html'],
    fallbacks: 'screen',
    check: (document) => checkImages(document, IMAGES, ({ file }) => `cannot find the image '${file}' for Markdown`),
    outputs: (document) => [...pagesByPath(document).keys(), WHOLE, ...images(document).keys()],
    render(path, context) {
      if (path === WHOLE) {
        const parts = written.all(context, context.ask(pagePaths, undefined))
        return parts.map(({ inWhole }) => inWhole).join('\n')
      }
      return context.ask(pageAt, path) === undefined
        ? (context.ask(imageAt, path) ?? '')
        : written.of(context, path).page
    },
    markdownTree(path, context) {
      if (path === WHOLE) {
        const parts = context.ask(pagePaths, undefined).map((each) => asPartOfWhole(textAt(context, each)))
        return { type: 'root', children: parts.flatMap(({ children }) => children) }
      }
      return context.ask(pageAt, path) === undefined ? undefined : asPage(context, textAt(context, path))
    },
  }
}

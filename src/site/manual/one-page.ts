import type { Root } from 'hast'
import type { RenderContext } from '../../backends/backend.ts'
import type { Content } from '../../backends/html/hast.ts'
import { planOf } from '../../backends/html/questions.ts'
import type { Document } from '../../document/document.ts'
import { basicHead, blankPage, canonicalLink, inlineStyles, pathIn } from '../frame.ts'
import type { Site } from '../site.ts'
import { CONTENT } from './bytes.ts'
import { manualTitle, ONE_PAGE } from './page.ts'
import { pageDepth } from './page-tree.ts'
import type { PlacedManual } from './placed-manual.ts'

// Neither can match a manual's text, in which `<` is escaped.
const LINK_TO_PAGE = /(<a [^>]*?href=")([\w-]+\.html)(?:#|(?="))/g
const HEADING_TAG = /(<\/?h)([1-6])\b/g

function idOfPage(document: Document, file: string): string | undefined {
  const { pages, addresses } = planOf(document)
  const node = pages.get(file)?.main?.node
  return node && addresses.get(node.element)?.id
}

/** Ids are unique in a whole manual, so on one page they alone are the addresses. */
function withinOnePage(context: RenderContext, html: string): string {
  const ids = new Map<string, string | undefined>()
  return html.replace(LINK_TO_PAGE, (whole, start, file) => {
    if (!ids.has(file)) ids.set(file, context.ask(idOfPage, file))
    const id = ids.get(file)
    return id === undefined ? whole : `${start}#${whole.endsWith('#') ? '' : id}`
  })
}

const lowered = (rank: string, steps: number): number => Math.min(6, Number(rank) + steps)

const lowerHeadings = (html: string, steps: number): string =>
  html.replace(HEADING_TAG, (_, start, rank) => start + lowered(rank, steps))

/** A page's HTML as a part of the whole. */
export const forOnePage = (context: RenderContext, file: string, html: string): string =>
  lowerHeadings(withinOnePage(context, html), context.ask(pageDepth, file) - 1)

/** Like `forOnePage`, for a page that is still a tree. */
export function treeForOnePage(context: RenderContext, file: string, content: readonly Content[]): Content[] {
  const steps = context.ask(pageDepth, file) - 1
  const convert = (node: Content): Content => {
    if (node.type === 'raw') return { ...node, value: forOnePage(context, file, node.value) }
    if (node.type !== 'element') return node
    const [page = '', fragment] = node.tagName === 'a' ? String(node.properties.href).split('#') : []
    const id = page ? context.ask(idOfPage, page) : undefined
    return {
      ...node,
      tagName: node.tagName.replace(/^h([1-6])$/, (_, rank) => `h${lowered(rank, steps)}`),
      properties: id === undefined ? node.properties : { ...node.properties, href: `#${fragment ?? id}` },
      children: node.children.map(convert),
    }
  }
  return content.map(convert)
}

/** The file for the whole manual, which has its styles inside and needs no script. */
export function layOutOnePage(site: Site, manual: PlacedManual, context: RenderContext): Root {
  const title = context.ask(manualTitle, undefined) || manual.name
  const path = pathIn(manual.name, ONE_PAGE)
  const { versions, canonical } = context.ask(manual.alternativesOf, ONE_PAGE)
  return site.design.layout({
    ...blankPage(site, path, context.ask(manual.languageOf, undefined)),
    kind: 'whole',
    title,
    head: [...basicHead(title), ...(canonical ? canonicalLink(site, path, canonical) : []), inlineStyles(site)],
    versions,
    content: [CONTENT],
  })
}

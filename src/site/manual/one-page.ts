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
import { rewriteTags } from './rewrite-tags.ts'

const encoder = new TextEncoder()
const decoder = new TextDecoder()

function idOfPage(document: Document, file: string): string | undefined {
  const { pages, addresses } = planOf(document)
  const node = pages.get(file)?.main?.node
  return node && addresses.get(node.element)?.id
}

const lowered = (rank: number, steps: number): number => Math.min(6, rank + steps)

/** A page's HTML as a part of the whole. Ids are unique in a whole manual, so on one page they alone are the addresses. */
export function forOnePage(context: RenderContext, file: string, html: Uint8Array): Uint8Array {
  const steps = context.ask(pageDepth, file) - 1
  const ids = new Map<string, string | undefined>()
  return rewriteTags(html, {
    rank: (rank) => lowered(rank, steps),
    idOfPage(page) {
      if (!ids.has(page)) ids.set(page, context.ask(idOfPage, page))
      return ids.get(page)
    },
  })
}

/** Like `forOnePage`, for a page that is still a tree. */
export function treeForOnePage(context: RenderContext, file: string, content: readonly Content[]): Content[] {
  const steps = context.ask(pageDepth, file) - 1
  const convert = (node: Content): Content => {
    if (node.type === 'raw')
      return { ...node, value: decoder.decode(forOnePage(context, file, encoder.encode(node.value))) }
    if (node.type !== 'element') return node
    const [page = '', fragment] = node.tagName === 'a' ? String(node.properties.href).split('#') : []
    const id = page ? context.ask(idOfPage, page) : undefined
    return {
      ...node,
      tagName: node.tagName.replace(/^h([1-6])$/, (_, rank) => `h${lowered(Number(rank), steps)}`),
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

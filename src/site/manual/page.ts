import type { Root } from 'hast'
import type { RenderContext } from '../../backends/backend.ts'
import { type Content, link, tag, text } from '../../backends/html/hast.ts'
import { manualFacts } from '../../backends/html/manual-facts.ts'
import { encodePath } from '../../backends/html/names.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { PageLink, PageModel } from '../../backends/html/theme.ts'
import type { Document } from '../../document/document.ts'
import type { OutlineItem } from '../design.ts'
import { basicHead, blankPage, canonicalLink, editUrl, linkedHead, pathIn, rootOf, siteLanguage } from '../frame.ts'
import { proseText } from '../prose.ts'
import type { Site } from '../site.ts'
import type { ArticleFacts } from './article.ts'
import { CONTENT } from './bytes.ts'
import { firstPage, positionOf, sourceOfPage } from './page-tree.ts'

/** No node's page has this name, since an underscore in those is followed by a number. */
export const ONE_PAGE = 'one_page.html'

export const manualTitle = (document: Document): string => proseText(manualFacts(document).title)
export const manualLanguage = (document: Document): string | undefined =>
  manualFacts(document).language?.replace('_', '-')

const pageLink = (item: OutlineItem | undefined): PageLink | undefined =>
  item && { href: item.href, label: [text(item.title)] }
const isDescription = (node: Content): boolean => node.type === 'element' && node.properties.name === 'description'

/** Gives a page of a manual its place in the site, and hands it to the design. */
export function layOutPage(site: Site, manual: string, page: PageModel, state: PageState, article: ArticleFacts): Root {
  const { context, file } = state
  const path = pathIn(manual, file)
  const { outline, above, before, after, next, prev } = context.ask(positionOf, file)
  const top = { href: context.ask(firstPage, undefined), title: context.ask(manualTitle, undefined) || manual }
  const source = site.settings.editUrl ? context.ask(sourceOfPage, file) : undefined
  const up = above.at(-1)
  const keys = {
    n: next ?? after?.href,
    p: prev ?? before?.href,
    u: up?.href ?? `${rootOf(path)}index.html`,
    t: top.href,
    ']': after?.href,
    '[': before?.href,
  }
  const description =
    (up && article.opening) ??
    page.head.filter((node) => node.type === 'element').find(isDescription)?.properties.content
  return site.design.layout(
    {
      ...blankPage(site, path),
      kind: 'manual',
      title: page.title,
      language: page.language ?? siteLanguage(site),
      head: [
        ...page.head.filter((node) => !isDescription(node)),
        ...linkedHead(site, path, String(description ?? page.title), page.language),
      ],
      content: [CONTENT],
      links: {
        next: pageLink(after),
        prev: pageLink(before),
        up: pageLink(up),
        index: page.links.index,
        contents: page.links.contents,
      },
      manual: { ...top, folder: encodePath(pathIn(manual, '')), onePage: ONE_PAGE },
      outline,
      breadcrumbs: above.map((item) => (item.href === top.href ? top : item)),
      landings: article.headings,
      keys: site.settings.keys === false ? undefined : keys,
      editUrl: source && editUrl(site, site.projectPath(source.path), source.line),
    },
    state,
  )
}

/** A page that only forwards, such as that of an anchor, to which other manuals link as if it were a node. */
export function forwardingPage(site: Site, manual: string, context: RenderContext, href: string): Root {
  const title = context.ask(manualTitle, undefined) || manual
  const head = [
    ...basicHead(title),
    tag('meta', { httpEquiv: ['refresh'], content: `0; url=${href}` }),
    tag('meta', { name: 'color-scheme', content: 'light dark' }),
    ...canonicalLink(site, pathIn(manual, href.replace(/#.*/, ''))),
  ]
  const notice = tag('p', {}, [text('This is now at '), link(href, [text(href)]), text('.')])
  const html = tag('html', { lang: 'en' }, [tag('head', {}, head), tag('body', {}, [notice])])
  return { type: 'root', children: [{ type: 'doctype' }, html] }
}

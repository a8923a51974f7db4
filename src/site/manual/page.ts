import type { Root } from 'hast'
import type { RenderContext } from '../../backends/backend.ts'
import { type Content, tag, text } from '../../backends/html/hast.ts'
import { manualFacts } from '../../backends/html/manual-facts.ts'
import { encodePath } from '../../backends/html/names.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { PageLink, PageModel } from '../../backends/html/theme.ts'
import type { Document } from '../../document/document.ts'
import type { OutlineItem } from '../design.ts'
import { formatName } from '../downloads.ts'
import { forwardingPage } from '../forwarding-page.ts'
import { addressFrom, blankPage, canonicalLink, editUrl, lastUpdated, linkedHead, pathIn, rootOf } from '../frame.ts'
import { proseText } from '../prose.ts'
import type { Site } from '../site.ts'
import type { ArticleFacts } from './article.ts'
import { CONTENT } from './bytes.ts'
import { firstPage, positionOf, sourceOfPage } from './page-tree.ts'
import type { PlacedManual, TranslatedPage } from './placed-manual.ts'

/** No node's page has this name, since an underscore in those is followed by a number. */
export const ONE_PAGE = 'one_page.html'

export const manualTitle = (document: Document): string => proseText(manualFacts(document).title)

const pageLink = (item: OutlineItem | undefined): PageLink | undefined =>
  item && { href: item.href, label: [text(item.title)] }
const relabel = (link: PageLink | undefined, label: string): PageLink | undefined =>
  link && { href: link.href, label: [text(label)] }
const isDescription = (node: Content): boolean => node.type === 'element' && node.properties.name === 'description'

/** Tells search engines of the page's translations. The first language is for readers of any other. */
function hreflangLinks(site: Site, path: string, languages: readonly TranslatedPage[]): Content[] {
  const same = languages.filter(({ isSame }) => isSame)
  const alternate = (page: TranslatedPage, hrefLang = page.language): Content =>
    tag('link', { rel: ['alternate'], hrefLang, href: addressFrom(site, path, page.path) })
  const [main, second] = same
  return main && second ? [...same.map((page) => alternate(page)), alternate(main, 'x-default')] : []
}

/** Gives a page of a manual its place in the site, and hands it to the design. */
export function layOutPage(
  site: Site,
  manual: PlacedManual,
  page: PageModel,
  state: PageState,
  article: ArticleFacts,
): Root {
  const { context, file } = state
  const path = pathIn(manual.name, file)
  const language = context.ask(manual.languageOf, undefined)
  const blank = blankPage(site, path, language)
  const { languages, versions, canonical } = context.ask(manual.alternativesOf, file)
  const { outline, above, before, after, next, prev } = context.ask(positionOf, { file, more: blank.say('More…') })
  const top = { href: context.ask(firstPage, undefined), title: context.ask(manualTitle, undefined) || manual.name }
  const source = site.settings.editUrl || site.settings.lastUpdated ? context.ask(sourceOfPage, file) : undefined
  const sourcePath = source && site.projectPath(source.path)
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
      ...blank,
      kind: 'manual',
      title: page.title,
      head: [
        ...page.head.filter((node) => !isDescription(node)),
        ...linkedHead(site, {
          path,
          title: page.title,
          description: String(description ?? page.title),
          language,
          canonical,
        }),
        ...hreflangLinks(site, path, languages),
      ],
      content: [CONTENT],
      links: {
        next: pageLink(after),
        prev: pageLink(before),
        up: pageLink(up),
        index: relabel(page.links.index, blank.say('Index')),
        contents: relabel(page.links.contents, blank.say('Contents')),
      },
      manual: { ...top, folder: encodePath(pathIn(manual.name, '')), onePage: ONE_PAGE },
      outline,
      breadcrumbs: above.map((item) => (item.href === top.href ? top : item)),
      landings: article.headings,
      keys: site.settings.keys === false ? undefined : keys,
      editUrl: source && editUrl(site, sourcePath, source.line),
      languages,
      versions,
      downloads: (manual.downloads ?? []).map(({ format, fileName }) => ({
        href: encodePath(fileName),
        title: formatName(format, blank.say),
      })),
      updated: lastUpdated(site, sourcePath, language),
    },
    state,
  )
}

/** The page of an anchor, to which other manuals link as if it were a node, or of a node that starts no page. */
export function forwardTo(site: Site, manual: PlacedManual, context: RenderContext, href: string): Root {
  const title = context.ask(manualTitle, undefined) || manual.name
  const language = context.ask(manual.languageOf, undefined)
  return forwardingPage(
    site,
    { title, language, href },
    canonicalLink(site, pathIn(manual.name, href.replace(/#.*/, ''))),
  )
}

import type { Root } from 'hast'
import type { Backend, Output, RenderContext } from '../../backends/backend.ts'
import { htmlBackend } from '../../backends/html/html.ts'
import { renderPage } from '../../backends/html/page.ts'
import { type PageFacts, pageFacts } from '../../backends/html/page-facts.ts'
import { destinationOf, planOf } from '../../backends/html/questions.ts'
import { serialize } from '../../backends/html/serialize.ts'
import { type HtmlOptions, PageState } from '../../backends/html/state.ts'
import { SharedParts } from '../../backends/shared-parts.ts'
import type { Document } from '../../document/document.ts'
import { checkExampleLanguages } from '../code/languages.ts'
import { dataFile, dataScript, isIndexFile } from '../search/data.ts'
import { manualIndex } from '../search/manual-index.ts'
import { allDefinitions } from '../search/names.ts'
import type { Site } from '../site.ts'
import type { SiteManual, SiteOptions } from '../site-theme.ts'
import { type Article, type ArticleFacts, articleTree, renderArticle } from './article.ts'
import { withContent, withContentTree } from './bytes.ts'
import { ownHtmlxref, siteHandlers } from './handlers.ts'
import { layOutOnePage, treeForOnePage } from './one-page.ts'
import { forwardTo, layOutPage, ONE_PAGE } from './page.ts'
import { firstPage, pageFiles, wholeTree } from './page-tree.ts'
import { placeManual } from './placed-manual.ts'

/** Where a file forwards to, if it is that of an anchor, or the `index.html` of a manual without a Top node. */
function forwardOf(document: Document, file: string): string | undefined {
  const { pages, redirects } = planOf(document)
  const key = redirects.get(file)
  const destination = key === undefined ? undefined : destinationOf(document, key)
  if (destination) return `${destination.file}#${destination.id}`
  return file === 'index.html' && !pages.has(file) ? firstPage(document) : undefined
}

/** A page without its text, which is the article. */
const layoutOf = (state: PageState, page: PageFacts): Root => renderPage(state, { ...page, parts: [] })

/** The pages of one manual, with its one-page version and the data that its scripts load. */
export function manualBackend(site: Site, siteManual: SiteManual, common: SiteOptions): Backend {
  const manual = placeManual(site, siteManual)
  const own = siteHandlers(site, manual)
  const handlers = common.wrapHandlers?.(own) ?? own
  const optionsWith = (articleOf: (state: PageState) => ArticleFacts): HtmlOptions => ({
    ...common,
    handlers,
    remoteImages: true,
    theme: { name: 'site', layout: (page, state) => layOutPage(site, manual, page, state, articleOf(state)) },
  })
  const options = optionsWith(({ context, file }) => articles.of(context, file))
  const articles: SharedParts<Article> = new SharedParts((context, file) =>
    renderArticle(new PageState(context, options, file), manual),
  )
  const onePage = (context: RenderContext): Output =>
    withContent(
      layOutOnePage(site, manual, context),
      articles.all(context, context.ask(pageFiles, undefined)).map(({ inOnePage }) => inOnePage),
    )
  const html = htmlBackend(options)
  const companions = new Map<string, (context: RenderContext) => Output>([
    [ONE_PAGE, onePage],
    [dataFile('outline'), (context) => dataScript('outline', context.ask(wholeTree, undefined))],
    [dataFile('names'), (context) => dataScript('names', context.ask(allDefinitions, undefined))],
  ])
  const indexFiles = manualIndex(site, manual.name)
  const indexFile = (document: Document, path: string): string => indexFiles(document).get(path)?.() ?? ''
  return {
    ...html,
    fallbacks: 'screen',
    check: (document) => [
      ...(html.check?.(document) ?? []),
      ...ownHtmlxref(document).diagnostics,
      ...(document.policy.addsWarnings ? checkExampleLanguages(site, document) : []),
    ],
    outputs: (document) => [
      ...new Set([...html.outputs(document), 'index.html', ...companions.keys(), ...indexFiles(document).keys()]),
    ],
    render(path, context) {
      const companion = companions.get(path)
      if (companion) return companion(context)
      if (isIndexFile(path)) return context.ask(indexFile, path)
      const page = context.ask(pageFacts, path)
      if (page)
        return withContent(layoutOf(new PageState(context, options, path), page), [articles.of(context, path).html])
      const forward = context.ask(forwardOf, path)
      return forward ? serialize(forwardTo(site, manual, context, forward)) : html.render(path, context)
    },
    htmlTree(path, context) {
      const articleAt = (file: string): ReturnType<typeof articleTree> =>
        articleTree(new PageState(context, options, file), manual)
      if (path === ONE_PAGE) {
        const files = context.ask(pageFiles, undefined)
        const content = files.flatMap((file) => treeForOnePage(context, file, articleAt(file).children))
        return withContentTree(layOutOnePage(site, manual, context), content)
      }
      const page = context.ask(pageFacts, path)
      if (page) {
        const article = articleAt(path)
        const withArticle = optionsWith(() => article)
        return withContentTree(layoutOf(new PageState(context, withArticle, path), page), article.children)
      }
      const forward = context.ask(forwardOf, path)
      return forward ? forwardTo(site, manual, context, forward) : undefined
    },
  }
}

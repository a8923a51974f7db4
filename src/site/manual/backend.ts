import type { Backend, CommonOptions, RenderContext } from '../../backends/backend.ts'
import { htmlBackend } from '../../backends/html/html.ts'
import { destinationOf, planOf } from '../../backends/html/questions.ts'
import { serialize } from '../../backends/html/serialize.ts'
import type { HtmlOptions } from '../../backends/html/state.ts'
import type { Document } from '../../document/document.ts'
import { isImageName } from '../safety.ts'
import { dataFile, dataScript } from '../search/data.ts'
import { pageNames } from '../search/names.ts'
import { pagePassages } from '../search/passages.ts'
import type { Site } from '../site.ts'
import type { SiteManual } from '../site-theme.ts'
import { siteHandlers } from './handlers.ts'
import { onePageRenderer } from './one-page.ts'
import { forwardingPage, layOutPage, ONE_PAGE } from './page.ts'
import { firstPage, wholeTree } from './page-tree.ts'
import { piecewise } from './pieces.ts'

/** Where a file forwards to, if it is that of an anchor, or the `index.html` of a manual without a Top node. */
function forwardOf(document: Document, file: string): string | undefined {
  const { pages, redirects } = planOf(document)
  const key = redirects.get(file)
  const destination = key === undefined ? undefined : destinationOf(document, key)
  if (destination) return `${destination.file}#${destination.id}`
  return file === 'index.html' && !pages.has(file) ? firstPage(document) : undefined
}

/** The pages of one manual, with its one-page version and the data that its scripts load. */
export function manualBackend(
  site: Site,
  manual: SiteManual,
  common: CommonOptions & { readonly version: string },
): Backend {
  const options: HtmlOptions = {
    ...common,
    handlers: siteHandlers(site, manual),
    theme: { name: 'site', layout: (page, state) => layOutPage(site, manual.name, page, state) },
  }
  const html = htmlBackend(options)
  const names = piecewise((context, file) => JSON.stringify(context.ask(pageNames, file)))
  const passages = piecewise((context, file) => JSON.stringify(pagePassages(context, file)))
  const companions = new Map<string, (context: RenderContext) => string>([
    [ONE_PAGE, onePageRenderer(site, manual.name, options)],
    [dataFile('outline'), (context) => dataScript('outline', JSON.stringify(context.ask(wholeTree, undefined)))],
    [dataFile('names'), (context) => dataScript('names', `[${names(context).join(',\n')}]`)],
    [dataFile('text'), (context) => dataScript('text', `[${passages(context).join(',\n')}]`)],
  ])
  return {
    ...html,
    outputs(document) {
      const { pages, redirects } = planOf(document)
      // `@image` can name any file, such as a page full of scripts.
      const isAllowed = (path: string): boolean =>
        !site.safe || pages.has(path) || redirects.has(path) || isImageName(path)
      return [...new Set([...html.outputs(document).filter(isAllowed), 'index.html', ...companions.keys()])]
    },
    render(path, context) {
      const companion = companions.get(path)
      if (companion) return companion(context)
      const forward = context.ask(forwardOf, path)
      return forward ? serialize(forwardingPage(site, manual.name, context, forward)) : html.render(path, context)
    },
  }
}

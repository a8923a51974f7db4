import type { RenderContext } from '../backends/backend.ts'
import { link, tag, text } from '../backends/html/hast.ts'
import { htmlBackend } from '../backends/html/html.ts'
import { encodePath } from '../backends/html/names.ts'
import type { Theme } from '../backends/html/theme.ts'
import type { Document } from '../document/document.ts'
import type { SiteSettings } from './settings.ts'
import type { PublishedManual, RootPage, SiteTheme } from './site-theme.ts'

function frontPage(title: string, manuals: readonly PublishedManual[]): RootPage {
  const items = manuals.map(({ name, summary }) =>
    tag('li', {}, [link(`${encodePath(name)}/index.html`, [text(summary.title || name)])]),
  )
  const head = tag('head', {}, [tag('meta', { charSet: 'utf-8' }), tag('title', {}, [text(title)])])
  const body = tag('body', {}, [tag('h1', {}, [text(title)]), tag('ul', {}, items)])
  return { tree: { type: 'root', children: [{ type: 'doctype' }, tag('html', {}, [head, body])] } }
}

/** A site of pages as makeinfo makes them, with a plain list of the manuals in front. */
export function classicSite(theme: Theme, { title = 'Manuals', split }: SiteSettings): SiteTheme {
  return {
    paging: { split: split === 'node' ? undefined : split },
    backend({ neighbour }, options) {
      const handlers = options.wrapHandlers?.({}) ?? {}
      const folderOf = (_: Document, name: string): string => `../${encodePath(name)}${neighbour(name) ? '' : '_html'}/`
      const manualUrl = (name: string, context: RenderContext): string => context.ask(folderOf, name)
      return htmlBackend({ ...options, theme, handlers, manualUrl })
    },
    siteFiles: (manuals) => new Map([['index.html', () => frontPage(title, manuals)]]),
  }
}

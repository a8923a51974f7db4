import { element, tag, text } from '../../backends/html/hast.ts'
import { encodePath } from '../../backends/html/names.ts'
import type { SitePage } from '../design.ts'
import { basicHead, blankPage, inlineStyles, pathIn, publicUrl, siteTitle } from '../frame.ts'
import type { Site } from '../site.ts'
import type { PublishedManual } from '../site-theme.ts'

/** The 404 page. It cannot know where it is shown, so it links to no file. */
export function lostPage(site: Site, manuals: readonly PublishedManual[]): SitePage {
  const moved = manuals.flatMap(({ name, summary }) =>
    summary.moved.map(([from, to]) => [pathIn(encodePath(name), from), to]),
  )
  const url = publicUrl(site, 'index.html')
  const blank = blankPage(site, '404.html')
  const { say } = blank
  const title = `${say('Page not found')} (${siteTitle(site)})`
  return {
    ...blank,
    kind: 'lost',
    title,
    head: [...basicHead(title), tag('meta', { name: 'robots', content: 'noindex' }), inlineStyles(site)],
    content: [
      element('p', 'status', [text('404')]),
      tag('h1', {}, [text(say('Page not found'))]),
      tag('p', {}, [text(say('There is nothing at this address. The page may have been renamed or removed.'))]),
      tag('a', { className: ['home'], href: url ?? 'index.html', hidden: !url }, [
        text(say('Go to {}', siteTitle(site))),
      ]),
      tag('script', { dataMoved: JSON.stringify(moved) }, [text(site.forwardingScript())]),
    ],
  }
}

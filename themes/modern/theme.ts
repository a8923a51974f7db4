import { type Content, element, tag, text } from '../../src/backends/html/hast.ts'
import type { Design, SitePage } from '../../src/site/design.ts'
import { breadcrumbs, footer, pageContents, shortPageContents } from './layout/article.ts'
import { header } from './layout/header.ts'
import { sidebar } from './layout/sidebar.ts'
import { versionBanner } from './layout/switchers.ts'

// It runs before the first paint, so that a reader who chose the dark never sees the light.
const APPLY_SCHEME = "try{document.documentElement.dataset.scheme=localStorage['texi-scheme']||''}catch{}"

function body(page: SitePage): Content[] {
  const article = element('div', 'prose', page.content)
  if (page.kind === 'whole' || page.kind === 'lost') return [tag('main', {}, [...versionBanner(page), article])]
  const skip = tag('a', { className: ['skip'], href: '#texi_main' }, [text(page.say('Skip to content'))])
  if (page.kind === 'front')
    return [skip, header(page), tag('main', { id: 'texi_main' }, [...versionBanner(page), article])]
  const keys = page.keys && Object.entries(page.keys).flatMap(([key, href]) => (href ? [key, href] : []))
  const main = tag('main', { id: 'texi_main', dataKeys: keys?.join(' ') }, [
    ...versionBanner(page),
    ...breadcrumbs(page),
    ...shortPageContents(page),
    article,
    footer(page),
  ])
  return [skip, header(page), element('div', 'columns', [sidebar(page), main, ...pageContents(page)])]
}

/** The documentation site. The theme's own ids start with `texi_`, which no name in a manual can give. */
export const modern: Design = {
  layout(page) {
    const head = tag('head', {}, [...page.head, tag('script', {}, [text(APPLY_SCHEME)])])
    const properties = {
      className: [`${page.kind}-page`],
      dataRoot: page.root || './',
      dataFolder: page.manual?.folder,
    }
    const html = tag('html', { lang: page.language, dir: page.direction === 'rtl' ? 'rtl' : undefined }, [
      head,
      tag('body', properties, body(page)),
    ])
    return { type: 'root', children: [{ type: 'doctype' }, html] }
  },
}

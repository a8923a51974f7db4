import { type Content, element, link, tag, text } from '../../backends/html/hast.ts'
import { encodePath } from '../../backends/html/names.ts'
import type { SitePage } from '../design.ts'
import { basicHead, blankPage, linkedHead, siteTitle } from '../frame.ts'
import { ONE_PAGE } from '../manual/page.ts'
import type { Site } from '../site.ts'
import type { PublishedManual } from '../site-theme.ts'
import { describePage, renderMarkdown } from './markdown-page.ts'

const FORMAT_NAMES: Readonly<Record<string, string>> = {
  info: 'Info',
  text: 'Text',
  markdown: 'Markdown',
  docbook: 'DocBook',
  latex: 'LaTeX',
}

function card(href: string, title: string, description: string | undefined, footer: Content[] = []): Content {
  const about = description ? [tag('p', {}, [text(description)])] : []
  return element('li', 'card', [element('h3', 'card-title', [link(href, [text(title)])]), ...about, ...footer])
}

function manualCard({ settings }: Site, { name, summary, downloads = [] }: PublishedManual): Content {
  const folder = `${encodePath(name)}/`
  const title = summary.title || name
  const offer = (label: string, file: string, download: boolean): Content =>
    tag('a', { href: folder + encodePath(file), download, ariaLabel: `${label}: ${title}` }, [text(label)])
  const offers = [
    ...(summary.isSearchable ? [offer('One page', ONE_PAGE, false)] : []),
    ...downloads.map(({ format, fileName }) => offer(FORMAT_NAMES[format] ?? format.toUpperCase(), fileName, true)),
  ]
  const description = settings.manuals?.[name]?.description ?? summary.description
  return card(`${folder}index.html`, title, description, [element('p', 'downloads', offers)])
}

const group = (title: string, cards: Content[]): Content =>
  element('div', 'category', [tag('h2', {}, [text(title)]), element('ul', 'cards', cards)])

function manualGroups(site: Site, manuals: readonly PublishedManual[]): Content[] {
  // Manuals spell one category in several ways.
  const categories = new Map<string, { title: string; cards: Content[] }>()
  for (const manual of manuals) {
    const title = site.settings.manuals?.[manual.name]?.category ?? manual.summary.category
    const category = categories.get(title.toLowerCase()) ?? { title, cards: [] }
    category.cards.push(manualCard(site, manual))
    categories.set(title.toLowerCase(), category)
  }
  const rest = categories.size > 1 ? 'Other manuals' : 'Manuals'
  return [...categories]
    .sort(([one], [other]) => Number(!one) - Number(!other) || (one < other ? -1 : 1))
    .map(([, { title, cards }]) => group(title || rest, cards))
}

/** Lists the manuals by category, and the Markdown pages. A page `index.md` takes the place of the title. */
export function frontPage(site: Site, manuals: readonly PublishedManual[]): SitePage {
  const title = siteTitle(site)
  const { description } = site.settings
  const introduction = site.pages.find(({ file }) => file === 'index.html')
  const hero = element('div', 'hero', [
    tag('h1', {}, [text(title)]),
    ...(description ? [tag('p', {}, [text(description)])] : []),
  ])
  const guides = site.pages
    .filter((page) => page !== introduction)
    .map((page) => card(encodePath(page.file), page.title, describePage(page)))
  return {
    ...blankPage(site, 'index.html'),
    kind: 'front',
    title,
    head: [...basicHead(title), ...linkedHead(site, 'index.html', description ?? title)],
    content: [
      introduction ? element('div', 'introduction', renderMarkdown(site, introduction, manuals).content) : hero,
      element('div', 'categories', [
        ...manualGroups(site, manuals),
        ...(guides.length > 0 ? [group('Guides', guides)] : []),
      ]),
    ],
  }
}

import type { Root } from 'hast'
import { type Content, element, tag, text } from '../../backends/html/hast.ts'
import { encodePath } from '../../backends/html/names.ts'
import { languageTag } from '../../document/languages.ts'
import type { SitePage } from '../design.ts'
import { formatName } from '../downloads.ts'
import { forwardingPage } from '../forwarding-page.ts'
import {
  basicHead,
  blankPage,
  canonicalLink,
  linkedHead,
  openGraph,
  pathIn,
  siteLanguage,
  siteTitle,
} from '../frame.ts'
import { ONE_PAGE } from '../manual/page.ts'
import type { Site } from '../site.ts'
import type { PublishedManual } from '../site-theme.ts'
import { languageName, type Translation } from '../translations.ts'
import { versionsOfPage } from '../version-switcher.ts'
import { wordsIn } from '../wording.ts'
import { type ListedManual, listedManuals } from './listed-manuals.ts'
import { describePage, renderMarkdown } from './markdown-page.ts'

function card(href: string, title: string, description: string | undefined, footer: Content[] = []): Content {
  // A title or a description may run the other way than the page.
  const about = description ? [tag('p', {}, [tag('bdi', {}, [text(description)])])] : []
  const heading = element('h3', 'card-title', [tag('a', { href, dir: 'auto' }, [text(title)])])
  return element('li', 'card', [heading, ...about, ...footer])
}

function translationLinks(translations: readonly Translation[]): Content[] {
  const links = translations.map(({ name, language }) =>
    tag('a', { href: `${encodePath(name)}/index.html`, lang: language, hrefLang: language }, [
      text(languageName(language)),
    ]),
  )
  return links.length > 0 ? [element('p', 'translations', links)] : []
}

function manualCard({ settings }: Site, { name, summary, downloads = [], translations }: ListedManual): Content {
  const say = wordsIn(settings)
  const folder = `${encodePath(name)}/`
  const title = summary.title || name
  const offer = (label: string, file: string, download: boolean): Content =>
    tag('a', { href: folder + encodePath(file), download, ariaLabel: `${label}: ${title}` }, [text(label)])
  const offers = [
    ...(summary.isSearchable ? [offer(say('One page'), ONE_PAGE, false)] : []),
    ...downloads.map(({ format, fileName }) => offer(formatName(format, say), fileName, true)),
  ]
  const description = settings.manuals?.[name]?.description ?? summary.description
  return card(`${folder}index.html`, title, description, [
    ...translationLinks(translations),
    element('p', 'downloads', offers),
  ])
}

const group = (title: string, cards: Content[]): Content =>
  element('div', 'category', [tag('h2', {}, [text(title)]), element('ul', 'cards', cards)])

function manualGroups(site: Site, manuals: readonly PublishedManual[]): Content[] {
  // Manuals spell one category in several ways.
  const categories = new Map<string, { title: string; cards: Content[] }>()
  for (const manual of listedManuals(site, manuals)) {
    const title = site.settings.manuals?.[manual.name]?.category ?? manual.summary.category
    const category = categories.get(title.toLowerCase()) ?? { title, cards: [] }
    category.cards.push(manualCard(site, manual))
    categories.set(title.toLowerCase(), category)
  }
  const rest = wordsIn(site.settings)(categories.size > 1 ? 'Other manuals' : 'Manuals')
  return [...categories]
    .sort(([one], [other]) => Number(!one) - Number(!other) || (one < other ? -1 : 1))
    .map(([, { title, cards }]) => group(title || rest, cards))
}

/** The manual that is all that a site has, so that there is nothing to choose on a front page. */
export const soleManual = ({ pages }: Site, manuals: readonly PublishedManual[]): PublishedManual | undefined =>
  manuals.length === 1 && pages.length === 0 ? manuals[0] : undefined

/** The front page of a site that opens on its only manual. */
export function openingOn(site: Site, { name, summary }: PublishedManual): Root {
  const path = pathIn(name, 'index.html')
  const title = site.settings.title ?? (summary.title || name)
  const description = site.settings.description ?? (summary.description || title)
  const language = languageTag(summary.language ?? siteLanguage(site))
  // Those who share a link to the site mostly share this address.
  const head = [...canonicalLink(site, path), ...openGraph(site, { path: 'index.html', title, description })]
  return forwardingPage(site, { title, language, href: encodePath(path) }, head)
}

/** Lists the manuals by category, and the Markdown pages. A page `index.md` takes the place of the title. */
export function frontPage(site: Site, manuals: readonly PublishedManual[]): SitePage {
  const path = 'index.html'
  const blank = blankPage(site, path)
  const { versions, canonical } = versionsOfPage(site, path, blank.say, () => ({ path, isSame: true }))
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
    ...blank,
    versions,
    kind: 'front',
    title,
    head: [...basicHead(title), ...linkedHead(site, { path, title, description: description ?? title, canonical })],
    content: [
      introduction ? element('div', 'introduction', renderMarkdown(site, introduction, manuals).content) : hero,
      element('div', 'categories', [
        ...manualGroups(site, manuals),
        ...(guides.length > 0 ? [group(blank.say('Guides'), guides)] : []),
      ]),
    ],
  }
}

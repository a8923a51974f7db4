/** The parts that all pages of the site have in common. */

import { type Content, raw, tag, text } from '../backends/html/hast.ts'
import { encodePath } from '../backends/html/names.ts'
import { isRightToLeft, languageTag } from '../document/languages.ts'
import { formatDate } from '../document/punctuation.ts'
import type { SitePage } from './design.ts'
import { ASSETS, type Site } from './site.ts'
import { versionFolder } from './versions.ts'
import { phrasesForScript, wordsIn } from './wording.ts'

export const siteTitle = ({ settings }: Site, language?: string): string =>
  settings.title ?? wordsIn(settings, language)('Documentation')
export const siteLanguage = ({ settings }: Site): string => languageTag(settings.language ?? 'en')

/** A file of a manual, from the site's root. A manual without a name is the whole site, and lies at the root. */
export const pathIn = (manual: string, file: string): string => (manual ? `${manual}/${file}` : file)

/** The way from a file of the site to its root. */
export const rootOf = (path: string): string => '../'.repeat(path.split('/').length - 1)

/** `path` is from the root of the site's own version, and may lead out of an older one. */
export function publicUrl({ settings: { url }, version }: Site, path: string): string | undefined {
  if (!url) return undefined
  const whole = path.startsWith('../../') ? path.slice('../../'.length) : versionFolder(version) + path
  return `${url.replace(/\/$/, '')}/${encodePath(whole).replace(/(^|\/)index\.html$/, '$1')}`
}

/** The address of one file for the head of another. Search engines prefer a whole one. */
export const addressFrom = (site: Site, from: string, path: string): string =>
  publicUrl(site, path) ?? rootOf(from) + encodePath(path)

export function lastUpdated(site: Site, path: string | undefined, language: string): SitePage['updated'] {
  const date = site.settings.lastUpdated && path && site.lastChange?.(path)
  return date ? { date, text: formatDate(new Date(date), language) } : undefined
}

export function editUrl({ settings }: Site, path: string | undefined, line: number): string | undefined {
  return path && settings.editUrl?.replaceAll('{path}', () => encodePath(path)).replaceAll('{line}', String(line))
}

export const basicHead = (title: string): Content[] => [
  tag('meta', { charSet: 'utf-8' }),
  tag('title', {}, [text(title)]),
  tag('meta', { name: 'viewport', content: 'width=device-width,initial-scale=1' }),
]

/** To the page at `path` itself, which takes the site's address, or else to `other`. */
export function canonicalLink(site: Site, path: string, other?: string): Content[] {
  const href = other ? addressFrom(site, path, other) : publicUrl(site, path)
  return href ? [tag('link', { rel: ['canonical'], href })] : []
}

const logoPath = ({ design: { logo } }: Site): string | undefined => logo && `${ASSETS}/${logo.fileName}`

function logoUrl(site: Site, root: string): string | undefined {
  const path = logoPath(site)
  return path && root + encodePath(path)
}

export interface PageDescription {
  readonly path: string
  readonly title: string
  readonly description: string
  readonly language?: string
  /** The page that search engines should list in its place, from the site's root. */
  readonly canonical?: string | undefined
}

/** For the cards that chat and social sites show of a link. They take no SVG, and only whole addresses. */
export function openGraph(site: Site, { path, title, description }: PageDescription): Content[] {
  const logo = logoPath(site)
  const facts = {
    type: path === 'index.html' ? 'website' : 'article',
    title,
    description,
    site_name: site.settings.title,
    url: publicUrl(site, path),
    image: logo && /\.(png|jpe?g|gif|webp)$/i.test(logo) ? publicUrl(site, logo) : undefined,
  }
  return Object.entries(facts).flatMap(([name, content]) =>
    content ? [tag('meta', { property: `og:${name}`, content })] : [],
  )
}

/** What the head of a page needs beyond its title. */
export function linkedHead(site: Site, page: PageDescription): Content[] {
  const { path, description, language, canonical } = page
  const root = rootOf(path)
  return [
    tag('meta', { name: 'description', content: description }),
    ...openGraph(site, page),
    ...canonicalLink(site, path, canonical),
    // Without an icon, a browser asks the host for one outside the site.
    tag('link', { rel: ['icon'], href: logoUrl(site, root) ?? 'data:,' }),
    tag('link', { rel: ['stylesheet'], href: `${root}${ASSETS}/style.css` }),
    ...phrasesForScript(wordsIn(site.settings, language)),
    tag('script', { src: `${root}${ASSETS}/client.js`, defer: true }),
  ]
}

/** For a page that must look right wherever it is. */
export const inlineStyles = ({ design }: Site): Content =>
  tag('style', {}, [raw(design.styles().replace(/<\/(?=style)/gi, '<\\/'))])

/** A page at `path` without content or navigation. */
export function blankPage(
  site: Site,
  path: string,
  language = siteLanguage(site),
): Omit<SitePage, 'kind' | 'title' | 'head' | 'content'> {
  const root = rootOf(path)
  const links = Object.entries(site.settings.links ?? {}).map(([title, href]) => ({ title, href }))
  return {
    root,
    site: { title: siteTitle(site, language), logo: logoUrl(site, root), links },
    language,
    direction: isRightToLeft(language) ? 'rtl' : 'ltr',
    say: wordsIn(site.settings, language),
    languages: [],
    versions: [],
    downloads: [],
    links: {},
    outline: [],
    breadcrumbs: [],
    landings: [],
  }
}

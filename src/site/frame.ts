/** The parts that all pages of the site have in common. */

import { type Content, raw, tag, text } from '../backends/html/hast.ts'
import { encodePath } from '../backends/html/names.ts'
import type { SitePage } from './design.ts'
import { ASSETS, type Site } from './site.ts'
import { phrasesForScript, wordsIn } from './wording.ts'

export const siteTitle = ({ settings }: Site): string => settings.title ?? 'Documentation'
export const siteLanguage = ({ settings }: Site): string => settings.language ?? 'en'

/** A file of a manual, from the site's root. A manual without a name is the whole site, and lies at the root. */
export const pathIn = (manual: string, file: string): string => (manual ? `${manual}/${file}` : file)

/** The way from a file of the site to its root. */
export const rootOf = (path: string): string => '../'.repeat(path.split('/').length - 1)

export const publicUrl = ({ settings: { url } }: Site, path: string): string | undefined =>
  url && `${url.replace(/\/$/, '')}/${encodePath(path).replace(/(^|\/)index\.html$/, '$1')}`

export function editUrl({ settings }: Site, path: string | undefined, line: number): string | undefined {
  return path && settings.editUrl?.replaceAll('{path}', () => encodePath(path)).replaceAll('{line}', String(line))
}

export const basicHead = (title: string): Content[] => [
  tag('meta', { charSet: 'utf-8' }),
  tag('title', {}, [text(title)]),
  tag('meta', { name: 'viewport', content: 'width=device-width,initial-scale=1' }),
]

export function canonicalLink(site: Site, path: string): Content[] {
  const href = publicUrl(site, path)
  return href ? [tag('link', { rel: ['canonical'], href })] : []
}

const logoUrl = ({ design: { logo } }: Site, root: string): string | undefined =>
  logo && `${root}${ASSETS}/${encodePath(logo.fileName)}`

/** What the head of a page at `path` needs beyond its title. */
export function linkedHead(site: Site, path: string, description: string, language?: string): Content[] {
  const root = rootOf(path)
  return [
    tag('meta', { name: 'description', content: description }),
    ...canonicalLink(site, path),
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
export function blankPage(site: Site, path: string): Omit<SitePage, 'kind' | 'title' | 'head' | 'content'> {
  const root = rootOf(path)
  const links = Object.entries(site.settings.links ?? {}).map(([title, href]) => ({ title, href }))
  return {
    root,
    site: { title: siteTitle(site), logo: logoUrl(site, root), links },
    language: siteLanguage(site),
    links: {},
    outline: [],
    breadcrumbs: [],
    landings: [],
  }
}

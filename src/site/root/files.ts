import type { SitePage } from '../design.ts'
import { publicUrl } from '../frame.ts'
import { siteIndex } from '../search/site-index.ts'
import { ASSETS, type Site } from '../site.ts'
import type { PageTest, PublishedManual, RootFile } from '../site-theme.ts'
import { targetPages } from '../summary.ts'
import { frontPage, openingOn, soleManual } from './front-page.ts'
import { lostPage } from './lost-page.ts'
import { markdownPage } from './markdown-page.ts'

function sitemap(site: Site, manuals: readonly PublishedManual[]): string {
  const pagesOf = ({ name, summary }: PublishedManual): string[] =>
    ['index.html', ...targetPages(summary).values()].map((file) => `${name}/${file}`)
  const paths = new Set([
    ...(soleManual(site, manuals) ? [] : ['index.html']),
    ...site.pages.map(({ file }) => file),
    ...manuals.flatMap(pagesOf),
  ])
  const escaped = (url = ''): string => url.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
  const urls = [...paths].map((path) => `<url><loc>${escaped(publicUrl(site, path))}</loc></url>\n`)
  return `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls.join('')}</urlset>\n`
}

/** The files that belong to no one manual's pages. */
export function rootFiles(
  site: Site,
  manuals: readonly PublishedManual[],
  hasPage: PageTest,
): Map<string, () => RootFile> {
  const { design, pages } = site
  const files = new Map<string, () => RootFile>()
  const addPage = (path: string, page: () => SitePage): unknown =>
    files.set(path, () => ({ tree: design.layout(page()), markdown: pages.find(({ file }) => file === path) }))

  for (const [path, bytes] of [...site.images, ...site.files]) files.set(path, () => bytes)
  for (const page of pages) addPage(page.file, () => markdownPage(site, page, manuals, hasPage))
  const sole = soleManual(site, manuals)
  if (sole) files.set('index.html', () => ({ tree: openingOn(site, sole) }))
  else addPage('index.html', () => frontPage(site, manuals))
  for (const [path, script] of siteIndex(site, manuals)) files.set(path, script)
  for (const { name, downloads = [] } of manuals)
    for (const { fileName, read } of downloads) files.set(`${name}/${fileName}`, read)
  files.set(`${ASSETS}/style.css`, design.styles).set(`${ASSETS}/client.js`, design.script)
  const { logo } = design
  if (logo) files.set(`${ASSETS}/${logo.fileName}`, () => logo.bytes)
  // The rest counts only at the root of the whole site.
  if (site.version !== undefined) return files
  addPage('404.html', () => lostPage(site, manuals))
  if (site.settings.url) files.set('sitemap.xml', () => sitemap(site, manuals))
  // GitHub Pages would otherwise hide every name that starts with an underscore.
  return files.set('.nojekyll', () => '')
}

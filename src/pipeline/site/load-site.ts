/** Reads all that the documentation site needs from the project. */
import { extname, relative, resolve } from 'node:path'
import { modern } from '../../../themes/modern/theme.ts'
import { copyPath } from '../../backends/images.ts'
import { checkConfiguredLanguages } from '../../site/code/languages.ts'
import type { SiteDesign } from '../../site/design.ts'
import { documentationSite } from '../../site/documentation-site.ts'
import { findAll } from '../../site/elements.ts'
import { type ManualAddresses, parseHtmlxref } from '../../site/links/htmlxref.ts'
import { isRelative, resolveUrl } from '../../site/root/paths.ts'
import { isImageName } from '../../site/safety.ts'
import type { SiteSettings } from '../../site/settings.ts'
import type { MarkdownPage } from '../../site/site.ts'
import type { SiteTheme } from '../../site/site-theme.ts'
import { textFile } from '../../syntax/text-file.ts'
import { UsageError } from '../errors.ts'
import { byCodeUnit, isInside, shortPath, withSlashes } from '../files/paths.ts'
import { isPattern, loadGlob } from '../project/glob.ts'
import { bundledText, codeLanguages, tokenize, toMathMl } from './bundled.ts'
import { loadOwnTheme } from './own-theme.ts'
import type { ThemeRequest } from './themes.ts'

const read = ({ host, base }: ThemeRequest, path: string): Uint8Array | undefined =>
  host.read(shortPath(resolve(base, path)))
const fromBase = ({ base }: ThemeRequest, path: string): string => withSlashes(relative(base, path))

function decode(request: ThemeRequest, path: string, bytes: Uint8Array | undefined): string {
  if (!bytes) return ''
  const { text, diagnostics } = textFile(shortPath(resolve(request.base, path)), bytes)
  request.report?.(diagnostics)
  return text
}

function readConfigured(request: ThemeRequest, setting: keyof SiteSettings, path: string): Uint8Array {
  const bytes = read(request, path)
  if (bytes) return bytes
  throw new UsageError(
    `cannot read ${path}, which site.${setting} names`,
    request.host.refusal?.(resolve(request.base, path)),
  )
}

function colorStyles({ colors: { accent, accentDark } = {} }: SiteSettings): string {
  const dark = accentDark ?? (accent && `color-mix(in oklab,${accent} 45%,white)`)
  return dark ? `:root{${accent ? `--accent-light:${accent};` : ''}--accent-dark:${dark}}` : ''
}

async function loadDesign(request: ThemeRequest): Promise<SiteDesign> {
  const { name, site } = request
  const own = name === 'modern' ? undefined : await loadOwnTheme(request)
  const inherited = (file: string): string => (own?.extendsModern === false ? '' : bundledText(`themes/modern/${file}`))
  const sheets = (site.css ?? []).map((path) => decode(request, path, readConfigured(request, 'css', path)))
  if (site.logo !== undefined && !isImageName(site.logo))
    throw new UsageError(`site.logo must name an image, which ${site.logo} is not`)
  return {
    layout: (page, state) => (own?.design ?? modern).layout(page, state),
    styles: () => [inherited('style.css'), own?.styles, colorStyles(site), ...sheets].filter(Boolean).join('\n'),
    script: () => inherited('client.js') + (own?.script ?? ''),
    logo: site.logo
      ? { fileName: `logo${extname(site.logo)}`, bytes: readConfigured(request, 'logo', site.logo) }
      : undefined,
  }
}

async function loadPages(request: ThemeRequest): Promise<MarkdownPage[]> {
  const { site, base, safe } = request
  if (!site.pages?.length) return []
  const { parseMarkdown } = await import('../../site/root/markdown.ts')
  const matches = (pattern: string): string[] =>
    isPattern(pattern)
      ? loadGlob().globSync(pattern, { cwd: base, nodir: true, ignore: '**/node_modules/**' }).sort(byCodeUnit)
      : [pattern]
  const paths = site.pages.map(withSlashes).flatMap(matches)
  const sources = new Set(paths.map((path) => fromBase(request, resolve(base, path))))
  const pages = [...sources].map((source) =>
    parseMarkdown(source, decode(request, source, readConfigured(request, 'pages', source)), safe),
  )
  for (const page of pages) {
    const rival = pages.find((other) => other !== page && other.file.toLowerCase() === page.file.toLowerCase())
    if (rival) throw new UsageError(`the pages ${page.source} and ${rival.source} would be one file in the site`)
  }
  return pages
}

function loadImages(request: ThemeRequest, pages: readonly MarkdownPage[]): Map<string, Uint8Array> {
  const images = new Map<string, Uint8Array>()
  for (const { source, content } of pages) {
    for (const { properties } of findAll(content, ({ tagName }) => tagName === 'img')) {
      const url = String(properties.src)
      const { path } = resolveUrl(source, url)
      const bytes = isRelative(url) && isImageName(path) ? read(request, path) : undefined
      if (bytes) images.set(copyPath(path), bytes)
    }
  }
  return images
}

export async function loadSite(request: ThemeRequest): Promise<SiteTheme> {
  const pages = await loadPages(request)
  request.report?.(checkConfiguredLanguages({ settings: request.site, codeLanguages }, request.configFile ?? ''))
  const addressesIn = (paths: readonly string[]): ManualAddresses =>
    parseHtmlxref(paths.map((path) => decode(request, path, read(request, path))))
  return documentationSite({
    settings: request.site,
    safe: request.safe,
    design: await loadDesign(request),
    externalManuals: addressesIn(request.htmlxref.project),
    sharedManuals: addressesIn(request.htmlxref.shared),
    pages,
    images: loadImages(request, pages),
    projectPath: (path) => (isInside(request.base, path) ? fromBase(request, path) : undefined),
    tokenize,
    codeLanguages,
    toMathMl,
    forwardingScript: () => bundledText('site/forward.js'),
  })
}

/** Reads all that the documentation site needs from the project. */

import { extname, relative } from 'node:path'
import { modern } from '../../../themes/modern/theme.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { untranslated } from '../../document/check-language.ts'
import { hasWords } from '../../document/words.ts'
import { checkConfiguredLanguages } from '../../site/code/languages.ts'
import type { SiteDesign } from '../../site/design.ts'
import { documentationSite } from '../../site/documentation-site.ts'
import { type ManualAddresses, parseHtmlxref } from '../../site/links/htmlxref.ts'
import { isImageName } from '../../site/safety.ts'
import type { SiteSettings } from '../../site/settings.ts'
import type { SiteTheme } from '../../site/site-theme.ts'
import { UsageError } from '../errors.ts'
import { digest } from '../files/digest.ts'
import { TrackingHost } from '../files/inputs.ts'
import { isInside, withSlashes } from '../files/paths.ts'
import { bundledText, codeLanguages, isCommonWord, stemmer, tokenize, toMathMl } from './bundled.ts'
import { loadCopiedFiles } from './copied-files.ts'
import { isShallow, lastChanges } from './last-change.ts'
import { loadMarkdownPages } from './markdown-pages.ts'
import { loadOwnTheme } from './own-theme.ts'
import { pagePaths } from './page-paths.ts'
import { decode, read, readConfigured } from './theme-files.ts'
import type { ThemeRequest } from './themes.ts'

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

function checkSettings({ site, configFile: file = '' }: ThemeRequest, isShallowClone: boolean): Diagnostic[] {
  const notes = checkConfiguredLanguages({ settings: site, codeLanguages }, file)
  if (site.language && !hasWords(site.language, site.phrases))
    notes.push({ severity: 'note', file, ...untranslated(site.language) })
  if (isShallowClone) {
    const message = 'this is a shallow clone, so only the pages that changed within it say when they were updated'
    notes.push({ severity: 'note', code: 'shallow-clone', file, message, hint: "run 'git fetch --unshallow'" })
  }
  return notes
}

export async function loadSite(request: ThemeRequest): Promise<SiteTheme> {
  const { site, base } = request
  const markdown = await loadMarkdownPages(request, pagePaths(request))
  const isShallowClone = site.lastUpdated === true && isShallow(base)
  request.report?.(checkSettings(request, isShallowClone))
  const host = new TrackingHost(request.host)
  const forDesign = { ...request, host }
  const addressesIn = (paths: readonly string[]): ManualAddresses =>
    parseHtmlxref(paths.map((path) => decode(forDesign, path, read(forDesign, path))))
  const theme = documentationSite({
    settings: site,
    safe: request.safe,
    design: await loadDesign(forDesign),
    externalManuals: addressesIn(request.htmlxref.project),
    sharedManuals: addressesIn(request.htmlxref.shared),
    ...markdown,
    files: loadCopiedFiles(forDesign, site.files ?? [], markdown.pages),
    projectPath: (path) => (isInside(base, path) ? withSlashes(relative(base, path)) : undefined),
    lastChange: lastChanges(base, isShallowClone),
    tokenize,
    codeLanguages,
    toMathMl,
    stemmer,
    isCommonWord,
    forwardingScript: () => bundledText('site/forward.js'),
  })
  return { ...theme, designDigest: digest(host.inputs()) }
}

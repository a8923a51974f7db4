import { classic } from '../../../themes/classic/theme.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { classicSite } from '../../site/classic-site.ts'
import type { SiteSettings } from '../../site/settings.ts'
import type { SiteTheme } from '../../site/site-theme.ts'
import type { Host } from '../../syntax/host.ts'

export const DEFAULT_THEME = 'modern'

export interface ThemeRequest {
  readonly name: string
  readonly site: SiteSettings
  /** The folder to which paths in the configuration are relative. */
  readonly base: string
  /** Run none of the project's code, and let no raw HTML through. */
  readonly safe: boolean
  /** All that is read through this host while the theme loads is watched, and is part of the cache's key. */
  readonly host: Host
  /** The files of addresses of other manuals: the project's, and those that count only after a manual's own. */
  readonly htmlxref: { readonly project: readonly string[]; readonly shared: readonly string[] }
  /** The configuration's own path, for messages. */
  readonly configFile?: string | undefined
  /** Takes what is wrong with the files and settings that are read. */
  report?(diagnostics: readonly Diagnostic[]): void
}

export async function loadTheme(request: ThemeRequest): Promise<SiteTheme> {
  if (request.name === 'classic') return classicSite(classic, request.site)
  return (await import('./load-site.ts')).loadSite(request)
}

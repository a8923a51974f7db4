import { classic } from '../../themes/classic/theme.ts'
import { didYouMean } from '../diagnostics/suggest.ts'
import { classicSite } from '../site/classic-site.ts'
import type { SiteSettings } from '../site/settings.ts'
import type { SiteTheme } from '../site/site-theme.ts'
import type { Host } from '../syntax/host.ts'
import { UsageError } from './errors.ts'

export const DEFAULT_THEME = 'classic'

export interface ThemeRequest {
  readonly name: string
  readonly site: SiteSettings
  /** The folder to which paths in the configuration are relative. */
  readonly base: string
  /** Run none of the project's code, and let no raw HTML through. */
  readonly safe: boolean
  /** All that is read through this host while the theme loads is watched, and is part of the cache's key. */
  readonly host: Host
}

export async function loadTheme({ name, site }: ThemeRequest): Promise<SiteTheme> {
  if (name === 'classic') return classicSite(classic, site)
  throw new UsageError(`there is no theme '${name}'`, didYouMean(name, ['classic']))
}

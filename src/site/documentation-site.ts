import { manualBackend } from './manual/backend.ts'
import { rootFiles } from './root/files.ts'
import type { Site } from './site.ts'
import type { SiteTheme } from './site-theme.ts'

/** A site with an outline, search, highlighting and a front page, in any design. */
export function documentationSite(site: Site): SiteTheme {
  return {
    paging: { caseSafe: !site.settings.gnuFileNames },
    backend: (manual, options) => manualBackend(site, manual, options),
    siteFiles: (manuals) => rootFiles(site, manuals),
  }
}

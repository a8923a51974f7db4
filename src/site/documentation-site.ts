import { manualBackend } from './manual/backend.ts'
import { rootFiles } from './root/files.ts'
import type { Site } from './site.ts'
import type { SiteTheme } from './site-theme.ts'

/** A site with an outline, search, highlighting and a front page, in any design. */
export function documentationSite(site: Site): SiteTheme {
  const { gnuFileNames, split } = site.settings
  return {
    paging: { caseSafe: !gnuFileNames, split: split === 'node' ? undefined : split },
    backend: (manual, options) => manualBackend(site, manual, options),
    siteFiles: (manuals, hasPage = () => false) => rootFiles(site, manuals, hasPage),
    // An older version can no longer be edited, and the dates are those of the current one.
    forVersion: (version) =>
      documentationSite({
        ...site,
        ...version,
        settings: { ...site.settings, editUrl: undefined, lastUpdated: false },
      }),
    pageFiles: site.pages.map(({ file }) => file),
  }
}

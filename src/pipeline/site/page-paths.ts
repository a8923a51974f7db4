/** Which files `site.pages` names. */
import type { SiteSettings } from '../../site/settings.ts'
import { byCodeUnit, withSlashes } from '../files/paths.ts'
import { isPattern, loadGlob } from '../project/glob.ts'

interface Configured {
  readonly site: SiteSettings
  /** The folder of the configuration, which the paths are relative to. */
  readonly base: string
}

export const pagePatterns = ({ site }: Configured): string[] => (site.pages ?? []).map(withSlashes).filter(isPattern)

export function pagePaths({ site, base }: Configured): string[] {
  const matches = (pattern: string): string[] =>
    isPattern(pattern)
      ? loadGlob().globSync(pattern, { cwd: base, nodir: true, ignore: '**/node_modules/**' }).sort(byCodeUnit)
      : [pattern]
  return (site.pages ?? []).map(withSlashes).flatMap(matches)
}

import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { SiteTheme } from '../../site/site-theme.ts'
import { digest } from '../files/digest.ts'
import { TrackingHost } from '../files/inputs.ts'
import { headCommit } from './last-change.ts'
import { loadTheme, type ThemeRequest } from './themes.ts'

export interface LoadedTheme {
  readonly theme: SiteTheme
  /** Changes with the theme's settings and files. */
  readonly digest: string
  readonly files: TrackingHost
  readonly diagnostics: readonly Diagnostic[]
}

/** Loads a theme, unless `known` was loaded from the same settings and files. */
export async function reloadTheme(
  request: Omit<ThemeRequest, 'report'>,
  known: LoadedTheme | undefined,
): Promise<LoadedTheme> {
  const { name, site, safe, host, htmlxref } = request
  const head = site.lastUpdated ? headCommit(request.base) : undefined
  const digestOf = (files: TrackingHost): string => digest([name, site, safe, htmlxref, head, files.inputs()])
  if (known?.files.holds() && known.digest === digestOf(known.files)) return known
  const files = new TrackingHost(host)
  const diagnostics: Diagnostic[] = []
  const theme = await loadTheme({ ...request, host: files, report: (found) => diagnostics.push(...found) })
  return { theme, files, diagnostics, digest: digestOf(files) }
}

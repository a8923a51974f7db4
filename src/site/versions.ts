/** Where the versions of a site lie. The current one has no label, and is the site's root. */
import type { SiteSettings } from './settings.ts'

export const VERSIONS_FOLDER = 'versions'

/** From the root of the current version: empty, or ending in a slash. */
export const versionFolder = (label: string | undefined): string =>
  label === undefined ? '' : `${VERSIONS_FOLDER}/${label}/`

/** The way from the root of one version to that of another. */
export const wayBetween = (from: string | undefined, to: string | undefined): string =>
  from === to ? '' : (from === undefined ? '' : '../../') + versionFolder(to)

/** In the order of the configuration. JavaScript does not keep that for keys such as `30`, so those go newest first. */
export function versionLabels({ versions = {} }: SiteSettings): string[] {
  const labels = Object.keys(versions)
  return labels.some((label) => /^\d+$/.test(label))
    ? labels.sort((one, other) => other.localeCompare(one, 'en', { numeric: true }))
    : labels
}

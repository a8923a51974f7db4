import { encodePath } from '../backends/html/names.ts'
import type { Alternative } from './design.ts'
import { rootOf } from './frame.ts'
import type { Site } from './site.ts'
import { versionLabels, wayBetween } from './versions.ts'
import type { Say } from './wording.ts'

/** A page in another version, from that version's root. */
export interface PlaceInVersion {
  readonly path: string
  readonly fragment?: string
  /** It is the same page, and not only the nearest that there is. */
  readonly isSame: boolean
}

export const FRONT_PAGE_INSTEAD: PlaceInVersion = { path: 'index.html', isSame: false }

export interface Versions {
  /** The current one first. */
  readonly versions: readonly Alternative[]
  /** On a page of an older version: the same page of the current one, from this version's root. */
  readonly canonical: string | undefined
}

/** Where the page at `path` is in each version. `find` is given the way from this version's root to another's. */
export function versionsOfPage(site: Site, path: string, say: Say, find: (way: string) => PlaceInVersion): Versions {
  const labels = versionLabels(site.settings)
  if (labels.length === 0) return { versions: [], canonical: undefined }
  let canonical: string | undefined
  const versions = [undefined, ...labels].map((label): Alternative => {
    const way = wayBetween(site.version, label)
    const isCurrent = label === site.version
    const place = isCurrent ? { path, isSame: true } : find(way)
    if (label === undefined && !isCurrent && place.isSame) canonical = way + place.path
    const href = rootOf(path) + encodePath(way + place.path) + (place.fragment ?? '')
    return { href, title: label ?? say('Latest'), isCurrent, isSame: place.isSame }
  })
  return { versions, canonical }
}

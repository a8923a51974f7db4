/** The files, folders and globs in which manuals are looked for. */
import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { isInside, shortPath, withSlashes } from '../files/paths.ts'
import { isWrittenByBuild } from '../output/written-sources.ts'
import { findSources, type Listing, type Search } from './find-sources.ts'
import { isPattern } from './glob.ts'
import { judgeFiles, type Verdict } from './top-files.ts'
import { unsearchedFiles } from './unsearched.ts'

export function kindOf(path: string): 'file' | 'folder' | 'glob' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file'
  } catch {
    return isPattern(withSlashes(path)) ? 'glob' : undefined
  }
}

/** The folder in which a file, folder or glob starts. */
export function homeOf(target: string): string {
  const kind = kindOf(target)
  return kind === 'folder' ? target : dirname(kind === 'glob' ? target.replace(/[*?[{(].*/, '_') : target)
}

const listingOf = (search: Search, target: string): Listing =>
  kindOf(target) === 'folder' ? findSources(search, target) : findSources(search, '.', withSlashes(target))

/** Says of each Texinfo file at a target whether it is a manual. */
export function judgeTarget(search: Search, target: string, folders: readonly string[]): Verdict[] {
  const kind = kindOf(target)
  if (kind === 'file') return [{ path: shortPath(target), kind: 'manual', reason: 'it was named' }]
  if (!kind) return []
  const { files, onlyTracked } = listingOf(search, target)
  const home = homeOf(target)
  const written = new Set(files.filter((path) => isWrittenByBuild(home, path)))
  return [
    ...judgeFiles(search.host, { files: files.filter((path) => !written.has(path)), onlyTracked }, folders),
    ...[...written].map((path): Verdict => ({ path, kind: 'other', reason: 'a build wrote it' })),
  ]
}

/** The Texinfo files in a folder that were not even looked at. */
export const passedOver = (search: Search, target: string): Verdict[] =>
  kindOf(target) === 'folder' ? unsearchedFiles(target, search.out, listingOf(search, target)) : []

/** Whether a file lies where a target says. */
export function covers(search: Search, target: string, path: string): boolean {
  return kindOf(target) === 'glob' ? listingOf(search, target).files.includes(path) : isInside(target, path)
}

/** The files, folders and globs in which manuals are looked for. */
import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { shortPath, withSlashes } from '../files/paths.ts'
import { findSources, type Search } from './find-sources.ts'
import { isPattern } from './glob.ts'
import { topFiles } from './top-files.ts'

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

export function findManuals(search: Search, target: string, folders: readonly string[]): string[] {
  const kind = kindOf(target)
  if (kind === 'file') return [shortPath(target)]
  const files =
    kind === 'folder' ? findSources(search, target) : kind ? findSources(search, '.', withSlashes(target)) : []
  return topFiles(search.host, files, folders)
}

import { type Dirent, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Path } from 'glob'
import type { Host } from '../../syntax/host.ts'
import { byCodeUnit, shortPath } from '../files/paths.ts'
import { gitIgnoreTest } from './git-ignore.ts'
import { loadGlob } from './glob.ts'

export const TEXINFO_FILE = /\.(texi|texinfo|txi)$/

export interface Search {
  readonly host: Host
  /** The output folder, which is never searched. */
  readonly out: string
  /** What each search found. It is good until a file or folder comes or goes. */
  readonly listings: Map<string, Listing>
}

export interface Listing {
  readonly files: readonly string[]
  /** The folders that were looked in, where a new manual might appear. */
  readonly folders: ReadonlySet<string>
}

/** The Texinfo files in a folder, or those that match a glob, leaving out `node_modules`, the output and what git ignores. */
export function findSources(search: Search, root: string, pattern?: string): readonly string[] {
  const key = JSON.stringify([root, pattern, search.out])
  const listing = search.listings.get(key) ?? list(search, root, pattern)
  search.listings.set(key, listing)
  return listing.files
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'))
  } catch {
    return []
  }
}

function list({ host, out }: Search, root: string, pattern: string | undefined): Listing {
  const isIgnored = gitIgnoreTest(host, root)
  const [start, output] = [resolve(root), resolve(out)]
  const folders = new Set([start])
  const isSource = (path: string): boolean => TEXINFO_FILE.test(path) && !isIgnored(path, false)
  const isSkipped = (path: string, name: string): boolean =>
    path !== start && (name === 'node_modules' || path === output || isIgnored(path, true))

  const walk = (folder: string): string[] =>
    entriesOf(folder).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (!entry.isDirectory()) return isSource(path) ? [path] : []
      if (isSkipped(path, entry.name)) return []
      folders.add(path)
      return walk(path)
    })
  const ignore = {
    ignored: (file: Path): boolean => !isSource(file.fullpath()),
    childrenIgnored(folder: Path): boolean {
      const skipped = isSkipped(folder.fullpath(), folder.name)
      if (!skipped && !folder.isFile()) folders.add(folder.fullpath())
      return skipped
    },
  }
  const found = pattern ? loadGlob().globSync(pattern, { cwd: root, absolute: true, nodir: true, ignore }) : walk(start)
  return { files: found.map(shortPath).sort(byCodeUnit), folders }
}

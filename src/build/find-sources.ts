import { resolve } from 'node:path'
import { globSync, type Path } from 'glob'
import type { Host } from '../syntax/host.ts'
import { gitIgnoreTest } from './git-ignore.ts'
import { byCodeUnit, shortPath } from './paths.ts'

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

/** The Texinfo files that match a glob, leaving out `node_modules`, the output and what git ignores. */
export function findSources(search: Search, root: string, pattern = '**/*'): readonly string[] {
  const key = JSON.stringify([root, pattern, search.out])
  const listing = search.listings.get(key) ?? list(search, root, pattern)
  search.listings.set(key, listing)
  return listing.files
}

function list({ host, out }: Search, root: string, pattern: string): Listing {
  const folders = new Set<string>()
  const isIgnored = gitIgnoreTest(host, root)
  const [start, output] = [resolve(root), resolve(out)]
  const childrenIgnored = (folder: Path): boolean => {
    const path = folder.fullpath()
    const skipped = path !== start && (folder.name === 'node_modules' || path === output || isIgnored(path, true))
    if (!skipped && !folder.isFile()) folders.add(path)
    return skipped
  }
  folders.add(start)
  const ignored = (file: Path): boolean => !TEXINFO_FILE.test(file.name) || isIgnored(file.fullpath(), false)
  const found = globSync(pattern, { cwd: root, absolute: true, nodir: true, ignore: { ignored, childrenIgnored } })
  return { files: found.map(shortPath).sort(byCodeUnit), folders }
}

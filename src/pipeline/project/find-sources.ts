import { dirname, join, resolve } from 'node:path'
import type { Path } from 'glob'
import type { Host } from '../../syntax/host.ts'
import { entriesOf } from '../files/folder-entries.ts'
import { git, workTreeOf } from '../files/git.ts'
import { byCodeUnit, shortPath } from '../files/paths.ts'
import { gitIgnoreTest } from './git-ignore.ts'
import { loadGlob } from './glob.ts'
import { isSourceAt, isSourceName } from './source-names.ts'

export interface Search {
  readonly host: Host
  /** The output folder, which is never searched. */
  readonly out: string
  /** What each search found. It is good until a file or folder comes or goes. */
  readonly listings: Map<string, Listing>
}

export interface Listing {
  readonly files: readonly string[]
  /** The files that `.gitignore` excludes, but that are found because git tracks them. */
  readonly onlyTracked: ReadonlySet<string>
  /** The folders that were looked in, where a new manual might appear. */
  readonly folders: ReadonlySet<string>
}

/** The Texinfo files in a folder, or those that match a glob, leaving out `node_modules`, the output and what git ignores. */
export function findSources(search: Search, root: string, pattern?: string): Listing {
  const key = JSON.stringify([root, pattern, search.out])
  const listing = search.listings.get(key) ?? list(search, root, pattern)
  search.listings.set(key, listing)
  return listing
}

/** The Texinfo files that git tracks below a folder, and the folders on the way to them. */
function trackedBelow(start: string): Set<string> {
  const patterns = ['*.texi*', '*.txi*']
  const listed = workTreeOf(start) && git(start, 'ls-files', '-z', '--recurse-submodules', '--', ...patterns)
  const tracked = new Set([start])
  for (const file of listed?.split('\0').filter(isSourceName) ?? [])
    for (let path = join(start, file); !tracked.has(path); path = dirname(path)) tracked.add(path)
  return tracked
}

function list({ host, out }: Search, root: string, pattern: string | undefined): Listing {
  const matchesIgnore = gitIgnoreTest(host, root)
  const [start, output] = [resolve(root), resolve(out)]
  const folders = new Set([start])
  const onlyTracked = new Set<string>()
  let tracked: Set<string> | undefined
  const isIgnored = (path: string, isFolder: boolean): boolean => {
    if (!onlyTracked.has(dirname(path)) && !matchesIgnore(path, isFolder)) return false
    tracked ??= trackedBelow(start)
    if (tracked.has(path)) onlyTracked.add(path)
    return !tracked.has(path)
  }
  const isSource = (path: string): boolean => isSourceAt(pattern ?? '', path) && !isIgnored(path, false)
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
  return {
    files: found.map(shortPath).sort(byCodeUnit),
    onlyTracked: new Set([...onlyTracked].map(shortPath)),
    folders,
  }
}

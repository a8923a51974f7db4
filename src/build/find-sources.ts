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
  /** Receives the folders that were looked in, where a new manual might appear. */
  readonly folders: Set<string>
}

/** The Texinfo files that match a glob, leaving out `node_modules`, the output and what git ignores. */
export function findSources({ host, out, folders }: Search, root: string, pattern = '**/*'): string[] {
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
  return found.map(shortPath).sort(byCodeUnit)
}

import { join } from 'node:path'
import type { Host } from '../../syntax/host.ts'
import { entriesOf } from '../files/folder-entries.ts'
import { isInside, shortPath } from '../files/paths.ts'

/** The git submodules of a project that are not checked out, as after a plain `git clone`. */
export function emptySubmodules(host: Host, root: string): string[] {
  const listing = new TextDecoder().decode(host.read(shortPath(join(root, '.gitmodules'))))
  return [...listing.matchAll(/^[ \t]*path[ \t]*=(.+)/gm)]
    .map(([, path = '']) => join(root, path.trim()))
    .filter((folder) => isInside(root, folder) && entriesOf(folder).length === 0)
    .map(shortPath)
}

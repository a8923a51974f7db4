import { dirname, join, sep } from 'node:path'
import type { Host } from '../../syntax/host.ts'
import type { Disk } from './disk.ts'
import { isInGitFolder, realPath, shortPath } from './paths.ts'

/** A host that finds files only inside some folders, so that a manual cannot publish the files of a CI machine. */
export function confine(host: Disk, folders: readonly string[]): Host {
  const roots = folders.map((folder) => join(realPath(folder), sep))
  const refusal = (path: string): string | undefined => {
    if (!host.exists(path)) return undefined
    const real = host.realPath(path)
    if (!roots.some((root) => real.startsWith(root)))
      return `it lies outside the project; '-I ${shortPath(dirname(real))}' would allow it`
    return isInGitFolder(real) ? 'texi reads nothing inside .git' : undefined
  }
  const exists = (path: string): boolean => host.exists(path) && refusal(path) === undefined
  return { refusal, exists, read: (path) => (exists(path) ? host.read(path) : undefined) }
}

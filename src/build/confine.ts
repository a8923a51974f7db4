import { dirname, relative, sep } from 'node:path'
import type { Host } from '../syntax/host.ts'
import { isInside, realPath, shortPath } from './paths.ts'

/** A host that finds files only inside some folders, so that a manual cannot publish the files of a CI machine. */
export function confine(host: Host, folders: readonly string[]): Host {
  const roots = folders.map(realPath)
  const refusal = (path: string): string | undefined => {
    if (!host.exists(path)) return undefined
    const real = realPath(path)
    const homes = roots.filter((root) => isInside(root, real))
    if (homes.length === 0) return `it lies outside the project; '-I ${shortPath(dirname(real))}' would allow it`
    const inGit = homes.some((root) => relative(dirname(root), real).toLowerCase().split(sep).includes('.git'))
    return inGit ? 'texi reads nothing inside .git' : undefined
  }
  const exists = (path: string): boolean => host.exists(path) && refusal(path) === undefined
  return { refusal, exists, read: (path) => (exists(path) ? host.read(path) : undefined) }
}

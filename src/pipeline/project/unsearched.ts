/** Finds the Texinfo files that a search passes over, for `--verbose`. */
import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { shortPath } from '../files/paths.ts'
import type { Listing } from './find-sources.ts'
import { isSourceName } from './source-names.ts'
import type { Verdict } from './top-files.ts'

export function unsearchedFiles(root: string, out: string, { files, folders }: Listing): Verdict[] {
  const found = new Set(files)
  const reasonToSkip = (path: string, name: string, isFolder: boolean): string | undefined => {
    if (isFolder ? folders.has(path) : found.has(shortPath(path))) return undefined
    const subject = isFolder ? `its folder ${shortPath(path)}` : 'it'
    if (name.startsWith('.')) return `${subject} is hidden`
    if (path === resolve(out)) return 'it is in the output folder'
    return name === 'node_modules' ? 'it is in node_modules' : `git ignores ${subject}`
  }
  const walk = (folder: string, inherited: string | undefined): Verdict[] => {
    try {
      return readdirSync(folder, { withFileTypes: true }).flatMap((entry): Verdict[] => {
        const { name } = entry
        if (name === '.git' || !(entry.isDirectory() || isSourceName(name))) return []
        const path = join(folder, name)
        const reason = inherited ?? reasonToSkip(path, name, entry.isDirectory())
        if (entry.isDirectory()) return walk(path, reason)
        return reason === undefined ? [] : [{ path: shortPath(path), kind: 'other', reason }]
      })
    } catch {
      return []
    }
  }
  return walk(resolve(root), undefined)
}

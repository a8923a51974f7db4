import { readlinkSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/** Windows's `\` becomes `/`, which it also takes. In a glob, `\` would be an escape. */
export const withSlashes = (path: string): string => path.replaceAll(sep, '/')

/** A path as messages and the cache give it: from the current folder, with `/`. */
export function shortPath(path: string): string {
  return withSlashes(relative('.', path)) || '.'
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** The absolute path, with symbolic links resolved if it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return resolve(path)
  }
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path)
  } catch {
    return undefined
  }
}

const MOST_LINKS = 40

/** Where a file would be if it were made: like `realPath`, but also past folders and link targets that do not exist. */
export function futurePath(path: string, linksLeft = MOST_LINKS): string {
  const absolute = resolve(path)
  if (dirname(absolute) === absolute) return absolute
  const folder = futurePath(dirname(absolute), linksLeft)
  const own = join(folder, basename(absolute))
  const target = linksLeft > 0 ? linkTarget(own) : undefined
  return realPath(target === undefined ? own : futurePath(resolve(folder, target), linksLeft - 1))
}

/** macOS and Windows ignore case, and Windows also the dots and spaces at the end of a name. */
export const isInGitFolder = (path: string): boolean => /(^|[\\/])\.git[. ]*([\\/]|$)/i.test(path)

/** A folder's identity, which changes if it is copied, or removed and made again. */
export function folderId(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats?.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : undefined
  } catch {
    return undefined
  }
}

/** By code unit, so that the order is the same in every locale. */
export const byCodeUnit = (one: string, other: string): number => (one < other ? -1 : one > other ? 1 : 0)

/** Whether a relative path stays inside its folder. */
export const isPlainPath = (path: string): boolean => !/^[\\/]|^\w:|(^|[\\/])\.\.([\\/]|$)/.test(path)

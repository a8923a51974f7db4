import { realpathSync } from 'node:fs'
import { isAbsolute, relative, resolve, sep } from 'node:path'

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

/** By code unit, so that the order is the same in every locale. */
export const byCodeUnit = (one: string, other: string): number => (one < other ? -1 : one > other ? 1 : 0)

/** Whether a relative path stays inside its folder. */
export const isPlainPath = (path: string): boolean => !/^[\\/]|^\w:|(^|[\\/])\.\.([\\/]|$)/.test(path)

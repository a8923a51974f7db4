/** The library `glob`, which takes long to load and is needed only for patterns. */
import { createRequire } from 'node:module'
import type * as Glob from 'glob'

export const loadGlob = (): typeof Glob => createRequire(import.meta.url)('glob')

export const isPattern = (path: string): boolean =>
  /[*?[{(]/.test(path) && loadGlob().hasMagic(path, { magicalBraces: true })

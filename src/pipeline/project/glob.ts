/** The library `glob`, which takes long to load and is needed only for patterns. */

import type * as Glob from 'glob'
import { loadBundled } from '../site/bundled.ts'

export const loadGlob = (): typeof Glob => loadBundled('chunks/glob.js')

export const isPattern = (path: string): boolean =>
  /[*?[{(]/.test(path) && loadGlob().hasMagic(path, { magicalBraces: true })

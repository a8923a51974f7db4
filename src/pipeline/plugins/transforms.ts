import type { Document } from '../../document/document.ts'
import { readManual } from '../../document/load.ts'
import type { LoadOptions } from '../../document/resolve.ts'
import { PluginError } from '../errors.ts'
import { fromUnist } from './from-unist.ts'
import { failureOf, guarded, pluginName } from './guard.ts'
import type { Transform } from './settings.ts'
import { toUnist } from './to-unist.ts'
import { isRoot, type TexinfoRoot } from './tree.ts'

/** It returns a promise only if a transform does, so that an editor gets its document at once where it can. */
export type DocumentLoader = (
  path: string,
  bytes: Uint8Array,
  options: LoadOptions,
  manual: Parameters<Transform>[1],
) => Document | Promise<Document>

export const AFTER_TRANSFORMS = "reading the tree that the configuration's transforms left"

function treeAfter(name: string, tree: TexinfoRoot, result: unknown): TexinfoRoot {
  // An arrow function that only assigns returns what it assigned.
  if (Array.isArray(result) && result !== tree.children)
    throw new PluginError(`${name} failed: it returned an array, but must change the tree or return a root`)
  return isRoot(result) ? result : tree
}

export function transformingLoader(transforms: readonly Transform[]): DocumentLoader {
  return (path, bytes, wanted, manual) => {
    const { stretches, options } = readManual(path, bytes, wanted)
    const runFrom = (position: number, tree: TexinfoRoot): Document | Promise<Document> => {
      const transform = transforms[position]
      if (!transform) return guarded(AFTER_TRANSFORMS, () => fromUnist(tree, { path, options, stretches }))
      const name = pluginName('transforms', position, transform)
      const next = (result: unknown): Document | Promise<Document> =>
        runFrom(position + 1, treeAfter(name, tree, result))
      const fail = (error: unknown): never => {
        throw failureOf(name, error)
      }
      try {
        const result = transform(tree, manual)
        return result instanceof Promise ? result.then(next, fail) : next(result)
      } catch (error) {
        return fail(error)
      }
    }
    return runFrom(0, toUnist(stretches))
  }
}

import type { Root as HtmlRoot } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { unified } from 'unified'
import type { Node } from 'unist'
import type { Backend } from '../../backends/backend.ts'
import { guarded, pluginName } from './guard.ts'
import { readHtml } from './read-html.ts'
import type { UnifiedPlugin } from './settings.ts'

export type Refiner = <Tree extends Node>(tree: Tree, path: string) => Tree

const isLike = <Tree extends Node>(tree: Tree, other: Node): other is Tree => other.type === tree.type

/** Each plugin has a processor of its own, so that it is known which one failed. */
export function refiner(setting: string, plugins: readonly UnifiedPlugin[]): Refiner {
  const steps = plugins.map((plugin, position) => ({
    name: pluginName(setting, position, Array.isArray(plugin) ? plugin[0] : plugin),
    processor: unified().use([plugin]),
  }))
  return (tree, path) =>
    steps.reduce(
      (current, { name, processor }) =>
        guarded(name, () => {
          const result = processor.runSync(current, { path })
          if (isLike(current, result)) return result
          throw new Error('it must return a root')
        }),
      tree,
    )
}

export function withRehype(backend: Backend, refine: Refiner): Backend {
  return {
    ...backend,
    render(path, context) {
      const output = backend.render(path, context)
      if (!path.endsWith('.html')) return output
      const tree: HtmlRoot = readHtml(typeof output === 'string' ? output : new TextDecoder().decode(output))
      return toHtml(refine(tree, path), { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } })
    },
  }
}

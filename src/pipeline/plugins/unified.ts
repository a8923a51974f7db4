import { isAsyncFunction } from 'node:util/types'
import { toHtml } from 'hast-util-to-html'
import { unified } from 'unified'
import type { Node } from 'unist'
import type { Extension } from '../../backends/markdown/stringify.ts'
import type { BackendFactory } from '../formats/formats.ts'
import { guarded, guardedBackend, NOT_SYNCHRONOUS, pluginName } from './guard.ts'
import { readHtml } from './read-html.ts'
import type { UnifiedPlugin } from './settings.ts'

interface Chain {
  refine<Tree extends Node>(tree: Tree, path: string): Tree
  extensions(): Extension[]
}

const isLike = <Tree extends Node>(tree: Tree, other: Node): other is Tree => other.type === tree.type

type Processor = ReturnType<typeof unified>

function processorWith(plugin: UnifiedPlugin): Processor {
  // unified would take the promise of such a plugin for no transformer at all, and say nothing.
  if (isAsyncFunction(Array.isArray(plugin) ? plugin[0] : plugin)) throw new Error(NOT_SYNCHRONOUS)
  return unified().use([plugin]).freeze()
}

/** Unlike `runSync`, it outlives a transformer that fails later. */
function runNow(processor: Processor, tree: Node, path: string): Node {
  let outcome: { error: unknown; result: Node } | undefined
  processor.run(tree, { path }, (error, result) => {
    outcome = { error, result: result ?? tree }
  })
  if (!outcome) throw new Error(NOT_SYNCHRONOUS)
  if (outcome.error) throw outcome.error
  return outcome.result
}

/** Each plugin has a processor of its own, so that it is known which one failed. */
function chainOf(setting: string, plugins: readonly UnifiedPlugin[]): Chain {
  const steps = plugins.map((plugin, position) => ({
    name: pluginName(setting, position, Array.isArray(plugin) ? plugin[0] : plugin),
    // A processor whose plugin threw as it started would afterwards go on without it.
    start: () => processorWith(plugin),
  }))
  let started: { name: string; processor: Processor }[] | undefined
  const running = (): NonNullable<typeof started> => {
    started ??= steps.map(({ name, start }) => ({ name, processor: guarded(name, start) }))
    return started
  }
  return {
    extensions: () => running().flatMap(({ processor }) => processor.data('toMarkdownExtensions') ?? []),
    refine: (tree, path) =>
      running().reduce(
        (current, { name, processor }) =>
          guarded(name, () => {
            const result = runNow(processor, current, path)
            if (isLike(current, result)) return result
            throw new Error('it must return a root')
          }),
        tree,
      ),
  }
}

export function withRemark(create: BackendFactory, plugins: readonly UnifiedPlugin[]): BackendFactory {
  const { refine, extensions } = chainOf('remarkPlugins', plugins)
  return (options, site) =>
    guardedBackend(
      'writing the tree that remarkPlugins left',
      create({ ...options, remark: { refine, extensions: extensions() } }, site),
    )
}

export function withRehype(create: BackendFactory, plugins: readonly UnifiedPlugin[]): BackendFactory {
  const { refine } = chainOf('rehypePlugins', plugins)
  return (options, site) => {
    const backend = create(options, site)
    return {
      ...backend,
      render(path, context) {
        const output = backend.render(path, context)
        if (!path.endsWith('.html')) return output
        const tree = refine(readHtml(typeof output === 'string' ? output : new TextDecoder().decode(output)), path)
        return guarded('writing the tree that rehypePlugins left', () =>
          toHtml(tree, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } }),
        )
      },
    }
  }
}

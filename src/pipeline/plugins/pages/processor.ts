import { isAsyncFunction } from 'node:util/types'
import { type Pluggable, type Plugin, type Processor, unified } from 'unified'
import type { Node } from 'unist'
import { VFile } from 'vfile'
import type { Backend, Output, RenderContext } from '../../../backends/backend.ts'
import { PluginError, reasonOf } from '../../errors.ts'
import { pluginName } from '../guard.ts'
import { type FileMessage, locateMessage, type PageMessage, type PageSource } from './messages.ts'
import type { PageText } from './page-text.ts'

export interface ProcessedPage {
  /** Undefined if a plugin stopped the page with `file.fail()`. */
  readonly output: Output | undefined
  readonly messages: readonly PageMessage[]
}

/** Takes the pages of one format through its plugins. A failure of a plugin is a `PluginError`. */
export interface PageProcessor {
  /** Renders the page at once, and then runs the plugins. Undefined for a file that is not a page. */
  process(
    backend: Backend,
    context: RenderContext,
    page: PageSource,
    manual: string,
  ): Promise<ProcessedPage> | undefined
  /** The file that holds all the pages again. Its warnings would only repeat theirs. */
  readonly wholeManual: string
}

const pluginOf = (entry: Pluggable): Pluggable => (Array.isArray(entry) ? entry[0] : entry)

/** unified takes a plugin that is listed again for new options. In a configuration, it runs again. */
function runningAgain(entry: Pluggable): Pluggable {
  if (typeof entry !== 'function' && !Array.isArray(entry)) return entry
  const [plugin, ...options] = Array.isArray(entry) ? entry : [entry]
  if (options[0] === false) return entry
  const again: Plugin<unknown[]> = function (...given) {
    return plugin.apply(this, given)
  }
  return [again, ...options]
}

const isLike = <Tree extends Node>(tree: Tree, other: Node): other is Tree => other.type === tree.type

/** One unified processor for a list of plugins, which knows which of them has failed. */
export class PluginChain {
  private started: Processor | undefined
  /** The plugin that each file has reached. */
  private readonly running = new WeakMap<VFile, string>()

  constructor(
    private readonly setting: string,
    private readonly plugins: readonly Pluggable[],
  ) {}

  get processor(): Processor {
    this.started ??= this.start()
    return this.started
  }

  /** `prepare` makes the tree that the plugins get, and `write` the output from the one that they leave. */
  async run<Tree extends Node>(
    text: PageText,
    page: PageSource,
    prepare: (file: VFile) => Tree,
    write: (tree: Tree) => Output,
  ): Promise<ProcessedPage> {
    const { processor, running, setting } = this
    const file = new VFile({ path: page.path, value: text.value })
    const located = (messages: readonly FileMessage[]): PageMessage[] =>
      messages.map((message) => locateMessage(message, text, page))
    try {
      const tree = prepare(file)
      const result = await processor.run(tree, file)
      running.set(file, `writing the tree that ${setting} left`)
      if (!isLike(tree, result)) throw new Error('a plugin must return a root')
      return { output: write(result), messages: located(file.messages) }
    } catch (error) {
      if (file.messages.some((message) => message === error))
        return { output: undefined, messages: located(file.messages) }
      throw new PluginError(
        `${running.get(file) ?? `preparing ${page.path} for ${setting}`} failed: ${reasonOf(error)}`,
      )
    }
  }

  private start(): Processor {
    const { setting, plugins, running } = this
    const processor = unified()
    let starting = setting
    // A step before each plugin notes its name, both as the processor starts and as a file passes.
    const announce = (name: string): void => {
      starting = name
      processor.use(() => {
        starting = name
        return (_tree, file) => void running.set(file, name)
      })
    }
    try {
      for (const [position, entry] of plugins.entries()) {
        const plugin = pluginOf(entry)
        announce(pluginName(setting, position, typeof plugin === 'function' ? plugin : { name: '' }))
        // unified would take the promise of such a plugin for no transformer at all, and say nothing.
        if (isAsyncFunction(plugin))
          throw new Error('it must not be asynchronous, though the function that it returns may be')
        const isRepeat = plugins.findIndex((other) => pluginOf(other) === plugin) < position
        processor.use([isRepeat ? runningAgain(entry) : entry])
      }
      // The plugins that other plugins add come last.
      announce(`a plugin that one of ${setting} added`)
      return processor.freeze()
    } catch (error) {
      throw new PluginError(`${starting} failed: ${reasonOf(error)}`)
    }
  }
}

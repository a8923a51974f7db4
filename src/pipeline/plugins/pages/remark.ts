// It declares the data in which remark's plugins leave their extensions.

import type { Nodes } from 'mdast'
import type {} from 'remark-stringify'
import type { Pluggable } from 'unified'
import type { Backend, RenderContext } from '../../../backends/backend.ts'
import { WHOLE } from '../../../backends/markdown/markdown.ts'
import { markdownWriter } from '../../../backends/markdown/stringify.ts'
import type { PageSource } from './messages.ts'
import { dataWithoutOrigin } from './origins.ts'
import { originOf, PageText } from './page-text.ts'
import { type PageProcessor, PluginChain, type ProcessedPage } from './processor.ts'

const HOLDS_BLOCKS = new Set(['root', 'blockquote', 'list', 'listItem', 'footnoteDefinition', 'table', 'tableRow'])

/** Writes the words of a page, with an empty line between blocks, and gives each node its position among them. */
function addPositions(node: Nodes, text: PageText): void {
  const start = text.point
  if ('value' in node) text.write(node.value, originOf(node, undefined))
  else if ('children' in node) {
    for (const [position, child] of node.children.entries()) {
      if (position > 0 && HOLDS_BLOCKS.has(node.type)) text.write('\n\n', undefined)
      addPositions(child, text)
    }
  }
  if (node.type === 'root') text.write('\n', undefined)
  const kept = dataWithoutOrigin(node.data)
  delete node.data
  Object.assign(node, kept, { position: { start, end: text.point } })
}

/** Runs `remarkPlugins` on the files of the format `markdown`. */
export class RemarkProcessor implements PageProcessor {
  readonly wholeManual = WHOLE
  private readonly chain: PluginChain
  private write: ReturnType<typeof markdownWriter> | undefined

  constructor(plugins: readonly Pluggable[]) {
    this.chain = new PluginChain('remarkPlugins', plugins)
  }

  process(backend: Backend, context: RenderContext, page: PageSource): Promise<ProcessedPage> | undefined {
    const tree = backend.markdownTree?.(page.path, context)
    if (!tree) return undefined
    const text = new PageText()
    addPositions(tree, text)
    return this.chain.run(
      text,
      page,
      () => tree,
      (result) => {
        const { processor } = this.chain
        this.write ??= markdownWriter(processor.data('toMarkdownExtensions'), processor.data('settings'))
        return this.write(result)
      },
    )
  }
}

import type { RenderContext } from '../../backends/backend.ts'
import { pageFacts } from '../../backends/html/page-facts.ts'
import { idFor } from '../../backends/html/questions.ts'
import type { Block, Blocks, Definition, Inlines, Landmark } from '../../syntax/tree.ts'
import { blocksInside } from '../manual/definitions.ts'
import { codeText, oneLine, proseText } from '../prose.ts'
import type { PassageData } from './data.ts'

interface Passage {
  readonly id: string
  readonly heading: string
  readonly words: string[]
}

/** Divides a page's text at its headings and definitions. */
class Passages {
  readonly all: Passage[] = []
  private current = this.start(undefined, '')

  constructor(private readonly context: RenderContext) {}

  addBlocks(blocks: Blocks): void {
    for (const block of blocks) this.addBlock(block)
  }

  private start(landmark: Landmark | undefined, heading: string): Passage {
    const passage = { id: (landmark && this.context.ask(idFor, landmark)) ?? '', heading, words: [] }
    this.all.push(passage)
    return passage
  }

  private addBlock(block: Block): void {
    if (block.type === 'paragraph' || block.type === 'line') this.addProse(block.children)
    else if (block.type === 'preformatted') this.current.words.push(codeText(block.children))
    else if (block.type === 'verbatim') this.current.words.push(oneLine(block.value))
    else if (block.type === 'section' || block.type === 'heading')
      this.current = this.start(block, proseText(block.children))
    else if (block.type === 'definition') this.addDefinition(block)
    else if (block.type === 'table') {
      for (const { terms, children } of block.children) {
        for (const term of terms) this.addProse(term.children)
        this.addBlocks(children)
      }
    } else this.addBlocks(blocksInside(block))
  }

  private addProse(inlines: Inlines): void {
    this.current.words.push(proseText(inlines))
    for (const inline of inlines) if (inline.type === 'footnote') this.addBlocks(inline.children)
  }

  private addDefinition(definition: Definition): void {
    const outer = this.current
    const line = definition.children.find((child) => child.type === 'definitionLine')
    if (line?.entry) this.current = this.start(line.entry, codeText(line.defined))
    this.addBlocks(blocksInside(definition))
    this.current = outer
  }
}

export function pagePassages(context: RenderContext, file: string): PassageData[] {
  const passages = new Passages(context)
  for (const { blocks } of context.ask(pageFacts, file)?.parts ?? []) passages.addBlocks(blocks)
  return passages.all
    .filter(({ words }) => words.length > 0)
    .map(({ id, heading, words }) => [id, heading, words.join(' ')])
}

import type { Block, Blocks } from '../../syntax/tree.ts'
import { type Attributes, tag } from './markup.ts'
import type { Writer } from './writer.ts'

export const PRESERVED: Attributes = { 'xml:space': 'preserve' }

const linesOf = (block: Block, writer: Writer): string =>
  writer.running().all(block.type === 'preformatted' ? block.children : [block])

/** The blocks of a display or a menu. Lines that follow each other are one `pre`, which `@sp` does not end. */
export function withLinesJoined(blocks: Blocks, writer: Writer): string {
  let xml = ''
  let lines: string | undefined
  const pre = (): string => (lines === undefined ? '' : tag('pre', lines, PRESERVED))
  for (const block of blocks) {
    if (block.type === 'preformatted' || block.type === 'space') lines = (lines ?? '') + linesOf(block, writer)
    else {
      xml += pre() + writer.all([block])
      lines = undefined
    }
  }
  return xml + pre()
}

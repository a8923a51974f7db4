/** The things that a manual defines, with `@defun` and similar commands. */
import type { Address } from '../../backends/html/plan.ts'
import { planOf } from '../../backends/html/questions.ts'
import { type Document, perDocument } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import type { Block, Blocks, Definition, DefinitionLine, IndexEntry } from '../../syntax/tree.ts'
import { codeText } from '../prose.ts'

export interface Defined {
  readonly name: string
  readonly entry: IndexEntry
  readonly line: DefinitionLine
  readonly definition: Definition
}

/** The child blocks that a block shows. A region has none, since its text is shown elsewhere. */
export function blocksInside(block: Block): Blocks {
  switch (block.type) {
    case 'display':
    case 'quotation':
    case 'container':
      return block.children
    case 'float':
      return [...block.children, ...(block.caption ?? [])]
    case 'definition':
      return block.children.filter((child) => child.type !== 'definitionLine')
    case 'list':
    case 'table':
      return [...block.preface, ...block.children.flatMap((item) => item.children)]
    case 'multitable':
      return block.children.flatMap((row) => row.children.flatMap((cell) => cell.children))
    default:
      return []
  }
}

function collect(blocks: Blocks, found: Defined[]): Defined[] {
  for (const block of blocks) {
    if (block.type === 'paragraph' || block.type === 'blank' || block.type === 'display') continue
    if (block.type === 'definition') {
      for (const line of block.children) {
        if (line.type === 'definitionLine' && line.entry)
          found.push({ name: codeText(line.defined), entry: line.entry, line, definition: block })
      }
    }
    collect(blocksInside(block), found)
  }
  return found
}

export const definedIn = perObject((blocks: Blocks): readonly Defined[] => collect(blocks, []))

/** Each name's definition, or `undefined` if it has several. Lines of one `@deffn` that repeat a name count as one. */
const soleDefinitions = perDocument((document) => {
  const byName = new Map<string, Defined | undefined>()
  for (const { blocks } of document.units.values()) {
    for (const defined of definedIn(blocks)) {
      if (!byName.has(defined.name)) byName.set(defined.name, defined)
      else if (byName.get(defined.name)?.definition !== defined.definition) byName.set(defined.name, undefined)
    }
  }
  return byName
})

/** Where a name is defined, if that is in exactly one place. */
export function definitionOf(document: Document, name: string): Address | undefined {
  const defined = soleDefinitions(document).get(name)
  return defined && planOf(document).addresses.get(defined.entry)
}

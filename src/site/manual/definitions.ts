/** The things that a manual defines, with `@defun` and similar commands. */
import type { Unit } from '../../document/document.ts'
import { translateIfKnown } from '../../document/words.ts'
import { perObject } from '../../syntax/per-object.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Block, Blocks, Definition, DefinitionLine, IndexEntry } from '../../syntax/tree.ts'
import { codeText, proseText } from '../prose.ts'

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

/** The name that a term of a table explains: `set` for `(set item…)`. */
export const nameOfTerm = (term: string): string => /[^\s(),]+/.exec(term)?.[0] ?? ''

interface Named {
  readonly defined: Defined[]
  readonly terms: string[]
}

function collect(blocks: Blocks, found: Named): Named {
  for (const block of blocks) {
    if (block.type === 'paragraph' || block.type === 'blank' || block.type === 'display') continue
    if (block.type === 'definition') {
      for (const line of block.children) {
        if (line.type === 'definitionLine' && line.entry)
          found.defined.push({ name: codeText(line.defined), entry: line.entry, line, definition: block })
      }
    } else if (block.type === 'table') {
      for (const { terms } of block.children)
        for (const { children } of terms) found.terms.push(nameOfTerm(plainText(children)))
    }
    collect(blocksInside(block), found)
  }
  return found
}

const namedIn = perObject((blocks: Blocks): Named => collect(blocks, { defined: [], terms: [] }))

export const definedIn = (blocks: Blocks): readonly Defined[] => namedIn(blocks).defined
export const termsIn = (blocks: Blocks): readonly string[] => namedIn(blocks).terms

export const categoryOf = ({ category }: DefinitionLine, { settings }: Unit): string =>
  typeof category === 'string' ? translateIfKnown(settings.documentlanguage, category) : proseText(category)

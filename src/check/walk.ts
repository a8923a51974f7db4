import type { Block, DefinitionLine, Item, MenuEntry, Row, TableEntry, Term } from '../syntax/tree.ts'

/** A block, or one of the pieces that lists, tables, definitions and menus are made of. */
export type Part = Block | Item | Row | TableEntry | Term | DefinitionLine | MenuEntry

function partsIn(part: Part): readonly Part[] {
  switch (part.type) {
    case 'display':
    case 'quotation':
    case 'container':
    case 'region':
    case 'definition':
    case 'menu':
    case 'menuEntry':
    case 'item':
    case 'row':
      return part.children
    case 'list':
    case 'table':
    case 'multitable':
      return [...part.preface, ...part.children]
    case 'tableEntry':
      return [...part.terms, ...part.children]
    case 'float':
      return [...part.children, ...(part.caption ?? [])]
    default:
      return []
  }
}

/** Some parts and all within them, in order. Footnotes lie inside paragraphs, so they are not entered. */
export function allParts(parts: readonly Part[], into: Part[] = []): Part[] {
  for (const part of parts) {
    into.push(part)
    allParts(partsIn(part), into)
  }
  return into
}

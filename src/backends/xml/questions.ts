import type { Document, DocumentSection } from '../../document/document.ts'
import type { Pointers } from '../../document/pointers.ts'
import type { IndexEntry, Node, Section } from '../../syntax/tree.ts'
import { perDocument } from '../toolkit.ts'

/** The pointers of a node that lead somewhere. That Top lies under `(dir)` is not implied here. */
export function pointersOf({ units, targets }: Document, element: Node): Partial<Pointers> {
  const { key } = element.name
  const node = units.get(key)?.node
  if (node?.element !== element) return {}
  const { next, prev, up } = node
  const above = element.pointers?.[2]
  const namesUp = above && (above.manual || targets.has(above.key))
  return key === 'Top' && !namesUp ? { next, prev } : { next, prev, up }
}

export interface Nesting {
  /** The command once `@raisesections` and `@lowersections` are applied. */
  readonly command: string
  /** The commands of the sections that end with this one's own text, from the inside out. */
  readonly closes: readonly string[]
}

const holdsOthers = ({ command, children }: DocumentSection): boolean => command !== 'top' && children.length > 0

export function nestingOf(document: Document, element: Section): Nesting {
  const section = document.sections.get(element)
  if (!section) return { command: element.name, closes: [element.name] }
  if (holdsOthers(section)) return { command: section.command, closes: [] }
  const closes = [section.command]
  let last = section
  while (last.parent && holdsOthers(last.parent) && last.parent.children.at(-1) === last) {
    last = last.parent
    closes.push(last.command)
  }
  return { command: section.command, closes }
}

const entryNumbers = perDocument(({ indexEntries }) => {
  const counts = new Map<string, number>()
  const numbers = new Map<IndexEntry, number>()
  for (const entry of indexEntries.keys()) {
    const number = (counts.get(entry.index) ?? 0) + 1
    counts.set(entry.index, number)
    numbers.set(entry, number)
  }
  return numbers
})

export interface EntryFacts {
  /** Its place among the entries of its own index. */
  readonly number: number | undefined
  readonly code: boolean
  readonly printedIn: string
}

export function entryFacts(document: Document, entry: IndexEntry): EntryFacts {
  const { code = false, printedIn = entry.index } = document.indices.get(entry.index) ?? {}
  return { number: entryNumbers(document).get(entry), code, printedIn }
}

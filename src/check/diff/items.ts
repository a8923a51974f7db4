/** The definitions and index entries that came or went, and the entries that now lead to another node. */
import type { Document, Unit } from '../../document/document.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { IndexEntry } from '../../syntax/tree.ts'
import { entryText } from '../rules/index-entries.ts'
import { surplus } from '../surplus.ts'
import { allParts } from '../walk.ts'
import { categoryOf } from './passages.ts'
import type { ItemChange, ManualChanges } from './report.ts'

type Item = Omit<ItemChange, 'kind'>

function itemsOf(
  { units, indexEntries }: Document,
  matches: ReadonlyMap<Unit, Unit>,
): { definitions: Item[]; entries: Item[] } {
  const definitions: Item[] = []
  const implied = new Set<IndexEntry | undefined>()
  const keyOf = (unit: Unit): string => (matches.get(unit) ?? unit).key
  for (const unit of units.values()) {
    for (const part of allParts(unit.blocks)) {
      if (part.type !== 'definitionLine') continue
      definitions.push({
        name: part.entry ? entryText(part.entry) : plainText(part.defined),
        group: categoryOf(part),
        node: keyOf(unit),
      })
      implied.add(part.entry)
    }
  }
  const written = [...indexEntries].filter(([entry]) => !implied.has(entry))
  return {
    definitions,
    entries: written.map(([entry, unit]) => ({ name: entryText(entry), group: entry.index, node: keyOf(unit) })),
  }
}

const nameOf = ({ group, name }: Item): string => `${group}\n${name}`
const placeOf = (item: Item): string => `${nameOf(item)}\n${item.node}`

function difference(before: readonly Item[], after: readonly Item[]): ItemChange[] {
  const [gone, come] = [surplus(before, after, placeOf), surplus(after, before, placeOf)]
  const added = new Set(surplus(come, gone, nameOf))
  return [
    ...surplus(gone, come, nameOf).map((item): ItemChange => ({ kind: 'removed', ...item })),
    ...come.map((item): ItemChange => ({ kind: added.has(item) ? 'added' : 'moved', ...item })),
  ]
}

/** `matches` gives what each old node became. */
export function itemChanges(
  before: Document,
  after: Document,
  matches: ReadonlyMap<Unit, Unit>,
): Pick<ManualChanges, 'definitions' | 'indexEntries'> {
  const [old, current] = [itemsOf(before, matches), itemsOf(after, new Map())]
  return {
    // The text shows a definition that moved.
    definitions: difference(old.definitions, current.definitions).filter(({ kind }) => kind !== 'moved'),
    indexEntries: difference(old.entries, current.entries),
  }
}

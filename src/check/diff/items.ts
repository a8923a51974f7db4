/** The definitions and index entries that came or went. One that only moved to another node did neither. */
import type { Document } from '../../document/document.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { IndexEntry } from '../../syntax/tree.ts'
import { entryText } from '../rules/index-entries.ts'
import { allParts } from '../walk.ts'
import { categoryOf } from './passages.ts'
import type { ItemChange, ManualChanges } from './report.ts'

type Item = Omit<ItemChange, 'kind'>

function itemsOf({ units, indexEntries }: Document): { definitions: Item[]; entries: Item[] } {
  const definitions: Item[] = []
  const implied = new Set<IndexEntry | undefined>()
  for (const { key, blocks } of units.values()) {
    for (const part of allParts(blocks)) {
      if (part.type !== 'definitionLine') continue
      definitions.push({
        name: part.entry ? entryText(part.entry) : plainText(part.defined),
        group: categoryOf(part),
        node: key,
      })
      implied.add(part.entry)
    }
  }
  const written = [...indexEntries].filter(([entry]) => !implied.has(entry))
  return {
    definitions,
    entries: written.map(([entry, { key }]) => ({ name: entryText(entry), group: entry.index, node: key })),
  }
}

function difference(before: readonly Item[], after: readonly Item[]): ItemChange[] {
  const keyed = (items: readonly Item[]): Map<string, Item> =>
    new Map(items.map((item) => [`${item.group}\n${item.name}`, item]))
  const only = (kind: ItemChange['kind'], own: Map<string, Item>, other: Map<string, Item>): ItemChange[] =>
    [...own].flatMap(([key, item]) => (other.has(key) ? [] : { kind, ...item }))
  const [old, current] = [keyed(before), keyed(after)]
  return [...only('removed', old, current), ...only('added', current, old)]
}

export function itemChanges(before: Document, after: Document): Pick<ManualChanges, 'definitions' | 'indexEntries'> {
  const [old, current] = [itemsOf(before), itemsOf(after)]
  return {
    definitions: difference(old.definitions, current.definitions),
    indexEntries: difference(old.entries, current.entries),
  }
}

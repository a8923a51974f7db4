import { STANDARD_INDICES } from '../syntax/commands.ts'
import { type PlainStyle, plainText } from '../syntax/plain-text.ts'
import type { IndexEntry, IndexTerm } from '../syntax/tree.ts'
import { compareKeys, type SortKey, sortKey } from './collation.ts'
import type { Document, Index, Located } from './document.ts'
import { sortedPunctuation } from './punctuation.ts'
import type { Report } from './report.ts'

/** The indices of a manual, once `@synindex` and `@syncodeindex` are applied. */
export function declareIndices(landmarks: readonly Located[], report: Report): Map<string, Index> {
  const indices = new Map(
    STANDARD_INDICES.map((name): [string, Index] => [name, { code: name !== 'cp', printedIn: name }]),
  )
  for (const located of landmarks) {
    const { element } = located
    if (element.type === 'indexDeclaration')
      indices.set(element.index, { code: element.code, printedIn: element.index })
    if (element.type !== 'indexMerge') continue
    const from = indices.get(element.from)
    const printedIn = indices.get(element.to)?.printedIn
    if (!from || printedIn === undefined) continue
    if (printedIn === element.from) {
      report(located, 'merged-index', `this would merge the index '${element.from}' into itself, so it is ignored`)
      continue
    }
    from.code = element.code
    for (const index of indices.values())
      if (index === from || index.printedIn === element.from) index.printedIn = printedIn
  }
  return indices
}

export interface SortedEntry {
  readonly element: IndexEntry
  readonly code: boolean
  /** The key of the unit that it stands in. */
  readonly unit: string
  /** The character under which it is listed. */
  readonly initial: string
}

const AS_SORTED: PlainStyle = { prose: sortedPunctuation, inFull: true, codePoints: true }
const AS_SORTED_CODE: PlainStyle = { inFull: true, codePoints: true }

function termKey({ children, sortAs }: IndexTerm, code: boolean, ignored: string): SortKey {
  let text = sortAs ?? plainText(children, code ? AS_SORTED_CODE : AS_SORTED)
  if (ignored && sortAs === undefined) for (const character of ignored) text = text.replaceAll(character, '')
  return sortKey(text)
}

function compareTerms(one: readonly SortKey[], other: readonly SortKey[]): number {
  for (let position = 0; ; position++) {
    const mine = one[position]
    const theirs = other[position]
    if (!mine || !theirs) return one.length - other.length
    const order = compareKeys(mine, theirs)
    if (order !== 0) return order
  }
}

function initialOf({ text, isAscii }: SortKey): string {
  if (isAscii) return text.charAt(0).toUpperCase()
  const [first = ''] = text.normalize('NFD')
  return first.toUpperCase()
}

/** The entries that `@printindex` lists, in order. Equal ones go by their place in their own index. */
export function sortedEntries(document: Document, name: string): SortedEntry[] {
  const keyed: { entry: SortedEntry; keys: SortKey[]; place: number }[] = []
  const counts = new Map<string, number>()
  document.indexEntries.forEach((unit, element) => {
    const index = document.indices.get(element.index)
    if (index?.printedIn !== name) return
    const keys = element.terms.map((term) => termKey(term, index.code, element.sortIgnores))
    const main = keys[0]
    const place = counts.get(element.index) ?? 0
    counts.set(element.index, place + 1)
    if (main && keys.some(({ text }) => text.trim()))
      keyed.push({ entry: { element, code: index.code, unit: unit.key, initial: initialOf(main) }, keys, place })
  })
  return keyed
    .sort(
      (one, other) =>
        compareTerms(one.keys, other.keys) ||
        one.place - other.place ||
        (one.entry.element.index < other.entry.element.index ? -1 : 1),
    )
    .map(({ entry }) => entry)
}

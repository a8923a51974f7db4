/** Works out which node became which, from their names, their places and the phrases that they share. */
import { type Document, perDocument, type Unit } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import { plainText } from '../../syntax/plain-text.ts'
import { align } from './align.ts'
import { ClueIndex, type Phrases, phrasesOf, shared } from './likeness.ts'
import type { NodeChange } from './report.ts'

/** The share of their phrases that makes two nodes one. */
const ALIKE = 0.5
/** What the same title, or the same place, counts for. */
const CLUE = 0.25

const nodesOf = perDocument(({ units }): Unit[] => [...units.values()].filter(({ node }) => node))
const titleOf = ({ node }: Unit): string => plainText(node?.section?.element.children ?? [])
const parentOf = ({ node }: Unit): string => (node?.up && !node.up.manual ? node.up.key : '')

const placeOf = (unit: Unit): string => `${parentOf(unit)}\n${unit.node?.prev?.key}`
const cluesOf = (unit: Unit): string[] => [`title\n${titleOf(unit)}`, `place\n${placeOf(unit)}`]

function likeness(before: Unit, after: Unit, document: Document): number {
  const [one, other] = [phrasesOf(before), phrasesOf(after)]
  const text = (2 * shared(one, other)) / Math.max(1, one.size + other.size)
  const samePlace = placeOf(before) === placeOf(after)
  const sameTitle = titleOf(before) !== '' && titleOf(before) === titleOf(after)
  const leftAnchor = document.targets.get(before.key)?.unit === after
  return text + CLUE * (Number(samePlace) + Number(sameTitle) + 2 * Number(leftAnchor))
}

/** For each old node that lives on, under its name or another, the new one. */
export function matchNodes(before: Document, after: Document): Map<Unit, Unit> {
  const matches = new Map<Unit, Unit>()
  for (const unit of before.units.values()) {
    const same = after.units.get(unit.key)
    if (same) matches.set(unit, same)
  }
  const fresh = new Set(nodesOf(after).filter(({ key }) => !before.units.has(key)))
  const gone = nodesOf(before).filter((unit) => !matches.has(unit))
  if (gone.length === 0) return matches
  const [byPhrase, byClue] = [new ClueIndex(fresh, phrasesOf), new ClueIndex(fresh, cluesOf)]
  const likely = (old: Unit): Unit[] => {
    const anchored = after.targets.get(old.key)?.unit ?? []
    return [...new Set([byPhrase.candidates(phrasesOf(old)), byClue.candidates(cluesOf(old)), anchored].flat())]
  }
  const candidates = gone
    .flatMap((old) => likely(old).map((unit) => ({ old, unit, score: likeness(old, unit, after) })))
    .filter(({ score }) => score >= ALIKE)
  for (const { old, unit } of candidates.sort((one, other) => other.score - one.score)) {
    if (!matches.has(old) && fresh.delete(unit)) matches.set(old, unit)
  }
  return matches
}

/** Of some nodes, the one that holds most of `phrases`, if that is half of them or more. */
function holderOf(phrases: Phrases, index: ClueIndex, held: (unit: Unit) => Phrases): Unit | undefined {
  let best: Unit | undefined
  let most = Math.max(1, phrases.size * ALIKE)
  for (const unit of index.candidates(phrases).reverse()) {
    const count = shared(phrases, held(unit))
    if (count >= most) [best, most] = [unit, count]
  }
  return best
}

const phraseIndex = perDocument((document) => new ClueIndex(nodesOf(document), phrasesOf))

/** Where a reader of an old node should now be sent: to what it became, to its text, or else to the node above. */
export function heirOf(unit: Unit, before: Document, after: Document, matches: ReadonlyMap<Unit, Unit>): string {
  let heir = matches.get(unit) ?? holderOf(phrasesOf(unit), phraseIndex(after), phrasesOf)
  const seen = new Set<Unit>()
  for (
    let above: Unit | undefined = unit;
    above && !heir && !seen.has(above);
    above = before.units.get(parentOf(above))
  ) {
    seen.add(above)
    heir = matches.get(above)
  }
  return heir?.key || 'Top'
}

function append<Key>(lists: Map<Key, Unit[]>, key: Key, unit: Unit): void {
  const list = lists.get(key) ?? []
  lists.set(key, list)
  list.push(unit)
}

/** For each old node that was split, the new nodes that are made of what it lost. */
function splits(before: Document, added: readonly Unit[], matches: ReadonlyMap<Unit, Unit>): Map<Unit, Unit[]> {
  const lost = perObject((unit: Unit): Phrases => {
    const match = matches.get(unit)
    if (match?.blocks === unit.blocks) return new Set()
    return new Set([...phrasesOf(unit)].filter((phrase) => !(match && phrasesOf(match).has(phrase))))
  })
  const pieces = new Map<Unit, Unit[]>()
  const index = new ClueIndex(added.length > 0 ? nodesOf(before) : [], lost)
  for (const unit of added) {
    const origin = holderOf(phrasesOf(unit), index, lost)
    if (origin) append(pieces, origin, unit)
  }
  return new Map([...pieces].filter(([origin, units]) => matches.has(origin) || units.length > 1))
}

function moves(before: Document, after: Document, matches: ReadonlyMap<Unit, Unit>): NodeChange[] {
  const changes: NodeChange[] = []
  const stayed = new Map<string, Unit[]>()
  for (const old of nodesOf(before)) {
    const unit = matches.get(old)
    if (!unit) continue
    const [from, to] = [parentOf(old), parentOf(unit)]
    const oldParent = before.units.get(from)
    if (from === to || (oldParent && matches.get(oldParent)?.key === to)) append(stayed, to, unit)
    else changes.push({ kind: 'moved', node: unit.key, from, to })
  }
  const positions = new Map(nodesOf(after).map((unit, position) => [unit, position]))
  for (const [parent, siblings] of stayed) {
    const reordered = siblings.toSorted((one, other) => (positions.get(one) ?? 0) - (positions.get(other) ?? 0))
    const moved = align(siblings, reordered).flatMap(({ kind, items }) => (kind === 'added' ? items : []))
    for (const { key } of moved) changes.push({ kind: 'moved', node: key, from: parent, to: parent })
  }
  return changes
}

export function nodeChanges(before: Document, after: Document, matches: ReadonlyMap<Unit, Unit>): NodeChange[] {
  const matched = new Set(matches.values())
  const added = nodesOf(after).filter((unit) => !matched.has(unit))
  const split = splits(before, added, matches)
  const pieces = new Set([...split.values()].flat())
  const changes: NodeChange[] = []
  for (const old of nodesOf(before)) {
    const unit = matches.get(old)
    const into = split.get(old)
    if (into)
      changes.push({ kind: 'split', node: old.key, into: [...(unit ? [unit] : []), ...into].map(({ key }) => key) })
    else if (!unit) changes.push({ kind: 'removed', node: old.key })
    else if (unit.key !== old.key) changes.push({ kind: 'renamed', node: unit.key, from: old.key })
  }
  for (const unit of added) if (!pieces.has(unit)) changes.push({ kind: 'added', node: unit.key })
  return [...changes, ...moves(before, after, matches)]
}

/** Works out which node became which, from their names, their places and the phrases that they share. */
import { diffArrays } from 'diff'
import type { Document, Unit } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import { plainText } from '../../syntax/plain-text.ts'
import { passages } from './passages.ts'
import type { NodeChange } from './report.ts'

/** The share of their phrases that makes two nodes one. */
const ALIKE = 0.5
/** What the same title, or the same place, counts for. */
const CLUE = 0.25

type Phrases = ReadonlySet<string>

/** Each pair of neighbouring words. */
const phrasesOf = perObject((unit: Unit): Phrases => {
  const words =
    passages(unit)
      .join(' ')
      .toLowerCase()
      .match(/\p{sc=Han}|[\p{L}\p{N}]+/gu) ?? []
  return new Set(words.slice(1).map((word, position) => `${words[position]} ${word}`))
})

function shared(one: Phrases, other: Phrases): number {
  let count = 0
  for (const phrase of one) if (other.has(phrase)) count++
  return count
}

const nodesOf = ({ units }: Document): Unit[] => [...units.values()].filter(({ node }) => node)
const titleOf = ({ node }: Unit): string => plainText(node?.section?.element.children ?? [])
const parentOf = ({ node }: Unit): string => (node?.up && !node.up.manual ? node.up.key : '')

function likeness(before: Unit, after: Unit, document: Document): number {
  const [one, other] = [phrasesOf(before), phrasesOf(after)]
  const text = (2 * shared(one, other)) / Math.max(1, one.size + other.size)
  const samePlace = parentOf(before) === parentOf(after) && before.node?.prev?.key === after.node?.prev?.key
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
  const candidates = nodesOf(before)
    .filter((unit) => !matches.has(unit))
    .flatMap((old) => [...fresh].map((unit) => ({ old, unit, score: likeness(old, unit, after) })))
    .filter(({ score }) => score >= ALIKE)
  for (const { old, unit } of candidates.sort((one, other) => other.score - one.score)) {
    if (!matches.has(old) && fresh.delete(unit)) matches.set(old, unit)
  }
  return matches
}

/** Of some nodes, the one that holds most of `phrases`, if that is half of them or more. */
function holderOf(phrases: Phrases, units: readonly Unit[], held: (unit: Unit) => Phrases): Unit | undefined {
  let best: Unit | undefined
  let most = Math.max(1, phrases.size * ALIKE)
  for (const unit of units) {
    const count = shared(phrases, held(unit))
    if (count >= most) [best, most] = [unit, count]
  }
  return best
}

/** Where a reader of an old node should now be sent: to what it became, to its text, or else to the node above. */
export function heirOf(unit: Unit, before: Document, after: Document, matches: ReadonlyMap<Unit, Unit>): string {
  let heir = matches.get(unit) ?? holderOf(phrasesOf(unit), nodesOf(after), phrasesOf)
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

/** For each old node that was split, the new nodes that are made of what it lost. */
function splits(before: Document, added: readonly Unit[], matches: ReadonlyMap<Unit, Unit>): Map<Unit, Unit[]> {
  const lost = perObject((unit: Unit): Phrases => {
    const match = matches.get(unit)
    if (match?.blocks === unit.blocks) return new Set()
    return new Set([...phrasesOf(unit)].filter((phrase) => !(match && phrasesOf(match).has(phrase))))
  })
  const pieces = new Map<Unit, Unit[]>()
  for (const unit of added) {
    const origin = holderOf(phrasesOf(unit), nodesOf(before), lost)
    if (origin) pieces.set(origin, [...(pieces.get(origin) ?? []), unit])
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
    if (from === to || (oldParent && matches.get(oldParent)?.key === to))
      stayed.set(to, [...(stayed.get(to) ?? []), unit])
    else changes.push({ kind: 'moved', node: unit.key, from, to })
  }
  const positions = new Map(nodesOf(after).map((unit, position) => [unit, position]))
  for (const [parent, siblings] of stayed) {
    const reordered = siblings.toSorted((one, other) => (positions.get(one) ?? 0) - (positions.get(other) ?? 0))
    const moved = diffArrays(siblings, reordered).flatMap(({ added, value }) => (added ? value : []))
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

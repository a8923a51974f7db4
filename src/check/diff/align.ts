/** Finds what two sequences share, in a time that grows in step with their length. */
import { diffArrays } from 'diff'
import { lastAtOrBefore } from '../../syntax/search.ts'
import type { Segment } from './report.ts'

export interface Run<Item> {
  readonly kind: Segment['kind']
  readonly items: Item[]
}

/** The best alignment costs the square of the differences, so it is sought only up to this many. */
const MOST_DIFFERENCES = 200

type Pair = readonly [before: number, after: number]

/** The position of each item that occurs once. */
function uniquePositions<Item>(items: readonly Item[]): Map<Item, number | undefined> {
  const positions = new Map<Item, number | undefined>()
  for (const [position, item] of items.entries()) positions.set(item, positions.has(item) ? undefined : position)
  return positions
}

interface Chain {
  readonly pair: Pair
  readonly previous: Chain | undefined
}

/** As in patience diff: of the items that each side has once, the most that keep their order. */
function fixedPoints<Item>(before: readonly Item[], after: readonly Item[]): Pair[] {
  const inAfter = uniquePositions(after)
  // For each length, the chain of that length which ends earliest.
  const chains: Chain[] = []
  for (const [item, from] of uniquePositions(before)) {
    const to = inAfter.get(item)
    if (from === undefined || to === undefined) continue
    const shorter = lastAtOrBefore(chains, to, ({ pair }) => pair[1])
    chains[shorter + 1] = { pair: [from, to], previous: chains[shorter] }
  }
  const pairs: Pair[] = []
  for (let chain = chains.at(-1); chain; chain = chain.previous) pairs.push(chain.pair)
  return pairs.reverse()
}

class Aligner<Item> {
  readonly runs: Run<Item>[] = []

  align(before: Item[], after: Item[]): void {
    const isOneSided = before.length === 0 || after.length === 0
    const best = isOneSided ? undefined : diffArrays(before, after, { maxEditLength: MOST_DIFFERENCES })
    if (best)
      for (const { added, removed, value } of best) this.add(added ? 'added' : removed ? 'removed' : 'same', value)
    else if (isOneSided || !this.divide(before, after)) {
      this.add('removed', before)
      this.add('added', after)
    }
  }

  /** Aligns the parts between fixed points or, if there are none, the halves. Returns false if nothing is shared. */
  private divide(before: Item[], after: Item[]): boolean {
    const known = new Set(before)
    if (!after.some((item) => known.has(item))) return false
    const points = fixedPoints(before, after)
    let [from, to] = [0, 0]
    for (const [old, current] of points) {
      this.align(before.slice(from, old), after.slice(to, current))
      this.add('same', before.slice(old, old + 1))
      from = old + 1
      to = current + 1
    }
    if (points.length === 0) {
      from = before.length >> 1
      to = after.length >> 1
      this.align(before.slice(0, from), after.slice(0, to))
    }
    this.align(before.slice(from), after.slice(to))
    return true
  }

  private add(kind: Run<Item>['kind'], items: readonly Item[]): void {
    const last = this.runs.at(-1)
    if (last?.kind === kind) for (const item of items) last.items.push(item)
    else if (items.length > 0) this.runs.push({ kind, items: [...items] })
  }
}

export function align<Item>(before: Item[], after: Item[]): Run<Item>[] {
  const aligner = new Aligner<Item>()
  aligner.align(before, after)
  return aligner.runs
}

/** How alike the texts of two nodes are, and a way to find the likely pairs without trying them all. */
import type { Unit } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import { passages } from './passages.ts'

export type Phrases = ReadonlySet<string>

/** Each pair of neighbouring words. */
export const phrasesOf = perObject((unit: Unit): Phrases => {
  const text = passages(unit).join(' ').toLowerCase()
  const words = text.match(/\p{sc=Han}|[\p{L}\p{N}]+/gu) ?? []
  return new Set(words.slice(1).map((word, position) => `${words[position]} ${word}`))
})

export function shared(one: Phrases, other: Phrases): number {
  let count = 0
  for (const phrase of one) if (other.has(phrase)) count++
  return count
}

/** A clue that more nodes than this have does not tell them apart. */
const COMMON = 16
const MOST_CANDIDATES = 8

/** Nodes by their clues, such as their phrases. */
export class ClueIndex {
  private readonly holders = new Map<string, Unit[]>()

  constructor(units: Iterable<Unit>, cluesOf: (unit: Unit) => Iterable<string>) {
    for (const unit of units) {
      for (const clue of cluesOf(unit)) {
        const holders = this.holders.get(clue)
        if (!holders) this.holders.set(clue, [unit])
        else if (holders.length <= COMMON) holders.push(unit)
      }
    }
  }

  /** The few nodes that have most of some clues. */
  candidates(clues: Iterable<string>): Unit[] {
    const counts = new Map<Unit, number>()
    for (const clue of clues) {
      const holders = this.holders.get(clue) ?? []
      if (holders.length <= COMMON) for (const unit of holders) counts.set(unit, (counts.get(unit) ?? 0) + 1)
    }
    const ranked = [...counts].sort(([, one], [, other]) => other - one)
    return ranked.slice(0, MOST_CANDIDATES).map(([unit]) => unit)
  }
}

/** Scores nodes: BM25F, and more where the words of the query stand together, above all in one name. */
import type { Match, WordMatches } from './matches.ts'
import type { Field } from './postings.ts'
import type { ManualIndex } from './shards.ts'

interface FieldWeights {
  /** How many occurrences in the text one in this field is worth. */
  readonly frequency: number
  /** BM25's `b`: how far a long node needs more occurrences than a short one. */
  readonly byLength: number
  /** How much it says of a node that one name in this field matches the query. */
  readonly name: number
}

// The numbers in this file are rounded from a fit to sample queries. docs/search.md says how to measure a change.
const WEIGHTS: Readonly<Record<Field, FieldWeights>> = {
  text: { frequency: 1, byLength: 0.6, name: 0 },
  opening: { frequency: 2, byLength: 0.6, name: 0 },
  title: { frequency: 6, byLength: 0, name: 0.7 },
  heading: { frequency: 3, byLength: 0.4, name: 0.55 },
  definition: { frequency: 3, byLength: 0.4, name: 0.55 },
  term: { frequency: 1.5, byLength: 0.4, name: 0.3 },
  entry: { frequency: 3, byLength: 0.4, name: 0.4 },
  description: { frequency: 2, byLength: 0, name: 0.5 },
  parent: { frequency: 1, byLength: 0, name: 0 },
  mention: { frequency: 1.5, byLength: 0.4, name: 0.4 },
}

/** BM25's `k1`: the frequency at which a word has half of its score. */
const SATURATION = 5
/** Below 1, since the rarest word of a question is often just one that the manual does not use for the subject. */
const RARITY_POWER = 0.6
const STOP_WORD_RARITY = 0.2
/** In words. */
const NEAR = 16
const NEARNESS_WEIGHT = 0.15
const PHRASE_WEIGHT = 0.2
const QUOTATION_WEIGHT = 1.5
const SHORTEST_QUOTATION = 5
const SHARE_WEIGHT = 0.05
const REFERENCES_WEIGHT = 0.02
/** What a node loses by having no text, as one that only introduces a menu. */
const EMPTY_PENALTY = 0.4
/** A node that has less of the query than this is no result. */
const LEAST_SHARE = 0.25

/** What a query matches in one manual. */
export interface ManualMatches {
  readonly index: ManualIndex
  readonly words: readonly WordMatches[]
}

/** A match of one of the words of the query, by its number. */
interface Placed {
  readonly word: number
  readonly match: Match
}

/** The matches of each word of the query in one node, by position. */
type NodeMatches = readonly (ReadonlyMap<number, Match> | undefined)[]

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0)

function bestWeight(matches: Iterable<Match>): number {
  let best = 0
  for (const { weight } of matches) best = Math.max(best, weight)
  return best
}

/** How much each word of the query tells, as its share of 1. The fewer nodes have it, the more. */
export function wordShares(manuals: readonly ManualMatches[]): number[] {
  const nodeCount = sum(manuals.map(({ index }) => index.header.lengths.length))
  const rarities = (manuals[0]?.words ?? []).map((_, word) => {
    const all = manuals.flatMap(({ words }) => words[word] ?? [])
    const having = sum(all.flatMap(({ nodes }) => [...nodes.values()].map((inNode) => bestWeight(inNode.values()))))
    if (having === 0) return 0
    if (all.some(({ isStopWord }) => isStopWord)) return STOP_WORD_RARITY
    return Math.log(1 + (nodeCount - having + 0.5) / (having + 0.5)) ** RARITY_POWER
  })
  const total = sum(rarities) || 1
  return rarities.map((rarity) => rarity / total)
}

/** Repeats count less and less. */
function frequencyScore(matches: Iterable<Match>, relativeLength: number): number {
  let total = 0
  for (const { field, weight } of matches) {
    const { frequency, byLength } = WEIGHTS[field]
    total += (weight * frequency) / (1 - byLength + byLength * relativeLength)
  }
  return total / (total + SATURATION)
}

/** The share of each word among some matches, by its best match. */
function sharesAmong(placed: readonly Placed[], shares: readonly number[]): number[] {
  const found = shares.map(() => 0)
  for (const { word, match } of placed) found[word] = Math.max(found[word] ?? 0, match.weight * (shares[word] ?? 0))
  return found
}

/** For the best name: how much of the query it has, and how much of it the query has. */
function nameScore(placed: readonly Placed[], shares: readonly number[]): number {
  const names = new Map<number, Placed[]>()
  for (const each of placed) {
    if (each.match.nameLength === 0) continue
    const inName = names.get(each.match.nameStart)
    if (inName) inName.push(each)
    else names.set(each.match.nameStart, [each])
  }
  let best = 0
  for (const inName of names.values()) {
    const { field = 'text', nameLength = 1 } = inName[0]?.match ?? {}
    const ofQuery = sum(sharesAmong(inName, shares))
    const ofName = Math.min(1, new Set(inName.map(({ match }) => match.position)).size / nameLength)
    best = Math.max(best, WEIGHTS[field].name * ofQuery ** 1.5 * (0.1 + 0.9 * ofName))
  }
  return best
}

/** For the best stretch of a few words: how much of the query it has, beyond any one word. */
function nearnessScore(placed: readonly Placed[], shares: readonly number[]): number {
  let best = 0
  let first = 0
  for (const [last, { match }] of placed.entries()) {
    while ((placed[first]?.match.position ?? 0) < match.position - NEAR) first++
    if (first === last) continue
    const found = sharesAmong(placed.slice(first, last + 1), shares)
    best = Math.max(best, sum(found) - Math.max(...found))
  }
  return best
}

/** How much of the query stands in the node in the same order. */
function phraseScore(inNode: NodeMatches, shares: readonly number[], phrase: readonly number[]): number {
  let score = 0
  for (const [place, word] of phrase.entries()) {
    const next = phrase[place + 1] ?? -1
    const [own, following] = [inNode[word], inNode[next]]
    if (own && following && [...own.keys()].some((position) => following.has(position + 1)))
      score += ((shares[word] ?? 0) + (shares[next] ?? 0)) / 2
  }
  return score
}

/** The longest part of the query that stands in the node word for word, from 0 for one word to 1 for all. */
function quotationScore(inNode: NodeMatches, phrase: readonly number[]): number {
  let longest = 1
  for (const [place, word] of phrase.entries()) {
    for (const position of inNode[word]?.keys() ?? []) {
      let length = 1
      while (inNode[phrase[place + length] ?? -1]?.has(position + length)) length++
      longest = Math.max(longest, length)
    }
  }
  return ((longest - 1) / Math.max(1, phrase.length - 1)) ** 2
}

/** The score of each node of a manual that has enough of the query. It stays under 5. */
export function scoreNodes({ index, words }: ManualMatches, shares: readonly number[]): Map<number, number> {
  const { lengths, references } = index.header
  const phrase = words.flatMap(({ kind, isStopWord }, word) =>
    isStopWord || kind === 'compound' || kind === 'name' ? [] : word,
  )
  // Pairs of characters mean little apart, and many words in a row were most likely copied from the text.
  const isQuotation = phrase.length >= SHORTEST_QUOTATION || words.some(({ kind }) => kind === 'pair')
  const scores = new Map<number, number>()
  for (const node of new Set(words.flatMap(({ nodes }) => [...nodes.keys()]))) {
    const inNode = words.map(({ nodes }) => nodes.get(node))
    const share = sum(shares.filter((_, word) => inNode[word]))
    if (share < LEAST_SHARE) continue
    const placed = inNode
      .flatMap((matches, word) => [...(matches?.values() ?? [])].map((match) => ({ word, match })))
      .sort((one, other) => one.match.position - other.match.position)
    const relativeLength = (lengths[node] ?? 0) / index.averageLength
    const forQuery =
      sum(shares.map((each, word) => each * frequencyScore(inNode[word]?.values() ?? [], relativeLength))) +
      nameScore(placed, shares) +
      SHARE_WEIGHT * share +
      NEARNESS_WEIGHT * nearnessScore(placed, shares) +
      PHRASE_WEIGHT * phraseScore(inNode, shares, phrase) +
      (isQuotation ? QUOTATION_WEIGHT * quotationScore(inNode, phrase) : 0)
    const forReferences = 1 + REFERENCES_WEIGHT * Math.log1p(references[node] ?? 0)
    scores.set(node, forQuery * forReferences * (1 - EMPTY_PENALTY / (1 + 4 * relativeLength)))
  }
  return scores
}

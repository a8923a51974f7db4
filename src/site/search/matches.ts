/** Finds where each word of a query occurs in one manual. */
import { keySequences } from './keys.ts'
import { type Occurrence, readPostings } from './postings.ts'
import type { ManualIndex } from './shards.ts'
import { nameTerm, prefixOf, SHORTEST_PREFIX } from './terms.ts'
import { fold, type WordKind, wordsIn } from './words.ts'

export interface QueryWord {
  readonly text: string
  /** A `name` is looked up whole, with its signs. */
  readonly kind: WordKind | 'name'
  /** It ends the query, so the reader may still be typing it. */
  readonly isLast: boolean
  /** The two words that it may be made of, as `uppercase` is. */
  readonly halves?: readonly [string, string] | undefined
  /** It is not looked up, since the query would load too much. */
  readonly isSkipped?: boolean
}

export interface Match extends Occurrence {
  /** 1 for the word itself, and less for one that is only like it. */
  readonly weight: number
}

export interface WordMatches {
  readonly kind: QueryWord['kind']
  readonly isStopWord: boolean
  /** The terms that stand for the word, each with its weight. */
  readonly terms: Map<string, number>
  /** By node, then by position. */
  readonly nodes: Map<number, Map<number, Match>>
}

const MOST_WORDS = 24
const SHORTEST_ABBREVIATION = 5
/** The weight of a word that completes the one being typed, and of one that merely starts like a finished one. */
export const COMPLETION = 0.8
const RELATED = 0.3

export function queryWords(query: string): QueryWord[] {
  const all = wordsIn(query)
  // The last character of a run is in the pair before it already.
  const words = all.filter(
    ({ kind, start, end }, position) => kind !== 'pair' || end - start > 1 || all[position - 1]?.end !== end,
  )
  const withSigns = query.split(' ').filter((word) => /^[!-/:-@[-`{-~]|[#-&*+/<=>@\\^|~]/.test(word))
  const names = [...new Set([...keySequences(query), ...withSigns])]
  return [
    ...words.map(
      ({ text, kind, end }): QueryWord => ({ text, kind, isLast: end >= query.replace(/[-_]$/, '').length }),
    ),
    ...names.map((text): QueryWord => ({ text, kind: 'name', isLast: false })),
  ].slice(0, MOST_WORDS)
}

function addOccurrences({ nodes }: WordMatches, found: ReadonlyMap<number, Occurrence[]>, weight: number, shift = 0) {
  for (const [node, occurrences] of found) {
    const matches = nodes.get(node) ?? new Map<number, Match>()
    nodes.set(node, matches)
    for (const occurrence of occurrences) {
      const position = occurrence.position + shift
      // A compound stands at the same position as its first part, and must not count twice.
      if ((matches.get(position)?.weight ?? 0) < weight) matches.set(position, { ...occurrence, position, weight })
    }
  }
}

function addTerm(matches: WordMatches, term: string, postings: string | undefined, weight: number, shift = 0): void {
  if (postings === undefined || (matches.terms.get(term) ?? 0) >= weight) return
  matches.terms.set(term, weight)
  addOccurrences(matches, readPostings(postings), weight, shift)
}

/** The names that are spelt so, in any case, with their postings. */
export async function namesSpelt(index: ManualIndex, name: string): Promise<[term: string, postings: string][]> {
  const term = nameTerm(name)
  const folded = fold(term)
  return [...(await index.around(term))].filter(([other]) => other.length === term.length && fold(other) === folded)
}

/** Adds the longer words that begin with a word, and the shorter ones that it begins with: `config`, `configuration`. */
async function addRelated(index: ManualIndex, matches: WordMatches, word: QueryWord, isAlone: boolean): Promise<void> {
  const prefix = prefixOf(word.text)
  const isUnfinished = word.isLast && (matches.nodes.size === 0 || word.kind === 'compound')
  const isCharacter = word.kind === 'pair' && prefix.length === 1
  if (!isCharacter && prefix.length < SHORTEST_PREFIX) return
  if (matches.isStopWord && !isAlone) return
  const weight = isCharacter ? 1 : isUnfinished ? COMPLETION : RELATED
  for (const [term, postings] of await index.around(prefix)) {
    const isShorter = word.kind === 'word' && term.length >= SHORTEST_ABBREVIATION && prefix.startsWith(term)
    if (term.startsWith(prefix) || isShorter) addTerm(matches, term, postings, isShorter ? RELATED : weight)
  }
}

async function addHalves(index: ManualIndex, matches: WordMatches, halves: readonly string[]): Promise<void> {
  const terms = halves.map((half) => index.analyzer.termOf(half))
  const [first = new Map<number, Occurrence[]>(), second] = await Promise.all(
    terms.map(async (term) => readPostings((await index.around(term)).get(term) ?? '')),
  )
  const together = new Map<number, Occurrence[]>()
  for (const [node, occurrences] of first) {
    const next = new Set(second?.get(node)?.map(({ position }) => position - 1))
    const found = occurrences.filter(({ position }) => next.has(position))
    if (found.length > 0) together.set(node, found)
  }
  if (together.size > 0) for (const term of terms) matches.terms.set(term, COMPLETION)
  addOccurrences(matches, together, 1)
}

export const isStop = ({ analyzer }: ManualIndex, { kind, text }: QueryWord): boolean =>
  kind === 'word' && analyzer.isStopWord(text)

async function matchWord(index: ManualIndex, word: QueryWord, isAlone: boolean): Promise<WordMatches> {
  const { text, kind, halves } = word
  const isStopWord = isStop(index, word)
  const matches: WordMatches = { kind, isStopWord, terms: new Map(), nodes: new Map() }
  if (word.isSkipped) {
    // It is still marked in the results, and is not taken for a typo.
    if (kind !== 'name') matches.terms.set(index.analyzer.termOf(text), 1)
    return matches
  }
  if (kind === 'name') {
    for (const [term, postings] of await namesSpelt(index, text))
      addTerm(matches, term, postings, term === nameTerm(text) ? 1 : COMPLETION)
    return matches
  }
  const term = index.analyzer.termOf(text)
  addTerm(matches, term, (await index.around(term)).get(term), 1)
  if (halves) await addHalves(index, matches, halves)
  await addRelated(index, matches, word, isAlone)
  return matches
}

/** The matches of each word, in the same order. */
export async function matchWords(index: ManualIndex, words: readonly QueryWord[]): Promise<WordMatches[]> {
  const isAlone = words.filter(({ kind }) => kind !== 'name').length === 1
  const all = await Promise.all(words.map((word) => matchWord(index, word, isAlone)))
  // Two words of the query may be one in the manual: `file name`, `filename`.
  const addJoined = async (word: QueryWord, position: number): Promise<void> => {
    const [next, first, second] = [words[position + 1], all[position], all[position + 1]]
    if (word.kind !== 'word' || next?.kind !== 'word' || !first || !second || first.isStopWord || word.isSkipped) return
    const term = index.analyzer.termOf(word.text + next.text)
    if (first.terms.get(term) === 1) return
    const postings = (await index.around(term)).get(term)
    addTerm(first, term, postings, 1)
    addTerm(second, term, postings, 1, 1)
  }
  for (const [position, word] of words.entries()) await addJoined(word, position)
  return all
}

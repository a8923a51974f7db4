/** Answers a query from the indexes of some manuals. */
import { Budget } from './budget.ts'
import { type Hit, HitMaker } from './hits.ts'
import { inKeyNotation } from './keys.ts'
import { COMPLETION, matchWords, namesSpelt, type QueryWord, queryWords } from './matches.ts'
import { type Occurrence, readPostings } from './postings.ts'
import { type ManualMatches, scoreNodes, wordShares } from './rank.ts'
import type { ManualIndex, Scope } from './shards.ts'
import { halvesOf, nearestWord, oneSlipFrom } from './spelling.ts'
import { NAME_SIGN, nameTerm } from './terms.ts'
import { fold, wordsIn } from './words.ts'

export interface Results {
  /** What was looked for. It differs from the query if that had a typo. */
  readonly phrase: string
  readonly isCorrected: boolean
  /** How many nodes were found. */
  readonly count: number
  /** Loads the text of some of them, counted from the best. */
  hits(start: number, end: number): Promise<Hit[]>
}

interface Candidate {
  readonly index: ManualIndex
  readonly node: number
  readonly score: number
  readonly hitMaker: HitMaker
}

/** One reading of a query, with what it matches. */
interface Reading {
  readonly phrase: string
  /** The whole phrase is looked up among the names. */
  readonly mayBeName: boolean
  readonly words: readonly QueryWord[]
  readonly manuals: readonly ManualMatches[]
}

const SHORTEST_COMPOUND = 6
/** Each guess at a misspelt name loads a file. */
const MOST_GUESSES = 3
/** What a node gains by having the whole query as a name. The first two are more than any other score can reach. */
const EXACT = { definition: 20, withSigns: 10, sameCase: 4, plainWords: 0.3 }

async function read({ indexes, words: loadWords }: Scope, budget: Budget, phrase: string): Promise<Reading> {
  const split = async (word: QueryWord): Promise<QueryWord> =>
    word.kind === 'word' && word.text.length >= SHORTEST_COMPOUND
      ? { ...word, halves: halvesOf(fold(word.text), await loadWords()) }
      : word
  const mayBeName = budget.allowsName(phrase)
  const words = await budget.fit(await Promise.all(queryWords(phrase).map(split)))
  const manuals = await Promise.all(indexes.map(async (index) => ({ index, words: await matchWords(index, words) })))
  return { phrase, mayBeName, words, manuals }
}

/** A definition comes first, then an entry or a term for a key or an option. With plain words, the ranking has a say. */
function exactScore({ field }: Occurrence, phrase: string, isSameCase: boolean): number {
  const forCase = isSameCase ? EXACT.sameCase : 0
  if (field === 'definition') return EXACT.definition + forCase
  // A term may only stand in a summary, but an index entry marks the description.
  const forField = field === 'term' ? 0 : EXACT.plainWords
  return /^[\p{L} ]{2,}$/u.test(phrase) ? forField : EXACT.withSigns + forCase + forField
}

async function exactScores(index: ManualIndex, phrase: string): Promise<Map<number, number>> {
  const scores = new Map<number, number>()
  for (const [term, postings] of await namesSpelt(index, phrase)) {
    for (const [node, occurrences] of readPostings(postings)) {
      const own = occurrences.map((occurrence) => exactScore(occurrence, phrase, term === nameTerm(phrase)))
      scores.set(node, Math.max(scores.get(node) ?? 0, ...own))
    }
  }
  return scores
}

async function candidatesOf({ phrase, mayBeName, manuals }: Reading): Promise<Candidate[]> {
  const shares = wordShares(manuals)
  const ofManual = async (matches: ManualMatches): Promise<Candidate[]> => {
    const { index } = matches
    const scores = scoreNodes(matches, shares)
    for (const [node, score] of mayBeName ? await exactScores(index, phrase) : [])
      scores.set(node, score + (scores.get(node) ?? 0))
    const hitMaker = new HitMaker(matches, shares, phrase)
    return [...scores].map(([node, score]) => ({ index, node, score, hitMaker }))
  }
  return (await Promise.all(manuals.map(ofManual))).flat()
}

/** The names that start with the same letters as one, folded. */
async function namesAround({ indexes }: Scope, budget: Budget, name: string): Promise<Map<string, number>> {
  if (!budget.allowsName(name)) return new Map()
  const buckets = await Promise.all(indexes.map((index) => index.around(nameTerm(name))))
  const terms = buckets.flatMap((bucket) => [...bucket.keys()].filter((term) => term.startsWith(NAME_SIGN)))
  return new Map(terms.map((term) => [fold(term.slice(1)), 1]))
}

/** The name that was most likely meant. With a slip in its first letters, that is in another file of the index. */
async function nearestName(scope: Scope, budget: Budget, typed: string): Promise<string | undefined> {
  const nearest = nearestWord(fold(typed), await namesAround(scope, budget, typed))
  if (nearest !== undefined) return nearest
  const first = wordsIn(typed)[1]?.text ?? ''
  for (const word of oneSlipFrom(fold(first), await scope.words()).slice(0, MOST_GUESSES)) {
    const name = word + fold(typed.slice(first.length))
    if ((await namesAround(scope, budget, name)).has(name)) return name
  }
  return undefined
}

/** The phrase, with each word or name that is nowhere in the manuals replaced by the nearest one that is. */
async function corrected(scope: Scope, budget: Budget, { phrase, words, manuals }: Reading): Promise<string> {
  const isKnown = (word: number): boolean =>
    manuals.some(
      ({ words: matches }) =>
        matches[word]?.isStopWord || [...(matches[word]?.terms.values() ?? [])].some((weight) => weight >= COMPLETION),
    )
  const unknown = new Set(words.filter(({ kind }, word) => kind !== 'name' && !isKnown(word)).map(({ text }) => text))
  let meant = ''
  let done = 0
  for (const { text, kind, start, end } of wordsIn(phrase)) {
    if (start < done || kind === 'pair' || !unknown.has(text)) continue
    const nearest =
      kind === 'compound' ? await nearestName(scope, budget, text) : nearestWord(fold(text), await scope.words())
    if (nearest === undefined) continue
    meant += phrase.slice(done, start) + nearest
    done = end
  }
  return meant + phrase.slice(done)
}

function ranked(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>()
  return candidates
    .toSorted((one, other) => other.score - one.score)
    .filter(({ index, node }) => {
      const key = `${index.manual.folder} ${node}`
      return !seen.has(key) && seen.add(key)
    })
}

async function hitsOf({ index, node, hitMaker }: Candidate): Promise<Hit[]> {
  const data = await index.node(node)
  return data ? hitMaker.hitsOf(data) : []
}

export async function search(scope: Scope, query: string): Promise<Results> {
  const typed = query.trim().replace(/\s+/g, ' ').normalize()
  // A manual may itself write `Ctrl-d`, so the query is also taken as it was typed.
  const spellings = [...new Set([inKeyNotation(typed), typed])].filter(Boolean)
  const budget = new Budget(scope)
  const readings: Reading[] = []
  // In turn, so that the budget does not go to whichever file arrives first.
  for (const spelling of spellings) readings.push(await read(scope, budget, spelling))
  let candidates = (await Promise.all(readings.map(candidatesOf))).flat()
  const [reading] = readings
  const mayBeMisspelt = reading && readings.length === 1 && candidates.every(({ score }) => score < EXACT.withSigns)
  const phrase = mayBeMisspelt ? await corrected(scope, budget, reading) : typed
  if (phrase !== typed) candidates = await candidatesOf(await read(scope, budget, phrase))
  const found = ranked(candidates)
  return {
    phrase,
    isCorrected: phrase !== typed,
    count: found.length,
    hits: async (start, end) => (await Promise.all(found.slice(start, end).map(hitsOf))).flat(),
  }
}

/**
 * Search by scanning. It is quick enough for several big manuals, needs no index to be built or loaded, and has no
 * tokenizer to be confused by `--no-split`, `C-x C-f` or Japanese.
 */
import { type Findable, fold, type SearchIndex } from './search-index.ts'
import { nearestWord } from './spelling.ts'

export interface Hit {
  readonly found: Findable
  readonly searchIndex: SearchIndex
  /** From the site's root. */
  readonly href: string
  readonly score: number
}

export interface Results {
  /** What was looked for, folded. It differs from the query if that had a typo. */
  readonly phrase: string
  readonly isCorrected: boolean
  readonly hits: readonly Hit[]
}

interface Query {
  readonly typed: string
  readonly phrase: string
  readonly words: readonly string[]
}

const FILLER = /^(an?|can|do|does|for|how|i|in|is|my|of|the|to|what)$/
const MOST_NAMES = 20
const MOST_PASSAGES = 20
const KIND_BONUS = { definition: 60, heading: 30, entry: 20, passage: 0 }

const isBoundary = (character: string | undefined): boolean => character === undefined || !/[a-z0-9]/.test(character)

/** In a query of several words each must start a word, or `do` would be found in every `window`. */
function hasWords(text: string, words: readonly string[]): boolean {
  return words.every((word) => {
    let start = text.indexOf(word)
    while (words.length > 1 && start > 0 && !isBoundary(text[start - 1]) && !isBoundary(word[0]))
      start = text.indexOf(word, start + 1)
    return start >= 0
  })
}

/** The words that must occur. Those that only make a question of the others need not. */
export function wordsOf(phrase: string): string[] {
  const words = phrase.split(' ')
  const telling = words.filter((word) => !FILLER.test(word))
  return words.length > 2 && telling.length > 1 ? telling : words
}

function scoreName({ kind, key, title }: Findable, { typed, phrase, words }: Query): number {
  if (!hasWords(key, words)) return 0
  const bonus = KIND_BONUS[kind]
  // `C-x C-f` is not `C-x C-F`, so the very spelling counts, though less than being the definition.
  if (key === phrase) return 1000 + bonus + (title === typed ? 15 : 0)
  const start = key.indexOf(phrase)
  const startsWord = start >= 0 && isBoundary(key[start - 1])
  const endsWord = start >= 0 && isBoundary(key[start + phrase.length])
  const closeness = (start === 0 ? 60 : 0) + (startsWord ? 150 : 0) + (endsWord ? 60 : 0) + (start >= 0 ? 100 : 0)
  return 100 + bonus + closeness + (100 * phrase.length) / key.length
}

function occurrences(text: string, word: string): number {
  let count = 0
  for (let start = text.indexOf(word); start >= 0 && count < 20; start = text.indexOf(word, start + word.length))
    count += isBoundary(text[start - 1]) ? 1 : 0.2
  return count
}

function scorePassage({ key, title }: Findable, { phrase, words }: Query): number {
  if (!hasWords(key, words)) return 0
  // As in BM25, repeats count less and less, and a long passage needs more of them.
  const weight = (word: string): number => {
    const count = occurrences(key, word)
    return count / (count + 0.5 + key.length / 1500)
  }
  const heading = fold(title)
  const perWord = words.reduce((sum, word) => sum + weight(word) + (heading.includes(word) ? 0.5 : 0), 0)
  return perWord / words.length + (key.includes(phrase) ? 1 + weight(phrase) : 0)
}

function best(indexes: readonly SearchIndex[], among: 'names' | 'passages', query: Query): Hit[] {
  const scoreOf = among === 'names' ? scoreName : scorePassage
  const hits: Hit[] = []
  for (const searchIndex of indexes) {
    for (const found of searchIndex[among]) {
      const score = scoreOf(found, query)
      if (score > 0)
        hits.push({
          found,
          searchIndex,
          score,
          href: `${searchIndex.folder}${found.page.file}${found.id && `#${found.id}`}`,
        })
    }
  }
  return hits.sort((one, other) => other.score - one.score)
}

function find(indexes: readonly SearchIndex[], typed: string): Hit[] {
  const phrase = fold(typed)
  const query = { typed, phrase, words: wordsOf(phrase) }
  const seen = new Set<string>()
  const distinct = (hits: readonly Hit[], limit: number): Hit[] => {
    const kept: Hit[] = []
    for (const hit of hits) {
      const name = `${hit.searchIndex.folder}${hit.found.page.file} ${fold(hit.found.title)}`
      if (seen.has(name) && hit.found.kind !== 'definition') continue
      seen.add(name)
      if (kept.push(hit) === limit) break
    }
    return kept
  }
  return [
    ...distinct(best(indexes, 'names', query), MOST_NAMES),
    ...distinct(best(indexes, 'passages', query), MOST_PASSAGES),
  ]
}

/** Replaces each word that is nowhere in the manuals by the nearest one in their names. */
function corrected(indexes: readonly SearchIndex[], phrase: string): string {
  const uses = new Map<string, number>()
  for (const { key, kind } of indexes.flatMap(({ names }) => names))
    for (const word of key.split(/,? /)) uses.set(word, (uses.get(word) ?? 0) + (kind === 'definition' ? 3 : 1))
  const occurs = (word: string): boolean =>
    indexes.some(({ names, passages }) => [names, passages].some((all) => all.some(({ key }) => key.includes(word))))
  return phrase.replace(/\S+/g, (word) => (occurs(word) ? word : (nearestWord(word, uses) ?? word)))
}

/** Definitions, headings and index entries, then passages of text. Among equals, earlier indexes come first. */
export function search(indexes: readonly SearchIndex[], query: string): Results {
  const typed = query.trim().replace(/\s+/g, ' ')
  const phrase = fold(typed)
  const hits = typed ? find(indexes, typed) : []
  const meant = typed && hits.length === 0 ? corrected(indexes, phrase) : phrase
  return { phrase: meant, isCorrected: meant !== phrase, hits: meant === phrase ? hits : find(indexes, meant) }
}

/** The part of a passage around what was found. */
export function excerpt({ key, text = '' }: Findable, phrase: string): string {
  const longestWord = phrase.split(' ').reduce((one, other) => (other.length > one.length ? other : one))
  const found = key.indexOf(key.includes(phrase) ? phrase : longestWord)
  const roughStart = Math.max(0, found - 40)
  const space = text.indexOf(' ', roughStart)
  const start = roughStart > 0 && space >= 0 && space < found ? space + 1 : roughStart
  const end = start + 200
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`
}

/** A *term* is what the index is keyed by: the stem of a word, or a whole name. */
import { fold, UNSPACED_SCRIPT } from './words.ts'

export interface Stemmer {
  stem(word: string): string
  readonly stopWords: readonly string[]
}

export const NO_STEMMER: Stemmer = { stem: (word) => word, stopWords: [] }

/** A longer word, such as a key or a row of digits, is known by its start. */
const LONGEST_WORD = 64
const BEYOND_ASCII = /[^ -~]/

const withoutAccents = (word: string): string =>
  BEYOND_ASCII.test(word)
    ? word
        .normalize('NFKD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize()
    : word

/** Without its joiners, `file-name` is the same as `filename` and `fileName`. */
const joined = (word: string): string => fold(word).replace(/[-_]/g, '').slice(0, LONGEST_WORD)

/** How the terms of longer words that begin with this one would begin. */
export const prefixOf = (word: string): string => withoutAccents(joined(word))

/** The rules of one language. */
export class Analyzer {
  private readonly stopWords: ReadonlySet<string>

  constructor(private readonly stemmer: Stemmer) {
    this.stopWords = new Set(stemmer.stopWords)
  }

  termOf(word: string): string {
    const plain = joined(word)
    return withoutAccents(this.stemmer.stem(plain) || plain)
  }

  /** Such a word says too little to be indexed in running text. */
  isStopWord(word: string): boolean {
    return (word.length === 1 && word < '\x7f') || this.stopWords.has(fold(word))
  }
}

/** No word has this sign, which starts the term of a whole name. */
export const NAME_SIGN = '='

/** The term of a name keeps its case and its signs: `C-x C-f` is not `C-x C-F`. */
export const nameTerm = (name: string): string => NAME_SIGN + name.slice(0, 200)

export const BUCKETS = 1024
/** Terms that share this many first letters share a bucket, so that a word can be completed from there on. */
export const SHORTEST_PREFIX = 3

export function bucketOf(term: string): number {
  const letters = term.startsWith(NAME_SIGN) ? prefixOf(term.slice(1, 12).replace(/^[ -/:-@[-`{-~]+/, '')) : term
  const isUnspaced = letters >= '\x7f' && UNSPACED_SCRIPT.test(letters.charAt(0))
  const length = Math.min(letters.length, isUnspaced ? 1 : SHORTEST_PREFIX)
  let hash = 0
  for (let position = 0; position < length; position++)
    hash = Math.imul(hash ^ letters.charCodeAt(position), 0x2c1b3c6d) ^ (hash >>> 15)
  return (hash >>> 16) % BUCKETS
}

/** A power of two, so that each shard has as many buckets as any other. */
export function shardCount(wanted: number): number {
  return Math.min(BUCKETS, 2 ** Math.max(0, Math.round(Math.log2(wanted))))
}

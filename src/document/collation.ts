import { charCodeAt } from '../syntax/characters.ts'

/** ASCII in the order of the Unicode collation algorithm, with a letter's two cases as one. */
const ASCII_ORDER = '\t\n _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'
const RANKS = Uint8Array.from(
  { length: 128 },
  (_, code) => ASCII_ORDER.indexOf(String.fromCharCode(code).toUpperCase()) + 1,
)

export interface SortKey {
  readonly text: string
  /** For as much of the text as is ASCII, a string that sorts by plain comparison, many times as fast as a collator. */
  readonly ranks: string
  readonly isAscii: boolean
}

// Each character becomes an argument of a call.
const LONGEST_RANKED = 1000

export function sortKey(text: string): SortKey {
  // The only character beyond ASCII in many an English index.
  const spelt = text.includes('…') ? text.replaceAll('…', '...') : text
  const ranks: number[] = []
  const end = Math.min(spelt.length, LONGEST_RANKED)
  for (let position = 0; position < end; position++) {
    const rank = RANKS[charCodeAt.call(spelt, position)]
    if (!rank) break
    ranks.push(rank)
  }
  return { text, ranks: String.fromCharCode(...ranks), isAscii: spelt === text && ranks.length === text.length }
}

const QUOTES = '‘’‚‛“”„‟'

/** Versions of ICU disagree on whether curly quotes differ from straight ones. Here they do, and come after them. */
function collatorText({ text }: SortKey): string {
  return text.toUpperCase().replace(/[‘-‟]/g, (quote) => `${quote < '“' ? "'" : '"'}\uffff${QUOTES.indexOf(quote)}`)
}

let collator: Intl.Collator | undefined

/** The same on every machine: the locale is fixed. */
export function compareKeys(one: SortKey, other: SortKey): number {
  const isDecided =
    (one.isAscii && other.isAscii) || !(one.ranks.startsWith(other.ranks) || other.ranks.startsWith(one.ranks))
  if (isDecided) return one.ranks < other.ranks ? -1 : one.ranks === other.ranks ? 0 : 1
  collator ??= new Intl.Collator('en')
  return collator.compare(collatorText(one), collatorText(other))
}

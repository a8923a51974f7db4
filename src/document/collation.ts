/** ASCII in the order of the Unicode collation algorithm, with a letter's two cases as one. */
const ASCII_ORDER = '\t\n _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'
const RANKS = Uint8Array.from(
  { length: 128 },
  (_, code) => ASCII_ORDER.indexOf(String.fromCharCode(code).toUpperCase()) + 1,
)

export interface SortKey {
  readonly text: string
  /** For ASCII, a string that sorts by plain comparison. That is many times as fast as a collator. */
  readonly ranks: string | undefined
}

// Each character becomes an argument of a call.
const LONGEST_RANKED = 1000

export function sortKey(text: string): SortKey {
  if (text.length > LONGEST_RANKED) return { text, ranks: undefined }
  const ranks: number[] = []
  for (let position = 0; position < text.length; position++) {
    const rank = RANKS[text.charCodeAt(position)]
    if (!rank) return { text, ranks: undefined }
    ranks.push(rank)
  }
  return { text, ranks: String.fromCharCode(...ranks) }
}

const QUOTES = '‘’‚‛“”„‟'

/** Versions of ICU disagree on whether curly quotes differ from straight ones. Here they do, and come after them. */
function collatorText({ text }: SortKey): string {
  return text.toUpperCase().replace(/[‘-‟]/g, (quote) => `${quote < '“' ? "'" : '"'}\uffff${QUOTES.indexOf(quote)}`)
}

let collator: Intl.Collator | undefined

/** The same on every machine: the locale is fixed. */
export function compareKeys(one: SortKey, other: SortKey): number {
  if (one.ranks !== undefined && other.ranks !== undefined)
    return one.ranks < other.ranks ? -1 : one.ranks === other.ranks ? 0 : 1
  collator ??= new Intl.Collator('en')
  return collator.compare(collatorText(one), collatorText(other))
}

/** Limits how much of the index one query loads, however long it is. */
import { isStop, type QueryWord } from './matches.ts'
import type { ManualIndex, Scope, TermFile } from './shards.ts'
import { nameTerm, prefixOf } from './terms.ts'
import { fold } from './words.ts'

/** In thousands of characters. Gzip about halves that, which leaves the text of the results half of 400 KB. */
const MOST_LOADED = 380
/** Among more words than this, a stop word would hardly change the order, so it is not worth loading a file. */
const FEW_WORDS = 3

/** The terms that are looked up for a word. */
function termsOf({ analyzer }: ManualIndex, { text, kind, halves }: QueryWord): string[] {
  return kind === 'name'
    ? [nameTerm(text)]
    : [prefixOf(text), ...[text, ...(halves ?? [])].map((part) => analyzer.termOf(part))]
}

export class Budget {
  private readonly paidFor = new Set<string>()
  private spent = 0

  constructor(private readonly scope: Scope) {}

  /** Whether a name may be looked up. */
  allowsName(name: string): boolean {
    return this.pay(this.filesOf({ text: name, kind: 'name', isLast: false }))
  }

  /** Marks the words that there is no room for. The commonest go first, since they say least about what is wanted. */
  async fit(words: readonly QueryWord[]): Promise<readonly QueryWord[]> {
    const { indexes } = this.scope
    const isStopWord = (word: QueryWord): boolean => indexes.every((index) => isStop(index, word))
    const telling = words.filter((word) => !isStopWord(word))
    const kept = new Set(telling)
    if (!this.pay(telling.flatMap((word) => this.filesOf(word)))) {
      const counts = await this.scope.words()
      const countOf = ({ text }: QueryWord): number => counts.get(fold(text)) ?? 0
      for (const [rank, word] of telling.toSorted((one, other) => countOf(one) - countOf(other)).entries())
        if (!this.pay(this.filesOf(word)) && rank > 0) kept.delete(word)
    }
    const stopWords = telling.length > FEW_WORDS ? [] : words.filter(isStopWord)
    for (const word of stopWords) if (this.pay(this.filesOf(word)) || kept.size === 0) kept.add(word)
    return words.map((word) => (kept.has(word) ? word : { ...word, isSkipped: true }))
  }

  private filesOf(word: QueryWord): TermFile[] {
    return this.scope.indexes.flatMap((index) => termsOf(index, word).map((term) => index.fileOf(term)))
  }

  /** Pays for all of some files, or for none. */
  private pay(files: readonly TermFile[]): boolean {
    const unpaid = new Map(files.filter(({ id }) => !this.paidFor.has(id)).map(({ id, size }) => [id, size]))
    const cost = [...unpaid.values()].reduce((sum, size) => sum + size, 0)
    if (this.spent + cost > MOST_LOADED) return false
    this.spent += cost
    for (const id of unpaid.keys()) this.paidFor.add(id)
    return true
  }
}

/** Makes an inverted index. All that is done for each word goes into typed arrays, since a big manual has half a million. */
import { perObject } from '../../syntax/per-object.ts'
import { endOfSentence } from '../prose.ts'
import type { PassageKind, Shard, WordCounts } from './data.ts'
import { bucketLine, FIELDS, type Field, PostingsWriter, packOccurrence } from './postings.ts'
import { Analyzer, bucketOf, nameTerm, type Stemmer } from './terms.ts'
import { enlarged, WordTable } from './word-table.ts'
import { fold, scanWords, type WordKind, type WordSink } from './words.ts'

export interface Passage {
  readonly kind: PassageKind
  readonly name: string
  readonly text: string
}

/** A node, or a Markdown page. */
export interface IndexedNode {
  readonly title: string
  /** The same array must hold the same passages, since what is found in it is kept. */
  readonly passages: readonly Passage[]
  /** What is said about it elsewhere, such as in a menu. */
  readonly descriptions: readonly string[]
  /** The title of the node above it. */
  readonly parent: string
  /** The words around each reference to it. */
  readonly mentions: readonly string[]
}

export interface InvertedIndex {
  /** How many words each node has. */
  readonly lengths: readonly number[]
  readonly shards: readonly Shard[]
}

/** Pairs of numbers: a term, and one of its occurrences. */
interface Run {
  readonly pairs: Int32Array
  /** The position after its last word. */
  readonly end: number
}

const TEXT = FIELDS.indexOf('text')
const OPENING = FIELDS.indexOf('opening')
/** The fields whose names can also be looked up whole. */
const WHOLE_NAMES: ReadonlySet<Field> = new Set(['title', 'heading', 'definition', 'term', 'entry'])
/** Keeps the words of two passages from seeming to be neighbours. */
const GAP = 3

/** Notes the words of a node. It numbers the terms as it meets them, and remembers them for all nodes. */
class Scanner implements WordSink {
  readonly terms: string[] = []
  private readonly termNumbers = new Map<string, number>()
  /** For each word as it is written: twice the number of its term, and one more if it is a stop word. */
  private readonly known = new WordTable()
  private pairs = new Int32Array(1 << 12)
  private length = 0
  private position = 0
  private isName = false
  private openingEnd = 0

  constructor(private readonly analyzer: Analyzer) {}

  add(text: string, start: number, end: number, kind: WordKind, codes: Uint16Array): void {
    let code = this.known.get(codes, start, end)
    if (code < 0) {
      code = this.codeOf(text.slice(start, end), kind)
      this.known.add(codes, start, end, code)
    }
    if (code & 1 && !this.isName) return
    this.push(code >> 1, packOccurrence(this.position, start < this.openingEnd ? OPENING : TEXT))
    if (kind !== 'compound' && !(code & 1)) this.position++
  }

  /** With `hasOpening`, the first sentence counts for more. */
  addText(text: string, hasOpening: boolean): void {
    this.isName = false
    this.openingEnd = hasOpening ? endOfSentence(text) : 0
    scanWords(text, this)
    this.position += GAP
  }

  addName(name: string, field: Field): void {
    if (!name) return
    const { length: first, position: start } = this
    this.isName = true
    if (WHOLE_NAMES.has(field)) this.push(this.numberOf(nameTerm(name)), packOccurrence(start, TEXT))
    scanWords(name, this)
    const fieldNumber = FIELDS.indexOf(field)
    for (let index = first + 1; index < this.length; index += 2) {
      const position = (this.pairs[index] ?? 0) >> 10
      this.pairs[index] = packOccurrence(position, fieldNumber, this.position - start, Math.max(0, position - start))
    }
    this.position++
  }

  /** Returns what `scan` adds, from a position on. */
  run(position: number, scan: () => void): Run {
    this.length = 0
    this.position = position
    scan()
    return { pairs: this.pairs.slice(0, this.length), end: this.position }
  }

  private push(term: number, occurrence: number): void {
    if (this.length === this.pairs.length) this.pairs = enlarged(this.pairs, 2 * this.length)
    this.pairs[this.length++] = term
    this.pairs[this.length++] = occurrence
  }

  private codeOf(word: string, kind: WordKind): number {
    const isStopWord = kind === 'word' && this.analyzer.isStopWord(word)
    return 2 * this.numberOf(this.analyzer.termOf(word)) + Number(isStopWord)
  }

  private numberOf(term: string): number {
    let number = this.termNumbers.get(term)
    if (number === undefined) {
      number = this.terms.push(term) - 1
      this.termNumbers.set(term, number)
    }
    return number
  }
}

/** All occurrences in order of term, node and position. Those of a term start at its place in `starts`. */
function invert(runs: readonly (readonly Run[])[], termCount: number) {
  const starts = new Int32Array(termCount + 1)
  for (const { pairs } of runs.flat()) countTerms(pairs, starts)
  for (let term = 0; term < termCount; term++) starts[term + 1] = (starts[term + 1] ?? 0) + (starts[term] ?? 0)
  const nodes = new Int32Array(starts[termCount] ?? 0)
  const occurrences = new Int32Array(nodes.length)
  const next = starts.slice()
  const place = (pairs: Int32Array, node: number): void => {
    for (let index = 0; index < pairs.length; index += 2) {
      const term = pairs[index] ?? 0
      const slot = next[term] ?? 0
      next[term] = slot + 1
      nodes[slot] = node
      occurrences[slot] = pairs[index + 1] ?? 0
    }
  }
  for (const [node, own] of runs.entries()) for (const { pairs } of own) place(pairs, node)
  return { starts, nodes, occurrences }
}

function countTerms(pairs: Int32Array, counts: Int32Array): void {
  for (let index = 0; index < pairs.length; index += 2) {
    const after = (pairs[index] ?? 0) + 1
    counts[after] = (counts[after] ?? 0) + 1
  }
}

/** Indexes one manual, again and again. Only passages that it has not seen are scanned. */
export class Indexer {
  private readonly scanner: Scanner

  private readonly scanPassages = perObject((passages: readonly Passage[]): Run => {
    const { scanner } = this
    return scanner.run(0, () => {
      for (const passage of passages) {
        const { kind, name, text } = passage
        if (kind !== 'text') scanner.addName(name, kind)
        if (text) scanner.addText(text, kind !== 'text' || passage === passages[0])
      }
    })
  })

  constructor(stemmer: Stemmer) {
    this.scanner = new Scanner(new Analyzer(stemmer))
  }

  index(nodes: readonly IndexedNode[], shardCount: number): InvertedIndex {
    const { scanner } = this
    const runs = nodes.map(({ title, passages, descriptions, parent, mentions }) => {
      const body = this.scanPassages(passages)
      const about = scanner.run(body.end, () => {
        scanner.addName(title, 'title')
        for (const description of descriptions) scanner.addName(description, 'description')
        scanner.addName(parent, 'parent')
        for (const mention of mentions) scanner.addName(mention, 'mention')
      })
      return [body, about]
    })
    return { lengths: runs.map(([body]) => body?.end ?? 0), shards: this.write(runs, shardCount) }
  }

  private write(runs: readonly (readonly Run[])[], shardCount: number): Shard[] {
    const { terms } = this.scanner
    const { starts, nodes, occurrences } = invert(runs, terms.length)
    const writer = new PostingsWriter()
    const buckets: string[][] = []
    for (const [number, term] of terms.entries()) {
      const start = starts[number] ?? 0
      const end = starts[number + 1] ?? 0
      // A term may be left from an earlier version of the manual.
      if (start === end) continue
      const bucket = bucketOf(term)
      buckets[bucket] ??= []
      buckets[bucket].push(bucketLine(term, writer.write(nodes, occurrences, start, end)))
    }
    const shards = Array.from({ length: shardCount }, (): Record<number, string> => ({}))
    buckets.forEach((lines, bucket) => {
      const shard = shards[bucket % shardCount]
      // The numbers of the terms depend on earlier versions too, so they must not decide the order.
      if (shard) shard[bucket] = lines.sort().join('')
    })
    return shards
  }
}

export const sortedCounts = (counts: ReadonlyMap<string, number>): WordCounts =>
  [...counts.keys()].sort().map((word) => [word, counts.get(word) ?? 0])

/** The words that a typo may be corrected to. */
export function wordsOfNames(nodes: readonly IndexedNode[]): WordCounts {
  const counts = new Map<string, number>()
  const sink: WordSink = {
    add(text, start, end, kind) {
      if (kind !== 'word' || end - start < 3 || end - start > 30) return
      const word = fold(text.slice(start, end))
      counts.set(word, (counts.get(word) ?? 0) + 1)
    },
  }
  for (const { title, passages } of nodes) {
    scanWords(title, sink)
    for (const { kind, name } of passages) if (kind !== 'text') scanWords(name, sink)
  }
  return sortedCounts(counts)
}

/** Reads the indexes of a site, loading only the files that a query needs. */
import type { DataLoader, IndexHeader, NodeData, SearchableManual, Shard, WordCounts } from './data.ts'
import { readBucket } from './postings.ts'
import { Analyzer, bucketOf, NO_STEMMER } from './terms.ts'

/** Up to this many manuals, a search reads their own indexes. For more, it reads the merged one. */
export const FEW_MANUALS = 3

/** A file with some of the terms of one manual, or of all. */
export interface TermFile {
  readonly id: string
  readonly size: number
}

/** The files that a manual's terms are read from: its own, or the merged ones. */
interface Shards {
  /** The same for all manuals that share the files. */
  readonly id: string
  readonly sizes: readonly number[]
  load(number: number): Promise<Shard | undefined>
}

/** The index of one manual. */
export class ManualIndex {
  readonly averageLength: number
  private readonly buckets = new Map<number, ReadonlyMap<string, string>>()

  constructor(
    readonly manual: SearchableManual,
    readonly header: IndexHeader,
    readonly analyzer: Analyzer,
    private readonly load: DataLoader,
    private readonly shards: Shards,
  ) {
    this.averageLength = header.lengths.reduce((sum, length) => sum + length, 1) / header.lengths.length
  }

  /** The postings of a term and of all others in its bucket. */
  async around(term: string): Promise<ReadonlyMap<string, string>> {
    const number = bucketOf(term)
    const known = this.buckets.get(number)
    if (known) return known
    const shard = await this.shards.load(number % this.shards.sizes.length)
    const bucket = readBucket(shard?.[number] ?? '')
    if (shard) this.buckets.set(number, bucket)
    return bucket
  }

  fileOf(term: string): TermFile {
    const { id, sizes } = this.shards
    const number = bucketOf(term) % sizes.length
    return { id: `${id} ${number}`, size: sizes[number] ?? 0 }
  }

  async node(number: number): Promise<NodeData | undefined> {
    const { nodesPerFile } = this.header
    const nodes = await this.load(this.manual.folder, 'search/nodes', Math.floor(number / nodesPerFile))
    return nodes?.[number % nodesPerFile]
  }
}

/** The manuals that a search covers. */
export interface Scope {
  readonly indexes: readonly ManualIndex[]
  /** The words of their names, with how often each occurs. */
  words(): Promise<ReadonlyMap<string, number>>
}

function sumOf(lists: readonly (WordCounts | undefined)[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const list of lists) for (const [word, count] of list ?? []) counts.set(word, (counts.get(word) ?? 0) + count)
  return counts
}

/** `load` must keep what it has loaded. Among equal results, those of earlier manuals come first. */
export async function openScope(load: DataLoader, manuals: readonly SearchableManual[]): Promise<Scope> {
  const merged =
    manuals.length > FEW_MANUALS && manuals.some(({ mergedAt }) => mergedAt !== undefined)
      ? await load('', 'search/all')
      : undefined
  const analyzers = new Map<string, Promise<Analyzer>>()

  /** Manuals in one language have the same stemmer, so only the first one's is loaded. */
  const analyzerOf = (folder: string, { stemmer }: IndexHeader): Promise<Analyzer> => {
    const create = async (): Promise<Analyzer> =>
      new Analyzer((stemmer && (await load(folder, 'search/stemmer'))) || NO_STEMMER)
    const analyzer = analyzers.get(stemmer) ?? create()
    analyzers.set(stemmer, analyzer)
    return analyzer
  }

  const open = async (manual: SearchableManual): Promise<ManualIndex | undefined> => {
    const { folder, mergedAt } = manual
    const isMerged = merged !== undefined && mergedAt !== undefined
    const header = isMerged ? merged.headers[mergedAt] : await load(folder, 'search/index')
    if (!header) return undefined
    const shards: Shards = isMerged
      ? {
          id: 'all',
          sizes: merged.shards,
          load: async (part) => (await load('', 'search/all-terms', part))?.[mergedAt],
        }
      : { id: folder, sizes: header.shards, load: (part) => load(folder, 'search/terms', part) }
    return new ManualIndex(manual, header, await analyzerOf(folder, header), load, shards)
  }

  const indexes = (await Promise.all(manuals.map(open))).filter((index) => index !== undefined)
  const loadWords = async (): Promise<Map<string, number>> => {
    const apart = manuals.filter(({ mergedAt }) => !merged || mergedAt === undefined)
    const lists = apart.map(({ folder }) => load(folder, 'search/words'))
    return sumOf(await Promise.all(merged ? [...lists, load('', 'search/all-words')] : lists))
  }
  let words: Promise<ReadonlyMap<string, number>> | undefined
  return {
    indexes,
    words() {
      words ??= loadWords()
      return words
    },
  }
}

/** The files that make up the search index of one folder. */
import { type DataKind, dataFile, dataScript, type NodeData, type SiteData, shardSize } from './data.ts'
import { type IndexedNode, type InvertedIndex, wordsOfNames } from './indexer.ts'
import { type Stemmer, shardCount } from './terms.ts'

/** A stemmer, with the script that gives it to a browser. */
export interface LoadedStemmer extends Stemmer {
  /** Such as `de`. */
  readonly language: string
  readonly script: string
}

/** How an index is divided. It is known without reading the text, so that listing the files costs nothing. */
export interface Division {
  readonly shards: number
  readonly nodeCount: number
  readonly nodesPerFile: number
}

// Smaller files make a search load less, and a build write more.
const SOURCE_PER_SHARD = 50_000
const SOURCE_PER_NODE_FILE = 20_000

export function divide(nodeCount: number, sourceLength: number): Division {
  const nodesPerFile = Math.round((nodeCount * SOURCE_PER_NODE_FILE) / Math.max(sourceLength, SOURCE_PER_NODE_FILE))
  return { shards: shardCount(sourceLength / SOURCE_PER_SHARD), nodeCount, nodesPerFile: Math.max(1, nodesPerFile) }
}

/** Each part is asked for only when a file needs it. */
export interface IndexSource {
  readonly division: Division
  readonly stemmer: LoadedStemmer | undefined
  nodes(): readonly IndexedNode[]
  index(): InvertedIndex
  /** What the results show of the nodes from `start` to `end`. */
  data(start: number, end: number): NodeData[]
}

export function indexFiles(source: IndexSource): Map<string, () => string> {
  const { stemmer, division } = source
  const { shards, nodeCount, nodesPerFile } = division
  const files = new Map<string, () => string>()
  const add = <Kind extends DataKind>(kind: Kind, data: () => SiteData[Kind], part?: number): unknown =>
    files.set(dataFile(kind, part), () => dataScript(kind, data()))

  add('search/index', () => ({
    stemmer: stemmer?.language ?? '',
    shards: source.index().shards.map((shard) => Math.ceil(shardSize(shard))),
    nodesPerFile,
    lengths: source.index().lengths,
    references: source.nodes().map(({ mentions }) => mentions.length),
  }))
  add('search/words', () => wordsOfNames(source.nodes()))
  for (let shard = 0; shard < shards; shard++) add('search/terms', () => source.index().shards[shard] ?? {}, shard)
  for (let start = 0; start < nodeCount; start += nodesPerFile)
    add('search/nodes', () => source.data(start, start + nodesPerFile), start / nodesPerFile)
  if (stemmer) files.set(dataFile('search/stemmer'), () => stemmer.script)
  return files
}

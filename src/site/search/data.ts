/** The data that pages load on demand. It comes as scripts, since nothing else loads from `file://`. */
import { ASSETS } from '../site.ts'
import type { Stemmer } from './terms.ts'

export type DefinitionData = readonly [name: string, id: string, category: string, signature: string, summary: string]

/** `term` is that of a table; `entry`, an index entry, has no text; `text` goes on under an earlier heading. */
export type PassageKind = 'heading' | 'definition' | 'term' | 'entry' | 'text'

/** A name with the text under it. Only a definition has the last two fields. */
export type PassageData = readonly [
  kind: PassageKind,
  id: string,
  name: string,
  text: string,
  category?: string,
  signature?: string,
]

/** What the results show of a node, or of a Markdown page. */
export interface NodeData {
  readonly file: string
  /** Empty if the node starts its page. */
  readonly id: string
  readonly title: string
  readonly passages: readonly PassageData[]
}

/** What must be known of a manual before its index can be read. */
export interface IndexHeader {
  /** That of its stemmer, such as `de`; empty if it has none. */
  readonly stemmer: string
  /** The size of each shard; see `shardSize`. */
  readonly shards: readonly number[]
  readonly nodesPerFile: number
  /** For each node, how many words it has and how many references lead to it. */
  readonly lengths: readonly number[]
  readonly references: readonly number[]
}

/** Some buckets of an index, by number. See `postings.ts`. */
export type Shard = Readonly<Record<number, string>>

/** In thousands of characters. */
export const shardSize = (shard: Shard): number =>
  Object.values(shard).reduce((sum, { length }) => sum + length, 0) / 1000

/** The words in the names of a manual, with how often each occurs there. */
export type WordCounts = readonly (readonly [word: string, count: number])[]

export type OutlineData = Readonly<Record<string, readonly (readonly [file: string, number: string, title: string])[]>>

export interface SearchableManual {
  /** From the root. That of the Markdown pages is empty; others end in a slash. */
  readonly folder: string
  readonly title: string
  /** Such as `de` or `pt-BR`. */
  readonly language: string
  /** For a translation, the folder of the manual in its main language. */
  readonly original?: string | undefined
  /** Its place in the merged index, if it is in one. */
  readonly mergedAt?: number | undefined
}

export interface SiteData {
  outline: OutlineData
  /** For the previews of links. */
  names: readonly DefinitionData[]
  'search/index': IndexHeader
  'search/terms': Shard
  'search/nodes': readonly NodeData[]
  'search/words': WordCounts
  /** Only where the language has one. */
  'search/stemmer': Stemmer
  // The rest are at the root only.
  manuals: readonly SearchableManual[]
  /** The indexes of the manuals together, so that a search of many needs few requests. */
  'search/all': { readonly shards: readonly number[]; readonly headers: readonly (IndexHeader | null)[] }
  'search/all-terms': readonly Shard[]
  'search/all-words': WordCounts
}

export type DataKind = keyof SiteData

/** Gets the data of a file in some folder of the site; nothing if there is no such file. */
export type DataLoader = <Kind extends DataKind>(
  folder: string,
  kind: Kind,
  part?: number,
) => Promise<Partial<SiteData>[Kind] | undefined>

export const dataFile = (kind: DataKind, part?: number): string =>
  `${ASSETS}/${kind}${part === undefined ? '' : `-${part}`}.js`

export const isIndexFile = (path: string): boolean => path.startsWith(`${ASSETS}/search/`)

/** JSON that could not end a script element, were it ever put in one. */
const toJson = (data: unknown): string => JSON.stringify(data).replace(/<(?=\/script|!--)/gi, '\\u003c')

const SCRIPT_START = 'self.texiData='

/** A script that leaves some data in `texiData`. */
export const dataScript = <Kind extends DataKind>(kind: Kind, data: SiteData[Kind]): string =>
  `${SCRIPT_START}${toJson({ [kind]: data })}\n`

/** The data of such a script; nothing if it is damaged. */
export function readDataScript(script: string): Partial<SiteData> {
  try {
    return JSON.parse(script.slice(SCRIPT_START.length)) ?? {}
  } catch {
    return {}
  }
}

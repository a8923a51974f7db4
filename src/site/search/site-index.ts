/** The search data at the root of a site: the list of manuals, and their indexes merged into one. */
import type { Output } from '../../backends/backend.ts'
import { encodePath } from '../../backends/html/names.ts'
import { pathIn, siteLanguage, siteTitle } from '../frame.ts'
import { listedManuals } from '../root/listed-manuals.ts'
import type { Site } from '../site.ts'
import type { PublishedManual } from '../site-theme.ts'
import {
  type DataKind,
  dataFile,
  dataScript,
  readDataScript,
  type SearchableManual,
  type Shard,
  type SiteData,
  shardSize,
} from './data.ts'
import { sortedCounts } from './indexer.ts'
import { markdownIndex } from './markdown.ts'
import { FEW_MANUALS } from './shards.ts'
import { BUCKETS, shardCount } from './terms.ts'

const TARGETS_PER_SHARD = 10
const decoder = new TextDecoder()

/** Reads back the index of one folder. */
class WrittenIndex {
  private readonly files = new Map<string, Partial<SiteData>>()

  constructor(private readonly read: (path: string) => Output | undefined) {}

  get<Kind extends DataKind>(kind: Kind, part?: number): Partial<SiteData>[Kind] {
    const path = dataFile(kind, part)
    let data = this.files.get(path)
    if (!data) {
      const script = this.read(path) ?? ''
      data = readDataScript(typeof script === 'string' ? script : decoder.decode(script))
      this.files.set(path, data)
    }
    return data[kind]
  }

  /** Its buckets in one of some number of shards. */
  shard(number: number, count: number): Shard {
    const shard: Record<number, string> = {}
    const own = this.get('search/index')?.shards.length
    for (let bucket = number; own && bucket < BUCKETS; bucket += count) {
      const lines = this.get('search/terms', bucket % own)?.[bucket]
      if (lines) shard[bucket] = lines
    }
    return shard
  }
}

/** Whether a file at the root is made from the manuals' indexes alone, and so stays the same as long as they do. */
export const isMergedIndex = (path: string): boolean => path.startsWith(dataFile('search/all').replace(/\.js$/, ''))

function mergedFiles(indexes: readonly WrittenIndex[], shards: number): Map<string, () => string> {
  const files = new Map<string, () => string>()
  const add = <Kind extends DataKind>(kind: Kind, data: () => SiteData[Kind], part?: number): unknown =>
    files.set(dataFile(kind, part), () => dataScript(kind, data()))
  const sizeOf = (shard: number): number =>
    Math.ceil(indexes.reduce((sum, index) => sum + shardSize(index.shard(shard, shards)), 0))
  add('search/all', () => ({
    shards: Array.from({ length: shards }, (_, shard) => sizeOf(shard)),
    headers: indexes.map((index) => index.get('search/index') ?? null),
  }))
  add('search/all-words', () => {
    const counts = new Map<string, number>()
    for (const index of indexes)
      for (const [word, count] of index.get('search/words') ?? []) counts.set(word, (counts.get(word) ?? 0) + count)
    return sortedCounts(counts)
  })
  for (let shard = 0; shard < shards; shard++)
    add('search/all-terms', () => indexes.map((index) => index.shard(shard, shards)), shard)
  return files
}

const folderOf = (name: string): string => encodePath(pathIn(name, ''))

function searchable(site: Site, manuals: readonly PublishedManual[], isMerged: boolean): SearchableManual[] {
  const groups = listedManuals(site, manuals).map(({ translations }) => translations)
  const listed = manuals.map(({ name, summary }, position): SearchableManual => {
    const [original, ...others] = groups.find((group) => group.some((each) => each.name === name)) ?? []
    const translation = others.find((each) => each.name === name)
    return {
      folder: folderOf(name),
      title: summary.title || name,
      language: translation?.language ?? summary.language ?? siteLanguage(site),
      original: original && translation && folderOf(original.name),
      mergedAt: isMerged ? position : undefined,
    }
  })
  const ofPages = { folder: '', title: siteTitle(site), language: siteLanguage(site) }
  return site.pages.length > 0 ? [...listed, ofPages] : listed
}

export function siteIndex(site: Site, published: readonly PublishedManual[]): Map<string, () => string> {
  const manuals = published.filter(({ summary }) => summary.isSearchable)
  const readers = manuals.flatMap(({ readFile }) => (readFile ? [new WrittenIndex(readFile)] : []))
  const isMerged = manuals.length > FEW_MANUALS && readers.length === manuals.length
  const ofPages = site.pages.length > 0 ? markdownIndex(site.pages, site.stemmer(siteLanguage(site))) : []
  const targets = (): number => manuals.reduce((sum, { summary }) => sum + summary.targets.split('\n').length, 0)
  return new Map([
    [dataFile('manuals'), () => dataScript('manuals', searchable(site, manuals, isMerged))],
    ...ofPages,
    ...(isMerged ? mergedFiles(readers, shardCount(targets() / TARGETS_PER_SHARD)) : []),
  ])
}

import * as v from 'valibot'
import { manualFacts } from '../backends/html/manual-facts.ts'
import { fileOf } from '../backends/html/names.ts'
import { planOf } from '../backends/html/questions.ts'
import { type FrontMatter, perDocument, type Target } from '../document/document.ts'
import { perObject } from '../syntax/per-object.ts'
import { paragraphsText, proseText } from './prose.ts'

/** What the rest of a site knows of a manual. It is kept in the build cache, so it is plain JSON. */
export const Summary = v.object({
  title: v.string(),
  description: v.string(),
  category: v.string(),
  /** It comes with a one-page version and data for search. */
  isSearchable: v.boolean(),
  /** A line `KEY<tab>PAGE` for each node and anchor. One string is much quicker to load than thousands. */
  targets: v.string(),
  /** For each of those lines, the level of the node's section, or `ANCHOR_LEVEL`. An older release did not keep it. */
  levels: v.optional(v.string()),
  /** Its `@documentlanguage`. */
  language: v.optional(v.string()),
  /** GNU's name and ours, for each file whose name had to change. */
  moved: v.array(v.tuple([v.string(), v.string()])),
})
export type Summary = v.InferOutput<typeof Summary>

export const ANCHOR_LEVEL = '-'
/** Deeper than any section. */
const WITHOUT_SECTION = 9

const levelOf = ({ element, unit }: Target): string | number =>
  element.type !== 'node' ? ANCHOR_LEVEL : unit.key === 'Top' ? 0 : (unit.node?.section?.level ?? WITHOUT_SECTION)

function describe({ regions, directory }: FrontMatter): string {
  if (regions.documentdescription) return paragraphsText(regions.documentdescription)
  const entries = directory.flatMap((block) => (block.type === 'menu' ? block.children : []))
  return paragraphsText(entries.find((entry) => entry.type === 'menuEntry')?.children ?? [])
}

export const summarize = perDocument((document): Summary => {
  const { addresses, fileNames } = planOf(document)
  const category = document.front.directory.find((block) => block.type === 'line')
  const targets = [...document.targets].map(([key, { element }]) => `${key}\t${addresses.get(element)?.file}`)
  const numbered = [...fileNames].filter(([, file]) => /-\d+\.html$/.test(file))
  return {
    title: proseText(manualFacts(document).title),
    description: describe(document.front),
    category: proseText(category?.children ?? []),
    // Only the documentation site takes a side on this.
    isSearchable: document.paging.caseSafe !== undefined,
    targets: targets.join('\n'),
    levels: [...document.targets.values()].map(levelOf).join(''),
    language: manualFacts(document).language,
    moved: numbered.flatMap(([key, file]): Summary['moved'] => (file === fileOf(key) ? [] : [[fileOf(key), file]])),
  }
})

/** The page of each node and anchor, by key. */
export const targetPages = perObject(({ targets }: Summary): ReadonlyMap<string, string> => {
  const lines = [...targets.matchAll(/([^\n]*)\t([^\t\n]*)/g)]
  return new Map(lines.map(([, key = '', page = '']) => [key, page]))
})

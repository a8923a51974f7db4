/** The data that pages load on demand. It comes as scripts, since nothing else loads from `file://`. */
import { ASSETS } from '../site.ts'

export type DefinitionData = readonly [name: string, id: string, category: string, signature: string, summary: string]
export type PlaceData = readonly [text: string, id: string]

/** What can be found by name on a page. */
export interface NamesData {
  readonly file: string
  readonly title: string
  readonly definitions: readonly DefinitionData[]
  readonly entries: readonly PlaceData[]
  readonly headings: readonly PlaceData[]
}

/** The text under one heading or definition. */
export type PassageData = readonly [id: string, heading: string, text: string]

export type OutlineData = Readonly<Record<string, readonly (readonly [file: string, number: string, title: string])[]>>

export interface SiteData {
  /** At the root: every folder that can be searched. That of the Markdown pages is empty; others end in a slash. */
  manuals: readonly { readonly folder: string; readonly title: string }[]
  outline: OutlineData
  names: readonly NamesData[]
  /** The passages of each page, in the order of `names`. */
  text: readonly (readonly PassageData[])[]
}

export const dataFile = (kind: keyof SiteData): string => `${ASSETS}/${kind}.js`

/** JSON that could not end a script element, were it ever put in one. */
export const toJson = (data: unknown): string => JSON.stringify(data).replace(/<(?=\/script|!--)/gi, '\\u003c')

/** What stands before and after some data in a script that leaves it in `texiData`. */
export const scriptAround = (kind: keyof SiteData): [string, string] => [`self.texiData={${kind}:`, '}\n']

export const dataScript = <Kind extends keyof SiteData>(kind: Kind, data: SiteData[Kind]): string =>
  scriptAround(kind).join(toJson(data))

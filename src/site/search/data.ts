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

/** A script that leaves its data in `texiData`. No text in it can end a script element, were it ever put in one. */
export const dataScript = (kind: keyof SiteData, json: string): string =>
  `self.texiData={${kind}:${json.replace(/<(?=\/script|!--)/gi, '\\u003c')}}\n`

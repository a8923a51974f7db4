import type { Output } from '../backends/backend.ts'
import type { Content } from '../backends/html/hast.ts'
import type { Tokenizer } from './code/highlight.ts'
import type { SiteDesign } from './design.ts'
import type { ManualAddresses } from './links/htmlxref.ts'
import type { LoadedStemmer } from './search/index-files.ts'
import type { SiteSettings } from './settings.ts'

/** The folder of the site, and of each manual, that holds styles, scripts and data. */
export const ASSETS = '_texi'

export interface MarkdownPage {
  /** From the folder of the configuration, as all paths here are. */
  readonly source: string
  /** What that file holds. */
  readonly text: string
  /** From the site's root. */
  readonly file: string
  readonly title: string
  readonly content: readonly Content[]
}

/** All that a documentation site is made from, other than its manuals. */
export interface Site {
  readonly settings: SiteSettings
  readonly safe: boolean
  /** The label of the older version that this is the site of. */
  readonly version?: string | undefined
  readonly design: SiteDesign
  readonly externalManuals: ManualAddresses
  /** Those that count only where neither the project nor the referring manual has an address. */
  readonly sharedManuals: ManualAddresses
  readonly pages: readonly MarkdownPage[]
  /** The images of the Markdown pages, by their path in the site. */
  readonly images: ReadonlyMap<string, Output>
  /** The copies that `settings.files` asks for, likewise. */
  readonly files: ReadonlyMap<string, Output>
  /** The path of one of a manual's files, unless it lies outside the project. */
  projectPath(path: string): string | undefined
  /** The day of the last commit to a file, as `2020-12-31`, if the settings ask for it and git knows. */
  lastChange?(projectPath: string): string | undefined
  // These load large libraries, so call them only when there is work for them.
  readonly tokenize: Tokenizer
  /** The names that `tokenize` knows. */
  codeLanguages(): readonly string[]
  /** Throws if it cannot read the TeX. */
  toMathMl(tex: string, displayMode: boolean): string
  /** That of a language such as `de` or `pt-BR`, if there is one. */
  stemmer(language: string): LoadedStemmer | undefined
  /** Whether a word of four or more small letters is in everyday English. */
  isCommonWord(word: string): boolean
  forwardingScript(): string
}

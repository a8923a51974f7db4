import type { Root } from 'hast'
import type { Backend, CommonOptions, Output } from '../backends/backend.ts'
import type { Handlers } from '../backends/derived/content.ts'
import { serialize } from '../backends/html/serialize.ts'
import type { Paging } from '../document/document.ts'
import type { Site } from './site.ts'
import type { Summary } from './summary.ts'

/** A manual that is being rendered as part of a site. */
export interface SiteManual {
  readonly name: string
  /** The formats in which it is built. */
  readonly formats: readonly string[]
  /** The files beside its pages that hold it in other formats. */
  readonly downloads?: readonly Omit<Download, 'read'>[] | undefined
  /**
   * Another manual, by its folder from the site's root: its name, or for another version a path such as
   * `versions/1.9/NAME`. Call it only inside a question, so that the page is rendered again when it changes.
   */
  neighbour(folder: string): Summary | undefined
  /** The manuals that by their names might be translations of this one. Likewise only for a question. */
  readonly relatedNames?: (() => readonly string[]) | undefined
}

export interface PublishedManual {
  readonly name: string
  readonly formats: readonly string[]
  readonly summary: Summary
  /** Its main file in each format other than HTML, which the site offers as a download. */
  readonly downloads?: readonly Download[]
  /** One of the files that its backend makes, by the path from its folder. */
  readonly readFile?: (path: string) => Output | undefined
}

export interface Download {
  readonly format: string
  readonly fileName: string
  read(): Output
}

export interface SiteOptions extends CommonOptions {
  /** Lets plugins replace handlers. */
  readonly wrapHandlers?: ((handlers: Handlers) => Handlers) | undefined
  readonly version: string
}

/** A page of the site itself. It stays a tree until it is written, since plugins may want it. */
export interface RootPage {
  readonly tree: Root
  /** The Markdown that the positions in the tree refer to. Its path is from the folder of the configuration. */
  readonly markdown?: { readonly source: string; readonly text: string } | undefined
}

export type RootFile = Output | RootPage

export const isRootPage = (file: RootFile): file is RootPage => typeof file !== 'string' && 'tree' in file

export const contentsOf = (file: RootFile): Output => (isRootPage(file) ? serialize(file.tree) : file)

/** Whether another version has a Markdown page, by its path from this version's root. */
export type PageTest = (path: string) => boolean

export type OlderVersion = Pick<Site, 'pages' | 'images'> & { readonly version: string }

/** Makes the HTML of several manuals into one site. */
export interface SiteTheme {
  readonly paging: Paging
  /** The backend for the files of one manual, which go in its own folder. */
  backend(manual: SiteManual, options: SiteOptions): Backend
  /** The files at the site's root, each made on demand. `manuals` is in order of name. */
  siteFiles(manuals: readonly PublishedManual[], hasPage?: PageTest): ReadonlyMap<string, () => RootFile>
  /** The same theme for an older version of the site, if it treats that in any way of its own. */
  forVersion?(version: OlderVersion): SiteTheme
  /** Its Markdown pages, from the site's root. */
  readonly pageFiles?: readonly string[]
  /** Changes with the files that all versions share, such as style sheets, and not with the Markdown pages. */
  readonly designDigest?: string
}

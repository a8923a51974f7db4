import type { Root } from 'hast'
import type { Backend, CommonOptions, Output } from '../backends/backend.ts'
import type { Handlers } from '../backends/derived/content.ts'
import { serialize } from '../backends/html/serialize.ts'
import type { Paging } from '../document/document.ts'
import type { Summary } from './summary.ts'

/** A manual that is being rendered as part of a site. */
export interface SiteManual {
  readonly name: string
  /** The formats in which it is built. */
  readonly formats: readonly string[]
  /** Another manual of the site. Call it only inside a question, so that the page is rendered again when it changes. */
  neighbour(name: string): Summary | undefined
}

export interface PublishedManual {
  readonly name: string
  readonly formats: readonly string[]
  readonly summary: Summary
  /** Its main file in each format other than HTML, which the site offers as a download. */
  readonly downloads?: readonly Download[]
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

/** Makes the HTML of several manuals into one site. */
export interface SiteTheme {
  readonly paging: Paging
  /** The backend for the files of one manual, which go in its own folder. */
  backend(manual: SiteManual, options: SiteOptions): Backend
  /** The files at the site's root, each made on demand. `manuals` is in order of name. */
  siteFiles(manuals: readonly PublishedManual[]): ReadonlyMap<string, () => RootFile>
}

import type { Backend, CommonOptions, Output } from '../backends/backend.ts'
import type { Handlers } from '../backends/derived/content.ts'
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

/** Makes the HTML of several manuals into one site. */
export interface SiteTheme {
  readonly paging: Paging
  /** The backend for the files of one manual, which go in its own folder. */
  backend(manual: SiteManual, options: SiteOptions): Backend
  /** The files at the site's root, each made on demand. `manuals` is in order of name. */
  siteFiles(manuals: readonly PublishedManual[]): ReadonlyMap<string, () => Output>
}

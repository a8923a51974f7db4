import type { Backend, CommonOptions, Output } from '../../backends/backend.ts'
import type { Document, Paging } from '../../document/document.ts'
import type { Invocation } from './invocation.ts'

/** What decides where a manual is written. */
export interface Target {
  readonly invocation: Invocation
  /** The manual's name, from `PREFIX`, from `@setfilename` or from its file. */
  readonly name: string
  /** The argument of `-o`, if it applies to this manual. */
  readonly output: string | undefined
}

/** A manual that has been read, and is to be written. */
export interface Job extends Target {
  readonly document: Document
  readonly options: CommonOptions & { readonly version: string }
}

export interface Conversion {
  readonly check?: Backend['check']
  /** Each path with its contents, made one at a time. The path `-` is standard output. */
  files(): Iterable<readonly [string, Output]>
  /** The files of an earlier run that this one no longer makes. */
  stale?(): readonly string[]
}

/** How one of makeinfo's formats is made. */
export interface Converter {
  /** How the manual is split into pages. It is needed before rendering, since messages may name pages. */
  paging?(target: Target): Paging
  prepare(job: Job): Conversion | Promise<Conversion>
}

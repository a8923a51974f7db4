/** What a lint rule is. Offsets here are within a stretch, as in the tree. */
import type { RuleCode } from '../diagnostics/rule-codes.ts'
import type { Document } from '../document/document.ts'
import type { Spot } from '../document/report.ts'
import type { PlacedStretch, Stretch } from '../syntax/stretch.ts'
import type { Range } from './source.ts'

export interface Edit extends Range {
  readonly text: string
}

export interface Remedy {
  readonly title: string
  readonly edits: readonly Edit[]
  /** The menu or node that it changes to suit the sections, which may differ between formats and manuals. */
  readonly subject?: number
  /** It may not be what the author meant, so an editor offers it and `--fix` does not make it. */
  readonly isGuess?: boolean
}

/** The remarks of a rule that have one cause, and that are shown as one. */
export interface Group {
  readonly key: string
  /** Ends the words "and 3 more like it". */
  readonly where: string
}

export interface Remark {
  readonly code: RuleCode
  readonly message: string
  readonly at: number
  readonly length?: number
  readonly hint?: string | undefined
  readonly fix?: Remedy | undefined
  /** Readers would hardly notice, so it is made only if the configuration gives its rule a level. */
  readonly isSlight?: boolean
  /** It is shown as one with its like from the same macro or, if no macro makes it, in the same file. */
  readonly folds?: { readonly macro: string | undefined }
}

export interface PlacedRemark extends Remark {
  readonly placed: PlacedStretch
  /** The places at which a build may report the same mistake. */
  readonly echoes?: readonly Spot[]
}

export interface OtherManuals {
  /** The editions of the project's manual of this name, each loaded when it is reached. */
  named(name: string, from: Document): Iterable<Document>
  /** The editions of all the project's manuals that read a file. */
  reading(path: string): Iterable<Document>
}

/** It sees one node's source and nothing else, so its remarks are kept until that is edited. */
export type LocalRule = (stretch: Stretch) => Iterable<Remark>
export type ManualRule = (document: Document, others: OtherManuals) => Iterable<PlacedRemark>

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text })
export const removal = ({ start, end }: Range): Edit => ({ start, end, text: '' })

import type { Settings } from '../../document/document.ts'
import type { Inlines } from '../../syntax/tree.ts'
import type { CommonOptions, RenderContext } from '../backend.ts'

/** GNU Texinfo's mistakes, which `texi makeinfo` copies. */
export interface DocbookMistakes {
  /** A space in `@w` is `&amp;#160;`, which readers see as those letters. */
  readonly escapesSpacesTwice?: boolean
  /** A part of a display that has no text, such as a comment between two blocks, makes an empty `<screen>`. */
  readonly emptyDisplays?: boolean
}

export interface DocbookOptions extends CommonOptions, DocbookMistakes {
  /** The name of the output, which is also the id of the book. */
  readonly fileName: string
  readonly version: string
}

/** How text is shown, given the commands around it. */
export interface Face {
  /** Quotes and dashes stay as typed. */
  readonly code?: boolean
  /** It is on the line of a definition, which is all code and needs no tags to say so. */
  readonly inSynopsis?: boolean
  readonly upperCase?: boolean
  readonly noBreak?: boolean
  /** The text is DocBook. */
  readonly raw?: boolean
  /** It is in a paragraph or a line, and not between blocks. */
  readonly inText?: boolean
  /** The element that holds lines of text, inside a display. */
  readonly display?: string
}

export class BookState {
  face: Face = {}
  settings: Settings = {}
  /** What the next paragraph starts with: the mark of an item, or the label of a quotation. */
  lead: Inlines = []
  /** The `@copying` text is being rendered, and so cannot be inserted again. */
  inCopying = false

  constructor(
    readonly context: RenderContext,
    readonly options: DocbookOptions,
  ) {}

  get language(): string | undefined {
    return this.settings.documentlanguage
  }

  /** Renders with some changes to the face. */
  with(changes: Face, render: () => string): string {
    const outer = this.face
    this.face = { ...outer, ...changes }
    const markup = render()
    this.face = outer
    return markup
  }

  /** Renders text that the commands around it do not reach, such as a footnote. */
  apart(render: () => string): string {
    const { face, lead } = this
    this.face = {}
    this.lead = []
    const markup = render()
    this.face = face
    this.lead = lead
    return markup
  }
}

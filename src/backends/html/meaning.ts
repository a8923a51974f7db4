/**
 * What an element of the content stands for. Renderers choose a meaning, and `markup.ts` turns it into GNU's tags and
 * classes. Markdown, PDF and the site switch on `kind`, so each fails to compile until it handles a new one.
 */
import type { ElementContent } from 'hast'
import type { NameOf } from '../../syntax/commands.ts'
import type { DefinitionForm, DefinitionLine } from '../../syntax/tree.ts'

declare module 'hast' {
  interface Element {
    /** Missing on plain HTML, such as an `<li>`, and on what a handler made or changed. Read it with `meaningOf`. */
    meaning?: Meaning | undefined
  }
}

/** A command that changes the font, or a piece of text that texi sets in a font of its own. */
export type Font =
  | Exclude<NameOf<'style'>, 'asis' | 'clicksequence' | 'w'>
  | 'verb'
  | 'titlefont'
  | 'kbdAsCode'
  | 'scInDisplay'
  | 'termInExample'
  | 'definedName'
  | 'dataType'
  | 'parameters'
  | 'typedParameters'

/** The blocks that keep their lines. The `small` commands count as their plain forms. */
export type DisplayKind = 'example' | 'lisp' | 'display' | 'format'

export type Alignment = 'flushleft' | 'flushright' | 'raggedright'

/** What a highlighter finds in code. */
export type TokenKind = 'comment' | 'string' | 'keyword' | 'name' | 'number' | 'literal'

export interface FootnoteText {
  readonly id: string
  /** The address of the place that calls the footnote. */
  readonly href: string
  readonly mark: string
  readonly content: ElementContent[]
}

/** The address of a link and the id of any element are in its `properties`, since later steps may change them. */
export type InlineMeaning =
  | { readonly kind: 'span' }
  | { readonly kind: 'font'; readonly name: Font }
  | { readonly kind: 'token'; readonly name: TokenKind }
  | { readonly kind: 'lineBreak' }
  | { readonly kind: 'link'; readonly name?: NameOf<'url'> }
  | { readonly kind: 'reference'; readonly name: NameOf<'reference'> }
  | { readonly kind: 'externalReference'; readonly manual: string }
  /** A link to a section. If there is a `number`, the first child shows it. */
  | { readonly kind: 'contentsLink'; readonly number: string }
  | { readonly kind: 'permalink' }
  | {
      readonly kind: 'image'
      readonly src: string
      readonly alt: string
      /** TeX's dimensions, as typed. */
      readonly width: string | undefined
      readonly height: string | undefined
    }
  /** The children are LaTeX. */
  | { readonly kind: 'math' }
  /** A footnote's text, in the place where it is called. */
  | { readonly kind: 'footnote'; readonly number: number | string }
  /** The category of a definition. `label` is its text alone, without the punctuation that HTML puts after it. */
  | { readonly kind: 'category'; readonly label: ElementContent[]; readonly endsLine: boolean }
  | { readonly kind: 'indexPlace' }

export type BlockMeaning =
  | { readonly kind: 'division' }
  | { readonly kind: 'paragraph'; readonly alignment: Alignment | undefined }
  | {
      readonly kind: 'heading'
      /** The N of `<hN>`. */
      readonly rank: number
      readonly name?: NameOf<'section' | 'heading'> | 'node' | 'index-initial' | undefined
      /** The command in the source, if the section was raised or lowered. */
      readonly writtenAs?: NameOf<'section'> | undefined
      /** Such as `2.1`. If there is one, the title's first child shows it. */
      readonly number?: string
    }
  /** A section's title without its number, for a format that numbers and ranks it itself. */
  | { readonly kind: 'section'; readonly level: number; readonly number: string; readonly command: string }
  | {
      readonly kind: 'display'
      readonly name: DisplayKind
      readonly isSmall: boolean
      readonly labels: readonly string[]
    }
  | {
      readonly kind: 'preformatted'
      readonly name: DisplayKind | 'verbatim' | 'exdent' | 'menu-comment' | undefined
    }
  /** The children are LaTeX. */
  | { readonly kind: 'displayMath' }
  | { readonly kind: 'quotation' | 'indented'; readonly isSmall: boolean }
  | { readonly kind: 'aligned'; readonly alignment: Alignment | 'center' }
  | { readonly kind: 'group' }
  | { readonly kind: 'cartouche' }
  /** `mark` is the text of the bullet. `glyph` is set if the author asked for `@bullet` or `@minus`. */
  | { readonly kind: 'itemize'; readonly mark: string; readonly glyph?: 'bullet' | 'minus' }
  /** `numbering` is `1`, `a` or `A`. */
  | { readonly kind: 'enumerate'; readonly start: number; readonly numbering: string }
  | { readonly kind: 'terms'; readonly name: NameOf<'table'> | 'listoffloats' }
  /** `widths` are percentages of the line. There are none if the columns have prototypes. */
  | { readonly kind: 'multitable'; readonly widths: readonly number[] }
  | { readonly kind: 'definition'; readonly name: NameOf<'definition'>; readonly form: DefinitionForm | undefined }
  | { readonly kind: 'definitionLine'; readonly name: DefinitionLine['name']; readonly form: DefinitionForm }
  | { readonly kind: 'float' }
  /** `source` is the command that the text comes from, if there is more than the float's number. */
  | { readonly kind: 'caption'; readonly source: 'caption' | 'shortcaption' | undefined }
  | { readonly kind: 'titlePageLine'; readonly name: 'title' | 'subtitle' | 'author' }
  /** Vertical space. `amount` is in `em`, or in `fr` for a share of what is left of the page. */
  | { readonly kind: 'space'; readonly amount: string }
  | { readonly kind: 'rule' }
  | { readonly kind: 'index'; readonly name?: string }
  | { readonly kind: 'indexInitial' }
  | { readonly kind: 'indexLine'; readonly depth: number }
  | { readonly kind: 'contents'; readonly isNumbered: boolean }
  | { readonly kind: 'subsections' }
  | { readonly kind: 'footnotes'; readonly title: string; readonly notes: readonly FootnoteText[] }

export type Meaning = InlineMeaning | BlockMeaning

export type MeaningOf<Kind extends Meaning['kind']> = Meaning & { readonly kind: Kind }

const INLINE_KINDS: Record<InlineMeaning['kind'], true> = {
  span: true,
  font: true,
  token: true,
  lineBreak: true,
  link: true,
  reference: true,
  externalReference: true,
  contentsLink: true,
  permalink: true,
  image: true,
  math: true,
  footnote: true,
  category: true,
  indexPlace: true,
}

export const isInline = (meaning: Meaning): meaning is InlineMeaning => meaning.kind in INLINE_KINDS

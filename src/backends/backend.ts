import type { ElementContent, Root as HtmlRoot } from 'hast'
import type { Root as MarkdownRoot } from 'mdast'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { Document } from '../document/document.ts'
import type { Block, BlockOf, Blocks, Inline, InlineOf, Inlines } from '../syntax/tree.ts'

/** A pure function of the document. Answers are compared, so they hold only plain data, maps, sets and dates. */
export type Question<Subject, Answer> = (document: Document, subject: Subject) => Answer

/** Says whether something that was looked up is still so in another version of the document. */
export type Fact = (document: Document) => boolean

/** A renderer's only view of the document. What it asks is noted, to know later whether to render again. */
export interface RenderContext {
  ask<Subject, Answer>(question: Question<Subject, Answer>, subject: Subject): Answer
  /** Renders a part of an output, or reuses it from `memo` if all that the part asked is still so. */
  part<Value>(memo: Memo<Value>, key: string, render: (context: RenderContext) => Value): Value
}

/** Parts rendered earlier, by key. */
export type Memo<Value> = Map<string, { readonly value: Value; readonly facts: readonly Fact[] }>

export type Output = string | Uint8Array

export interface Backend {
  /** The formats whose conditionals hold, such as `html` for `@ifhtml`. */
  readonly formats: readonly string[]
  /** Of conditionals that stand side by side, it takes the best branch for this medium. */
  readonly fallbacks?: 'screen' | 'print'
  /** The tree that it gets has `comment` elements. */
  readonly keepsComments?: boolean
  /** A digest of what its output takes from this machine, such as fonts. When it changes, cached output is stale. */
  readonly environment?: string
  /** The files that it makes of a document, as relative paths with `/`. */
  outputs(document: Document): readonly string[]
  /** Makes any one of those files. A string is written as UTF-8. */
  render(path: string, context: RenderContext): Output
  /** For plugins: a page as a new tree, in place of `render`. Undefined for a file that is not a page. */
  htmlTree?(path: string, context: RenderContext): HtmlRoot | undefined
  markdownTree?(path: string, context: RenderContext): MarkdownRoot | undefined
  /** For a format of one text file: the part of it that each unit makes, by the unit's key. */
  units?(context: RenderContext): ReadonlyMap<string, Uint8Array>
  /** What is wrong with the document for this format alone. */
  check?(document: Document): readonly Diagnostic[]
}

export interface HandlerTools {
  /** Renders some of the element's parts. */
  inlines(elements: Inlines): ElementContent[]
  blocks(elements: Blocks): ElementContent[]
  /** Renders the element as it would have been. */
  original(): ElementContent[]
}

export type Handler<Element> = (element: Element, tools: HandlerTools) => ElementContent | ElementContent[]
export type ElementHandlers = { [Type in Inline['type']]?: Handler<InlineOf<Type>> } & {
  [Type in Block['type']]?: Handler<BlockOf<Type>>
}

/** What a backend is told of the manual that it is made for. */
export interface BackendSetup {
  /** The manual's name. */
  readonly name: string
  /** The file that a reader starts with. */
  readonly fileName: string
  /** The date for `@today`. */
  readonly today: Date
  /** The address of each other manual's pages. Without one, a reference to that manual is not a link. */
  readonly manuals?: ReadonlyMap<string, string> | undefined
  /** Those of the configuration. */
  readonly handlers?: ElementHandlers | undefined
}

/** An encoding for output other than UTF-8. */
export interface Encoding {
  readonly name: string
  encode(text: string): Uint8Array
  canEncode(text: string): boolean
}

/** The options that the built-in backends share. */
export interface CommonOptions {
  /** The default is UTF-8. */
  readonly encoding?: Encoding | undefined
  /** The date for `@today`. */
  readonly today: Date
  /** Stands in for the number of every footnote. */
  readonly footnoteMark?: string | undefined
  /** The marks around `@samp` and the like. */
  readonly quotes?: { readonly open?: string | undefined; readonly close?: string | undefined }
  /** The width of Info and plain text. The default is 72. */
  readonly fillColumn?: number | undefined
  /** Images are among the outputs, and are referred to there. */
  readonly copyImages?: boolean
}

/**
 * The syntax tree: plain data, never changed after parsing. Its parts are called *elements*; a *node* is always a
 * Texinfo `@node`.
 */
import type { DefinitionName, NameOf } from './commands.ts'
import type { AccentName, GlyphName } from './glyphs.ts'

interface Element<Type extends string> {
  readonly type: Type
  /** Where it starts, as an offset into its stretch of source. What a macro made lies at the macro's call. */
  readonly at: number
  /**
   * Where it ends, without the white space after it. What a macro made ends with the macro's call. It is missing in a
   * run that only converts, and from an element that was implied and not typed.
   */
  readonly end?: number
  /** Only where the format `xml` holds. */
  readonly typed?: Typed
}

/** A command as it was typed. See `transcript.ts`. */
export interface Typed {
  readonly name: string
  /** Those in braces or on its line, as far as they were parsed. */
  readonly arguments: readonly Inlines[]
  /** The rest of its line, if that was not parsed. */
  readonly line?: string
  /** The lines up to its `@end`, if they were not parsed. */
  readonly body?: string
  readonly blocks?: Blocks
}

export type Inlines = readonly Inline[]
export type Blocks = readonly Block[]

/** The name of a node, anchor or float, where it is declared or referred to. */
export interface Name {
  readonly children: Inlines
  /** Two names mean the same place if their keys are equal. */
  readonly key: string
  /** The `(manual)` part of a name in another manual. */
  readonly manual: Inlines | undefined
}

// Inline elements

export interface Text extends Element<'text'> {
  readonly value: string
}

export interface Style extends Element<'style'> {
  readonly name: NameOf<'style'>
  /** What stands for it in ids, if not its text. On a command's line, `@inlinefmt{html, …}` is an `@asis` with `html` here. */
  readonly idText?: string
  readonly children: Inlines
}

export interface Glyph extends Element<'glyph'> {
  readonly name: GlyphName
}

export interface Accent extends Element<'accent'> {
  readonly name: AccentName
  readonly children: Inlines
}

/** A one-character command that steers spacing or line breaking. `@TAB` and `@NEWLINE` become `@SPACE`. */
export interface Control extends Element<'control'> {
  readonly name: Exclude<NameOf<'control'>, '\t' | '\n'>
}

export type Break = Element<'break'>

export interface Unicode extends Element<'unicode'> {
  readonly value: string
  /** The code point as typed. Ids and sort keys are made of it. */
  readonly digits?: string
}

export interface Verb extends Element<'verb'> {
  readonly value: string
}

export interface Enclosure extends Element<'enclosure'> {
  readonly before: string
  readonly after: string
  readonly children: Inlines
}

export interface Reference extends Element<'reference'> {
  readonly name: NameOf<'reference'>
  readonly target: Name
  /** The target as typed. */
  readonly written: Inlines
  readonly label: Inlines
  readonly title: Inlines
  readonly manual: Inlines
  readonly printedManual: Inlines
  /** A comma or a period follows it in the source. */
  readonly isPunctuated?: boolean
}

export interface Url extends Element<'url'> {
  readonly name: NameOf<'url'>
  readonly address: Inlines
  readonly label: Inlines
  readonly replacement: Inlines
}

export interface Abbreviation extends Element<'abbreviation'> {
  readonly name: NameOf<'abbreviation'>
  readonly children: Inlines
  readonly meaning: Inlines
}

export interface Footnote extends Element<'footnote'>, InRegion {
  /** How many of the landmarks after it lie inside it. */
  readonly holds?: number
  readonly children: Blocks
}

/** `@inlineraw` for the format in hand. */
export interface InlineRaw extends Element<'inlineRaw'> {
  readonly children: Inlines
}

// Elements that may stand inside a paragraph or between two

interface InRegion {
  /** The region that it stands in, such as `copying`, and that may be shown any number of times. */
  readonly region?: string | undefined
}

export interface Anchor extends Element<'anchor'>, InRegion {
  readonly name: Name
  readonly label: Inlines
}

export interface Image extends Element<'image'>, InRegion {
  readonly file: string
  readonly width: string
  readonly height: string
  readonly alt: Inlines
  readonly extension: string
}

export interface IndexTerm {
  readonly children: Inlines
  readonly sortAs: string | undefined
}

export interface IndexEntry extends Element<'indexEntry'>, InRegion {
  readonly index: string
  /** The main term, then those of each `@subentry`. */
  readonly terms: readonly IndexTerm[]
  /** The characters that do not count in sorting it, as flags such as `txiindexhyphenignore` ask. */
  readonly sortIgnores: string
  readonly see: { readonly name: 'seeentry' | 'seealso'; readonly children: Inlines } | undefined
}

/** A block such as `@html`, for the format in hand. */
export interface Raw extends Element<'raw'> {
  readonly format: NameOf<'raw'>
  readonly children: Blocks
}

export interface Setting extends Element<'setting'> {
  readonly name: NameOf<'setting' | 'switch'>
  readonly value: string
}

export interface Metadata extends Element<'metadata'> {
  readonly name: NameOf<'metadata'>
  readonly children: Inlines
}

export interface TitleFont extends Element<'titleFont'> {
  readonly children: Inlines
}

/** Only where comments are asked for. */
export interface Comment extends Element<'comment'> {
  readonly name: NameOf<'comment'>
  /** The rest of the line, as typed. */
  readonly value: string
  /** It stood at the end of another command's line, and comes after that command's arguments. */
  readonly trails: boolean
  /** Only where the format `man` holds: the blocks that follow belong to this part of a man page. */
  readonly man?: ManPart
}

export interface ManPart {
  /** As the comment names it, such as `SEEALSO`. It is empty where each chapter is a section. */
  readonly section: string
  /** The word for the page, in a file that has several. */
  readonly page: string | undefined
  readonly source: ManSource
}

/** The top file, or an included one that names a man page of its own. */
export interface ManSource {
  readonly path: string
  readonly isTop: boolean
  /** From a `@setfilename` and a `@settitle` inside `@ignore`. */
  readonly fileName: string | undefined
  readonly title: Inlines | undefined
  readonly titles: readonly ManTitle[]
}

/** A `@c man title` comment. */
export interface ManTitle {
  readonly key: string
  readonly name: string
  readonly description: Inlines
}

/** A command that leaves nothing else in the tree, such as `@set`. Only where the format `xml` holds. */
export interface Directive extends Element<'directive'> {
  readonly typed: Typed
}

/** Source that has no effect: the header for TeX, or white space before a command. Only where the format `xml` holds. */
export interface Skipped extends Element<'skipped'> {
  readonly value: string
  readonly isHeader: boolean
}

/** What says how the source was typed, and shows nothing to a reader. */
export type Trivia = Comment | Directive | Skipped

export type Neutral = TitleFont | Anchor | Image | IndexEntry | Raw | Setting | Metadata | Break | Trivia

export type Inline =
  | Text
  | Style
  | Glyph
  | Accent
  | Control
  | Unicode
  | Verb
  | Enclosure
  | Reference
  | Url
  | Abbreviation
  | Footnote
  | InlineRaw
  | Neutral

// Block elements

export interface Paragraph extends Element<'paragraph'> {
  readonly indent: NameOf<'indent'> | undefined
  /** The white space before the first word, for `@paragraphindent asis`. */
  readonly leading: string
  /** It is only the stand-in for a flag that has no value, which GNU Texinfo sets apart from the text after it. */
  readonly isStandIn?: boolean
  readonly children: Inlines
}

/** Text whose lines are kept, in a display or a menu. */
export interface Preformatted extends Element<'preformatted'> {
  readonly children: Inlines
}

export interface Blank extends Element<'blank'> {
  /** Those that stood on the line, with any space between them. */
  readonly formFeeds?: string
}

/** The white space after an image, a title or a line break that stands outside any paragraph, or form feeds there. */
export interface LineEnd extends Element<'lineEnd'> {
  /** What comes instead of the end of the line, if the line goes on. */
  readonly spaces?: string
}

export interface Node extends Element<'node'> {
  readonly name: Name
  /** Next, previous and up, if the line gives pointers at all. */
  readonly pointers: readonly (Name | undefined)[] | undefined
}

export interface Section extends Element<'section'> {
  readonly name: NameOf<'section'>
  readonly children: Inlines
}

export interface Heading extends Element<'heading'> {
  readonly name: NameOf<'heading'>
  readonly children: Inlines
}

export interface Line extends Element<'line'> {
  readonly name: NameOf<'line'>
  readonly children: Inlines
}

export interface Space extends Element<'space'> {
  readonly lines: number
}

export interface Pagination extends Element<'pagination'> {
  readonly name: NameOf<'pagination'>
  /** The argument of `@need` or `@vskip`, as typed. */
  readonly amount?: string
}

/** Asks for something that is written elsewhere, or generated. */
export interface Insertion extends Element<'insertion'> {
  readonly name: Exclude<NameOf<'insertion'>, 'summarycontents'>
}

export interface PrintIndex extends Element<'printIndex'> {
  readonly index: string
}

export interface FloatList extends Element<'floatList'> {
  readonly kind: string
}

export interface Display extends Element<'display'> {
  readonly name: NameOf<'display'>
  /** The arguments of `@example`; by convention the first is a language. */
  readonly labels: readonly string[]
  readonly children: Blocks
}

export interface Quotation extends Element<'quotation'> {
  readonly name: NameOf<'quotation'>
  readonly label: Inlines
  readonly authors: readonly Inlines[]
  readonly children: Blocks
}

export interface Container extends Element<'container'> {
  readonly name: NameOf<'container'>
  readonly title: Inlines
  readonly children: Blocks
}

/** Text that is not shown where it stands. */
export interface Region extends Element<'region'> {
  readonly name: NameOf<'region'>
  readonly children: Blocks
}

export interface Verbatim extends Element<'verbatim'> {
  readonly value: string
}

export interface DisplayMath extends Element<'displayMath'> {
  readonly children: Inlines
}

export interface Item extends Element<'item'> {
  readonly children: Blocks
}

export interface List extends Element<'list'> {
  readonly name: NameOf<'list'>
  /** The mark of `@itemize`. */
  readonly mark: Inlines
  /** The first number or letter of `@enumerate`. */
  readonly start: string
  readonly preface: Blocks
  readonly children: readonly Item[]
}

export interface Term extends Element<'term'> {
  /** It was typed as `@itemx`. */
  readonly continues?: boolean
  /** The text of the `@item` or `@itemx` line, inside the table's formatting command. */
  readonly children: Inlines
  readonly entry: IndexEntry | undefined
  /** Index entries and empty lines just before the line. */
  readonly preface: Blocks
  /** The index entries on the very next lines. */
  readonly following: readonly IndexEntry[]
}

export interface TableEntry extends Element<'tableEntry'> {
  readonly terms: readonly Term[]
  readonly children: Blocks
}

export interface Table extends Element<'table'> {
  readonly name: NameOf<'table'>
  readonly preface: Blocks
  readonly children: readonly TableEntry[]
}

export interface Row extends Element<'row'> {
  readonly heading: boolean
  readonly children: readonly Item[]
}

export interface Multitable extends Element<'multitable'> {
  /** Each column is a fraction of the line, or as wide as a prototype. */
  readonly columns: readonly (number | Inlines)[]
  readonly preface: Blocks
  readonly children: readonly Row[]
}

export type DefinitionForm =
  | 'deffn'
  | 'defvr'
  | 'deftp'
  | 'defcv'
  | 'defop'
  | 'deftypefn'
  | 'deftypevr'
  | 'deftypecv'
  | 'deftypeop'
  | 'defline'
  | 'deftypeline'

/** A part of some inlines. Each character of their own text counts one, and so does each other element. */
export interface Group {
  readonly from: number
  readonly to: number
  /** It is a character such as `@&`, and was not in braces. */
  readonly isEscape?: boolean
}

export interface DefinitionLine extends Element<'definitionLine'> {
  readonly name: DefinitionName | NameOf<'definitionLine'>
  /** The general command that `name` is short for. */
  readonly form: DefinitionForm
  /** A string is a category that the command implies, and is to be translated. */
  readonly category: Inlines | string
  readonly owner: Inlines
  readonly dataType: Inlines
  readonly defined: Inlines
  readonly parameters: Inlines
  /** The parts of `parameters` that are each one word whatever they hold: groups in braces, and escaped characters. */
  readonly groups?: readonly Group[] | undefined
  /** No space comes before the parameters, as the flag `txidefnamenospace` asks for those in brackets. */
  readonly tight: boolean
  readonly entry: IndexEntry | undefined
}

export interface Definition extends Element<'definition'> {
  readonly name: NameOf<'definition'>
  readonly children: readonly (DefinitionLine | Block)[]
}

export interface MenuEntry extends Element<'menuEntry'> {
  readonly label: Inlines | undefined
  readonly target: Name
  /** The punctuation and white space around the label and the target, as typed. */
  readonly punctuation: { readonly before: string; readonly between: string; readonly after: string }
  /** The target as typed. */
  readonly written: Inlines
  readonly children: Blocks
}

export interface Menu extends Element<'menu'> {
  readonly name: NameOf<'menu'>
  /** It stands inside another block, so it is not its node's menu. */
  readonly nested?: boolean
  readonly children: readonly (MenuEntry | Block)[]
}

export interface Float extends Element<'float'>, InRegion {
  readonly kind: Name
  readonly name: Name | undefined
  readonly caption: Blocks | undefined
  readonly shortCaption: Blocks | undefined
  readonly children: Blocks
}

export type Block =
  | Paragraph
  | Preformatted
  | Blank
  | LineEnd
  | Node
  | Section
  | Heading
  | Line
  | Space
  | Pagination
  | Insertion
  | PrintIndex
  | FloatList
  | Display
  | Quotation
  | Container
  | Region
  | Verbatim
  | DisplayMath
  | List
  | Table
  | Multitable
  | Definition
  | Menu
  | Float
  | Neutral

export type BlockOf<Type extends Block['type']> = Extract<Block, { type: Type }>
export type InlineOf<Type extends Inline['type']> = Extract<Inline, { type: Type }>

// Declarations, which have no place in the text

export interface IndexDeclaration extends Element<'indexDeclaration'> {
  readonly index: string
  readonly code: boolean
}

export interface IndexMerge extends Element<'indexMerge'> {
  readonly from: string
  readonly to: string
  readonly code: boolean
}

/** The elements that matter beyond their own place. The parser lists them, so that nobody has to walk the tree. */
export type Landmark =
  | Node
  | Section
  | Heading
  | Anchor
  | Float
  | IndexEntry
  | Reference
  | Footnote
  | Image
  | Menu
  | Region
  | Line
  | Setting
  | Metadata
  | Insertion
  | PrintIndex
  | IndexDeclaration
  | IndexMerge

export const isTrivia = (element: Block | Inline): element is Trivia =>
  element.type === 'comment' || element.type === 'directive' || element.type === 'skipped'

export function textElement(value: string, at: number, end: number | undefined): Text {
  return end === undefined ? { type: 'text', at, value } : { type: 'text', at, end, value }
}

export const NOTHING: readonly never[] = []

/** An array that has grown keeps room for many more items. In a tree of small arrays, that is most of the memory. */
export function compact<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NOTHING : items.slice()
}

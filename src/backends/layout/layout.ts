import type { Settings } from '../../document/document.ts'
import type { Footnote, Image, IndexEntry, Inline, Reference } from '../../syntax/tree.ts'
import type { CommonOptions, RenderContext } from '../backend.ts'
import { Filler } from './filler.ts'
import type { ReferenceParts } from './references.ts'
import { Sheet } from './sheet.ts'
import { UnfilledWriter, type Writer } from './writer.ts'

const FILL_COLUMN = 72
export const INDENT_STEP = 5
export const NO_LIMIT = 1_000_000_000

export interface LayoutOptions extends CommonOptions {
  /** Texinfo's quotes and dashes become those of a typesetter. By default they stay ASCII. */
  readonly curlyQuotes?: boolean
  /** Glyphs such as `@bullet` are spelt in ASCII. */
  readonly asciiGlyphs?: boolean
}

/** What Info and plain text do differently. */
export interface Dialect {
  /** Menus are shown, and the index is marked as one. */
  readonly isInfo: boolean
  readonly options: LayoutOptions
  reference(layout: Layout, element: Reference, parts: ReferenceParts, next: Inline | undefined): void
  image(layout: Layout, element: Image, standsAlone: boolean): void
}

/** How text is shown, given the commands around it. */
export interface Face {
  readonly code: boolean
  readonly upperCase: boolean
  /** No quotes around code, as in a node's name. */
  readonly bare: boolean
  /** Inside a code style or a code display, where another code style needs no quotes. */
  readonly quoted: boolean
}

export function asCode({ upperCase, bare, quoted }: Face, changes?: Partial<Pick<Face, 'bare' | 'quoted'>>): Face {
  return { code: true, upperCase, bare: changes?.bare ?? bare, quoted: changes?.quoted ?? quoted }
}

export const PROSE: Face = { code: false, upperCase: false, bare: false, quoted: false }
export const FILE_NAME: Face = { code: true, upperCase: false, bare: false, quoted: true }
export const NAME: Face = { code: true, upperCase: false, bare: true, quoted: false }

/** Where blocks go, given the blocks around them. */
export interface Frame {
  readonly indent: number
  /** That of the enclosing block, for `@exdent`. */
  readonly outerIndent: number
  readonly width: number
  /** Directly in a node, where paragraphs get their first line indented. */
  readonly topLevel: boolean
  readonly preformatted: boolean
  readonly inCell: boolean
  readonly flush: 'left' | 'right' | undefined
}

const TOP_FRAME: Frame = {
  indent: 0,
  outerIndent: 0,
  width: FILL_COLUMN,
  topLevel: true,
  preformatted: false,
  inCell: false,
  flush: undefined,
}

export interface EntryPlace {
  /** The key of its unit. For an entry in `@copying`, that is where the text was inserted. */
  readonly unit: string
  readonly line: number
  /** It is in the node of separate footnotes that follows its own. */
  readonly inFootnotes: boolean
}

/** The state of the laying out of one unit. */
export class Layout {
  writer: Writer
  face = PROSE
  readonly topFrame: Frame
  frame: Frame
  /** Paragraphs and blocks since the last heading. */
  paragraphs = 0
  footnoteCount = 0
  readonly footnotes: { readonly element: Footnote; readonly number: number }[] = []
  /** The node's name as Info writes it. */
  nodeName = ''
  unitKey = ''
  /** The text is one that is shown elsewhere too, so its anchors, index entries and footnotes do not count here. */
  repeating = false
  /** A cross-reference is being drawn, so one inside it must not look up its target, which could lead back. */
  inReference = false
  /** Where an index entry of an earlier unit fell. */
  placeOf: (entry: IndexEntry) => EntryPlace | undefined = () => undefined
  /** How many lines lie before this unit's sheet, where the count does not start anew. */
  firstLine = 0

  constructor(
    readonly context: RenderContext,
    readonly dialect: Dialect,
    public sheet: Sheet,
    public settings: Settings,
  ) {
    this.writer = new UnfilledWriter(sheet, 0)
    const { fillColumn } = dialect.options
    this.topFrame = fillColumn ? { ...TOP_FRAME, width: fillColumn } : TOP_FRAME
    this.frame = this.topFrame
  }

  get language(): string | undefined {
    return this.settings.documentlanguage
  }

  filler(indent: number, nextIndent: number, width = this.frame.flush ? NO_LIMIT : this.frame.width): Filler {
    return new Filler(this.sheet, width, indent, nextIndent, this.settings.frenchspacing === 'on')
  }

  /** A writer that makes each run of spaces one, and breaks no line. */
  lineWriter(indent: number): Filler {
    return new Filler(this.sheet, NO_LIMIT, indent, indent, true)
  }

  /**
   * Starts a line with the mark of an item or the label of a quotation. GNU counts twice what stood on the line
   * before, so the first line of a list that starts an item is shorter.
   */
  lead(indent: number, draw: () => void): void {
    const { column } = this.sheet
    this.writer = this.lineWriter(indent)
    draw()
    this.sheet.column += column
  }

  within(changes: Partial<Frame>, draw: () => void): void {
    const { frame } = this
    // Spelt out, since spreading objects of many shapes is slow.
    this.frame = {
      indent: changes.indent ?? frame.indent,
      outerIndent: changes.outerIndent ?? frame.outerIndent,
      width: changes.width ?? frame.width,
      topLevel: changes.topLevel ?? frame.topLevel,
      preformatted: changes.preformatted ?? frame.preformatted,
      inCell: changes.inCell ?? frame.inCell,
      flush: 'flush' in changes ? changes.flush : frame.flush,
    }
    draw()
    this.frame = frame
  }

  /** Draws what is not code even inside an example, as a heading or a caption. */
  inProse(draw: () => void): void {
    const { face } = this
    this.face = PROSE
    draw()
    this.face = face
  }

  indented(columns: number, draw: () => void): void {
    const { indent, outerIndent } = this.frame
    this.within({ indent: indent + columns, outerIndent: columns > 0 ? indent : outerIndent, topLevel: false }, draw)
  }

  /** Lays something out on a sheet of its own. */
  aside(draw: () => void): Sheet {
    const { sheet, writer } = this
    const own = new Sheet()
    this.sheet = own
    draw()
    this.sheet = sheet
    this.writer = writer
    return own
  }

  repeated<Result>(draw: () => Result): Result {
    const { repeating } = this
    this.repeating = true
    const result = draw()
    this.repeating = repeating
    return result
  }
}

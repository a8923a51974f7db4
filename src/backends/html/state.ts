import type { Settings } from '../../document/document.ts'
import type { Footnote, Inlines, Landmark } from '../../syntax/tree.ts'
import type { CommonOptions, RenderContext } from '../backend.ts'
import type { BlockHandlers } from './blocks.ts'
import { type Content, raw, text } from './hast.ts'
import type { InlineHandlers } from './inlines.ts'
import type { Alignment, DisplayKind } from './meaning.ts'
import type { Address } from './plan.ts'
import { idFor } from './questions.ts'
import type { Theme } from './theme.ts'

export interface HtmlOptions extends CommonOptions {
  readonly theme: Theme
  /** Pages are strings. Otherwise they are bytes, which is quicker where they go to a file. */
  readonly asStrings?: boolean
  /** An image whose name is a URL is shown from there. GNU's pages take it for a missing file. */
  readonly remoteImages?: boolean
  /** Replace the rendering of some types of element. */
  readonly handlers?: { readonly inline?: Partial<InlineHandlers>; readonly block?: Partial<BlockHandlers> }
  /** The version of texi, for the `generator` of each page. */
  readonly version: string
  /** The address of another manual: a folder, with its `/`, or one page. The default is GNU's: `../NAME_html/`. */
  readonly manualUrl?: (manual: string, context: RenderContext) => string | undefined
  /** A pointer to `(dir)` is a link as to any manual, as in GNU's pages, though mostly nothing is there. */
  readonly linksToDir?: boolean
  /** As in GNU's pages, an index entry or anchor before a multitable's first row makes an empty row. */
  readonly emptyFirstRow?: boolean
  /** As in GNU's pages, an `@item` without text makes an empty term. */
  readonly emptyTerms?: boolean
  /** Where the Top node's Up pointer leads. */
  readonly topUp?: { readonly href: string; readonly label: string } | undefined
  /** The first page starts with the whole `@titlepage`, or with one line. By default it has neither. */
  readonly title?: 'page' | 'line' | undefined
  /** A page is titled after its section, not after its node. */
  readonly sectionTitles?: boolean
  /** A menu entry shows the title of its section, not its own label. */
  readonly titlesInMenus?: boolean
  /** The N of the `<hN>` that chapters get. The default is 2. */
  readonly chapterTagLevel?: number | undefined
  /** What leads to a section's subsections: by default a list of them, else its menu, or nothing. */
  readonly menus?: 'menu' | 'menu_no_detailmenu' | 'nomenu' | undefined
}

/** How text is shown, given the commands around it. */
export interface Face {
  /** Quotes and dashes stay as typed. */
  readonly code: boolean
  readonly math: boolean
  readonly upperCase: boolean
  readonly noBreak: boolean
  /** The text is HTML. */
  readonly raw: boolean
}

export const PROSE: Face = { code: false, math: false, upperCase: false, noBreak: false, raw: false }
export const CODE: Face = { code: true, math: false, upperCase: false, noBreak: false, raw: false }

/** The state of the rendering of one page. */
export class PageState {
  face = PROSE
  settings: Settings = {}
  /** The kind of the surrounding block, if it keeps its lines. */
  display: DisplayKind | 'menu-comment' | undefined
  alignment: Alignment | undefined
  inTitlePage = false
  /** Only the text of what is rendered will be used, so a reference cannot be a link. */
  inString = false
  /** The label of a quotation, until a paragraph has taken it. */
  lead: Content[] | undefined
  /** The id of the node being rendered. */
  nodeId = ''
  /** The text is shown elsewhere too, so it gets no ids and no footnotes here. */
  repeating = false
  /** The titles and names being rendered, outermost first. */
  readonly titles: Inlines[] = []
  /** How many references inside titles have shown another title. */
  nestedTitles = 0
  /** `file` is the page that refers to a footnote, if it is not this one. */
  readonly footnotes: { readonly element: Footnote; readonly number: number; readonly file?: string }[] = []

  constructor(
    readonly context: RenderContext,
    readonly options: HtmlOptions,
    readonly file: string,
  ) {}

  get language(): string | undefined {
    return this.settings.documentlanguage
  }

  idOf(element: Landmark | undefined): string | undefined {
    return element && !this.repeating ? this.context.ask(idFor, element) : undefined
  }

  href({ file, id, startsPage }: Address & { readonly startsPage?: boolean }): string {
    if (file === this.file) return `#${id}`
    return startsPage || !id ? file : `${file}#${id}`
  }

  /** In a title that is repeated, GNU links to a page by its name even from that page. */
  hrefInTitle(address: Address & { readonly startsPage: boolean }): string {
    return address.startsPage ? address.file : this.href(address)
  }

  quoted(content: Content[]): Content[] {
    const { open, close } = this.options.quotes ?? {}
    // Quotation marks from the options are HTML, such as `&laquo;`.
    return [open === undefined ? text('‘') : raw(open), ...content, close === undefined ? text('’') : raw(close)]
  }

  /** Renders a paragraph's text, with the pending label of a quotation or caption before it. */
  led(render: () => Content[]): Content[] {
    const { lead } = this
    this.lead = undefined
    return lead ? [...lead, ...render()] : render()
  }

  withFace<Result>(face: Face, render: () => Result): Result {
    const outer = this.face
    this.face = face
    const result = render()
    this.face = outer
    return result
  }

  repeated<Result>(face: Face, render: () => Result): Result {
    const { repeating } = this
    this.repeating = true
    const result = this.withFace(face, render)
    this.repeating = repeating
    return result
  }
}

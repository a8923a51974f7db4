import {
  type BackendSetup,
  type Document,
  escapeName,
  type IndexEntry,
  perDocument,
  type RenderContext,
  type Settings,
} from '../toolkit.ts'
import { Escaper } from './characters.ts'

export interface LatexOptions extends BackendSetup {
  /** The sources are a stranger's, so a formula may only set math. */
  readonly safe?: boolean
  /** The path by which the book names an image that is not copied, given the path at which that was found. */
  readonly imagePath?: (found: string) => string
}

/** How text is shown, given the commands around it. */
export interface Face {
  /** Quotes and dashes stay as typed. */
  readonly code?: boolean
  /** Spaces and the ends of lines are kept. */
  readonly lines?: boolean
  readonly noBreak?: boolean
  /** The text is LaTeX. */
  readonly raw?: boolean
  /** The text is shown elsewhere too, so it has no footnotes, labels or links here. */
  readonly repeated?: boolean
  /** It is in a box, which no page break can divide. */
  readonly boxed?: boolean
  readonly onTitlePage?: boolean
}

/** The label of a node, an anchor or a float. */
export const labelOf = (key: string): string => escapeName(key).replaceAll('_', '.')

/** The labels of the entries of the indices that are printed. */
const entryLabels = perDocument(({ indexEntries, indices, landmarks }: Document) => {
  const printed = new Set(landmarks.flatMap(({ element }) => (element.type === 'printIndex' ? element.index : [])))
  const entries = [...indexEntries.keys()].filter(({ index }) => printed.has(indices.get(index)?.printedIn ?? ''))
  return new Map(entries.map((entry, position) => [entry, `i:${position + 1}`]))
})

export class BookState {
  face: Face = {}
  settings: Settings = {}
  readonly escaper = new Escaper()
  readonly entryLabels: ReadonlyMap<IndexEntry, string>
  /** The column that a display's line has reached, for tabs. */
  column = 0
  /** The number of the last footnote of this chapter. */
  footnotes = 0
  /** The texts of footnotes that are called where LaTeX would lose them. Undefined anywhere else. */
  heldFootnotes: string[] | undefined
  /** The first chapter has begun. */
  inMainMatter = false
  copying: 'unseen' | 'open' | 'shown' = 'unseen'
  private readonly placed = new Set<string>()
  private waiting = ''

  constructor(
    readonly context: RenderContext,
    readonly options: LatexOptions,
  ) {
    this.entryLabels = context.ask(entryLabels, undefined)
  }

  get language(): string | undefined {
    return this.settings.documentlanguage
  }

  get isEnglish(): boolean {
    return /^(en|$)/.test(this.language ?? '')
  }

  /** Renders with some changes to the face. */
  with(changes: Face, render: () => string): string {
    const outer = this.face
    this.face = { ...outer, ...changes }
    const latex = render()
    this.face = outer
    return latex
  }

  /** The command that puts a label here, unless the book has that label already. */
  place(label: string | undefined): string {
    if (label === undefined || this.face.repeated || this.placed.has(label)) return ''
    this.placed.add(label)
    return `\\texiLabel{${label}}`
  }

  /** Keeps a label for the next line of text, so that no page break comes between the two. */
  placeAtNextLine(label: string | undefined): string {
    this.waiting += this.place(label)
    return ''
  }

  /** The labels that wait for a line. */
  takeLabels(): string {
    if (this.face.repeated) return ''
    const labels = this.waiting
    this.waiting = ''
    return labels
  }

  /** Renders text in which LaTeX would lose a footnote, and gives the commands for those apart. */
  holdingFootnotes(render: () => string): [latex: string, footnotes: string] {
    if (this.heldFootnotes) return [render(), '']
    const held: string[] = []
    this.heldFootnotes = held
    const latex = render()
    this.heldFootnotes = undefined
    return [latex, held.join('')]
  }
}

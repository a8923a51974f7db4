import type { Blocks, RenderContext } from '../toolkit.ts'

/** How text is shown, given the commands around it. */
export interface Face {
  readonly bold?: boolean
  readonly italic?: boolean
  /** Quotes and dashes stay as typed. */
  readonly code?: boolean
  readonly upperCase?: boolean
  readonly noBreak?: boolean
  /** It is in a display, whose lines are kept. */
  readonly lines?: boolean
  /** How far the text stands from the margin, in ens. */
  readonly indent?: number
  /** It is inside a list or another block, which a subheading would end. */
  readonly nested?: boolean
}

export interface Manual {
  readonly name: string
  readonly language: string | undefined
  readonly today: Date
}

export class PageState {
  face: Face = {}
  readonly footnotes: Blocks[] = []
  /** The level of the headings that are the subheadings of the section being rendered. */
  subheadingLevel = 1
  inCopying = false

  constructor(
    readonly context: RenderContext,
    readonly manual: Manual,
  ) {}

  /** Renders with some changes to the face. */
  with<Result>(changes: Face, render: () => Result): Result {
    const outer = this.face
    this.face = { ...outer, ...changes }
    const result = render()
    this.face = outer
    return result
  }
}

/** What the preview server and its script in the page say to each other. */

export const ROUTES = { script: '/__texi/preview.js', events: '/__texi/events', node: '/__texi/node' } as const

export interface PreviewError {
  readonly place: string
  readonly message: string
  /** The source line, and a line that marks the place in it. */
  readonly excerpt: string
  readonly hint: string
}

/** Sent when a page connects, and after every change. */
export interface PreviewState {
  /** Differs after every change, and from one run of the server to the next. */
  readonly revision: string
  /** Differs when styles or images may have changed, for which the page must be loaded again. */
  readonly assets: string
  readonly errors: readonly PreviewError[]
  /** The first of them, if `warningCount` is large. */
  readonly warnings: readonly PreviewError[]
  readonly warningCount: number
  /** The path of the page that the last change was made in, with the node's fragment if it does not start the page. */
  readonly edited: string | undefined
  /** For the path of each page whose node was renamed, where that node is now. */
  readonly moved: Readonly<Record<string, string>>
}

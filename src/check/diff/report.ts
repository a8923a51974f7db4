/** What changed between two revisions, as plain data. This is also the JSON that `texi diff` prints. */

export interface Segment {
  readonly kind: 'same' | 'removed' | 'added'
  readonly text: string
}

/** Neighbouring paragraphs that changed, word by word. A line feed parts two paragraphs, or two lines of an example. */
export type Hunk = readonly Segment[]

export type NodeChange =
  | { readonly kind: 'added'; readonly node: string }
  | { readonly kind: 'removed'; readonly node: string }
  | { readonly kind: 'renamed'; readonly node: string; readonly from: string }
  /** `from` and `to` are the nodes above it. If they are the same, it moved among its siblings. */
  | { readonly kind: 'moved'; readonly node: string; readonly from: string; readonly to: string }
  | { readonly kind: 'split'; readonly node: string; readonly into: readonly string[] }

export interface ItemChange {
  /** Only an index entry is `moved`: it now leads to `node`. */
  readonly kind: 'added' | 'removed' | 'moved'
  readonly name: string
  /** The category of a definition, or the index of an entry. */
  readonly group: string
  readonly node: string
}

export interface ImageChange {
  readonly kind: 'added' | 'removed' | 'replaced'
  readonly file: string
  /** The first that shows it. */
  readonly node: string
}

export interface BrokenAddress {
  /** The node, anchor or float that is gone. */
  readonly name: string
  /** Its page and its anchor in HTML, from the manual's folder. */
  readonly html: readonly string[]
  readonly info: string | undefined
  /** The line that would keep the addresses, and the node to put it in. */
  readonly keep: { readonly line: string; readonly node: string } | undefined
}

export interface TextChange {
  readonly node: string
  readonly hunks: readonly Hunk[]
}

export interface ManualChanges {
  readonly name: string
  readonly status: 'changed' | 'added' | 'removed'
  readonly brokenAddresses: readonly BrokenAddress[]
  readonly nodes: readonly NodeChange[]
  readonly definitions: readonly ItemChange[]
  readonly indexEntries: readonly ItemChange[]
  readonly images: readonly ImageChange[]
  readonly text: readonly TextChange[]
  /** For nodes whose words are the same: the commands that set them differently, and the pointers. */
  readonly markup: readonly TextChange[]
}

export interface Report {
  readonly old: string
  readonly new: string
  /** Why a side could not be read whole. If there is anything here, the changes may not be all. */
  readonly gaps: readonly string[]
  /** Only those that differ. */
  readonly manuals: readonly ManualChanges[]
}

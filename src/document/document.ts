import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { NameOf } from '../syntax/commands.ts'
import { perObject } from '../syntax/per-object.ts'
import type { Policy } from '../syntax/policy.ts'
import type { PlacedStretch } from '../syntax/stretch.ts'
import type {
  Anchor,
  Blocks,
  Float,
  Heading,
  IndexEntry,
  Inlines,
  Landmark,
  Menu,
  Name,
  Node,
  Section,
  Setting,
} from '../syntax/tree.ts'

/** The value of each setting at some point of a manual. */
export type Settings = Readonly<Partial<Record<Setting['name'], string>>>

export interface DocumentNode {
  readonly element: Node
  /** The section that the node introduces. */
  section: DocumentSection | undefined
  /** Stands in for a section's title in a node that has none. */
  heading: Heading | undefined
  /** From `@xrefname`. */
  label: Inlines | undefined
  description: Blocks | undefined
  readonly menus: Menu[]
  next: Name | undefined
  prev: Name | undefined
  up: Name | undefined
}

export interface DocumentSection {
  readonly element: Section
  /** The command once `@raisesections` and `@lowersections` are applied. */
  command: NameOf<'section'>
  /** 0 for `@top` and `@part`, 1 for a chapter, down to 4. */
  level: number
  /** Such as `2.1` or `B`; empty if it has none. */
  number: string
  /** The `@documentlanguage` in force. */
  language: string | undefined
  node: DocumentNode | undefined
  /** The `@part` that comes just before it. */
  part: DocumentSection | undefined
  parent: DocumentSection | undefined
  readonly children: DocumentSection[]
}

/** A landmark, with what is needed to point at it in a message. */
export interface Located<Element extends Landmark = Landmark> {
  readonly element: Element
  readonly placed: PlacedStretch
  readonly unit: Unit
}

/** A node with all that follows it up to the next one, or what precedes the first node. */
export interface Unit {
  /** The node's key, or the empty string. */
  readonly key: string
  readonly node: DocumentNode | undefined
  blocks: Blocks
  /** Those in force at its start. */
  readonly settings: Settings
  readonly landmarks: Landmark[]
}

/** Something that a cross-reference can name. */
export interface Target extends Located<Node | Anchor | Float> {
  readonly name: Name
}

export interface Index {
  /** Its entries are set as code. */
  code: boolean
  /** The index in which its entries are printed. */
  printedIn: string
}

/** What a manual says about itself. */
export interface FrontMatter {
  readonly metadata: Partial<Record<NameOf<'metadata'>, Inlines>>
  readonly regions: Partial<Record<NameOf<'region'>, Blocks>>
  /** The `@dircategory` lines and `@direntry` blocks, in order. */
  readonly directory: Blocks
  /** The first value that the manual gives each setting. */
  readonly declared: Settings
}

export interface Files {
  /** The contents of a file on the manual's search path. */
  read(name: string): Uint8Array | undefined
  exists(name: string): boolean
  /** The path at which it is found. */
  find(name: string): string | undefined
  /** Why a file that does not seem to exist may not be read. */
  refusal(name: string): string | undefined
}

/** How a manual is divided into files, in the formats that divide it. */
export interface Paging {
  /** What starts a new page. The default is every node; with `titled`, only one that has a section. */
  readonly split?: 'titled' | 'section' | 'chapter' | undefined
  /** In HTML, sections take the place of nodes: they start pages, with or without a node, and give the navigation. */
  readonly bySection?: boolean
  /** All is on one page, of this name. */
  readonly onePage?: string | undefined
  /** Each node and anchor that starts no page gets one that forwards. The default is true. */
  readonly redirects?: boolean
  /** Nodes whose file names differ only in letter case share a page. */
  readonly mergeCase?: boolean
  /** File names are spelt without accents. */
  readonly transliterate?: boolean
  /** Where the tables of contents go. The default is after the text of `@top`; `separate` is pages named like that of footnotes. */
  readonly contents?: 'inline' | 'first' | 'last' | 'separate' | undefined
  /** The extension of the pages, without its dot. Those that forward keep `.html`, which other manuals link to. */
  readonly extension?: string | undefined
  /** The name of the first page, in the place of `index.html`. */
  readonly topFile?: string | undefined
  /** There is a page that explains the navigation, named like that of footnotes. */
  readonly aboutPage?: boolean
  /** No two file names differ only in letter case, which macOS and Windows cannot tell apart. */
  readonly caseSafe?: boolean
  /** Under `@footnotestyle separate`, footnotes get a page of their own, `STEM_fot.html`. The default stem is the manual's name. */
  readonly footnotesPage?: { readonly stem?: string | undefined }
}

/** The meaning of a manual in one format: tables beside the tree, which stays as it was parsed. */
export interface Document {
  readonly path: string
  readonly files: Files
  readonly paging: Paging
  readonly numbersSections: boolean
  readonly policy: Policy
  /** The same as `policy.forgivesMistakes`. Users' code may read it. */
  readonly lenient: boolean
  readonly stretches: readonly PlacedStretch[]
  /** By key, in the order of the source. */
  readonly units: ReadonlyMap<string, Unit>
  readonly sections: ReadonlyMap<Section, DocumentSection>
  /** The sections that have no parent. */
  readonly outline: readonly DocumentSection[]
  readonly targets: ReadonlyMap<string, Target>
  readonly indices: ReadonlyMap<string, Index>
  readonly indexEntries: ReadonlyMap<IndexEntry, Unit>
  readonly floatNumbers: ReadonlyMap<Float, string>
  readonly landmarks: readonly Located[]
  readonly front: FrontMatter
  readonly diagnostics: readonly Diagnostic[]
}

/** Makes a function of a document compute its result once. */
export const perDocument: <Value>(compute: (document: Document) => Value) => (document: Document) => Value = perObject

/** What a page may want to know about the rest of the manual. */
import {
  type Document,
  type DocumentNode,
  type DocumentSection,
  type Paging,
  perDocument,
  type Settings,
} from '../../document/document.ts'
import { type SortedEntry, sortedEntries } from '../../document/indices.ts'
import { chaptersOf } from '../../document/outline.ts'
import type { Pointers } from '../../document/pointers.ts'
import {
  type Blocks,
  type Footnote,
  type Inlines,
  type Landmark,
  type Name,
  NOTHING,
  type Section,
} from '../../syntax/tree.ts'
import { describeSection, floatLabel, type SectionFacts } from '../questions.ts'
import { type Address, type ContentsKind, planPages } from './plan.ts'

export const planOf = perDocument(planPages)

export const idFor = (document: Document, element: Landmark): string | undefined =>
  planOf(document).addresses.get(element)?.id

export const footnoteNumber = (document: Document, element: Landmark): number | undefined =>
  planOf(document).footnoteNumbers.get(element)

export const footnotesFile = (document: Document): string | undefined => planOf(document).footnotesFile

export interface Destination extends Address {
  /** It is the node that its page starts with. */
  readonly startsPage: boolean
  readonly name: Inlines
  /** Its section's title, or what stands in for one. */
  readonly title: Inlines
  readonly isFloat: boolean
}

/** If pages go by sections: whether one has its page to itself. */
function isOnlySection(document: Document, section: DocumentSection | undefined, file: string): boolean {
  const parts = planOf(document).pages.get(file)?.parts ?? []
  return section !== undefined && parts.every((part) => !part.section || part.section === section)
}

/** Whether a node has its page to itself, so that a link to it needs no fragment. */
function isPageOf(document: Document, node: DocumentNode | undefined, file: string): boolean {
  if (document.paging.bySection) return isOnlySection(document, node?.section, file)
  const page = planOf(document).pages.get(file)
  return page !== undefined && page.main?.node === node && page.parts.at(-1)?.unit === page.main
}

const destinations = perDocument(() => new Map<string, Destination>())

export function destinationOf(document: Document, key: string): Destination | undefined {
  const known = destinations(document).get(key)
  if (known) return known
  const target = document.targets.get(key)
  const { addresses } = planOf(document)
  const address = target && addresses.get(target.element)
  if (!address) return undefined
  const { element, unit, name } = target
  let title: Inlines = NOTHING
  if (element.type === 'node')
    title = unit.node?.label ?? unit.node?.heading?.children ?? unit.node?.section?.element.children ?? NOTHING
  else title = element.type === 'float' ? floatLabel(document, element) : element.label
  const { file, id } = address
  const startsPage = element.type === 'node' && isPageOf(document, unit.node, file)
  const destination = { file, id, startsPage, name: name.children, title, isFloat: element.type === 'float' }
  destinations(document).set(key, destination)
  return destination
}

export interface OutlineEntry extends SectionFacts {
  readonly address: Address & { readonly startsPage: boolean }
  readonly contentsId: string | undefined
  readonly children: readonly OutlineEntry[]
}

function outlineEntry(document: Document, section: DocumentSection, deep: boolean): OutlineEntry {
  const { addresses, contentsIds } = planOf(document)
  const own = addresses.get(section.element) ?? { file: '', id: '' }
  const node = section.node && addresses.get(section.node.element)
  const startsPage = node
    ? isPageOf(document, section.node, node.file)
    : Boolean(document.paging.bySection) && isOnlySection(document, section, own.file)
  const { file, id } = node ?? own
  return {
    address: { file, id, startsPage },
    contentsId: contentsIds.get(section.element),
    children: deep ? section.children.map((child) => outlineEntry(document, child, true)) : NOTHING,
    ...describeSection(section),
  }
}

export const wholeOutline = perDocument((document): OutlineEntry[] =>
  document.outline.map((section) => outlineEntry(document, section, true)),
)

export interface SectionPlace extends SectionFacts {
  readonly id: string
  /** It is written as `@top`, even if it was lowered. */
  readonly isTop: boolean
  /** The key of the node that introduces it. */
  readonly nodeKey: string | undefined
  readonly subsections: readonly OutlineEntry[]
}

export function sectionPlace(document: Document, element: Section): SectionPlace | undefined {
  const section = document.sections.get(element)
  if (!section) return undefined
  return {
    id: idFor(document, element) ?? '',
    isTop: element.name === 'top',
    nodeKey: section.node?.element.name.key,
    subsections: section.children.map((child) => outlineEntry(document, child, false)),
    ...describeSection(section),
  }
}

export type NodePointers = Pointers & { readonly name: Name }

function pointersOf({ element: { name, pointers }, next, prev, up }: DocumentNode): NodePointers {
  // Nothing is above the Top node on the web, unless the author says so.
  return { name, next, prev, up: name.key === 'Top' ? pointers?.[2] : up }
}

/** A section and its neighbours, for the navigation of pages that go by sections. */
export type SectionPointers = Record<keyof Pointers, OutlineEntry | undefined> & { readonly own: OutlineEntry }

function sectionPointersOf(document: Document, section: DocumentSection): SectionPointers {
  const { outline } = document
  const entry = (other: DocumentSection | undefined): OutlineEntry | undefined =>
    other && outlineEntry(document, other, false)
  // Parts have no pages, so chapters follow each other across them.
  const parent = section.parent?.level === 0 ? undefined : section.parent
  const siblings = section.level === 0 ? [section] : (parent?.children ?? chaptersOf(outline))
  const position = siblings.indexOf(section)
  return {
    own: outlineEntry(document, section, false),
    next: entry(siblings[position + 1]),
    prev: entry(siblings[position - 1]),
    up: section.level === 0 ? undefined : entry(parent ?? outline.find(({ command }) => command === 'top')),
  }
}

/** If pages go by sections: the one that a landmark lies in, if it has a title. */
function holderOf(document: Document, element: Landmark): OutlineEntry | undefined {
  const section = document.paging.bySection ? planOf(document).holders.get(element) : undefined
  return section && section.element.children.length > 0 ? outlineEntry(document, section, false) : undefined
}

export interface PagePart {
  readonly section?: SectionPointers | undefined
  readonly blocks: Blocks
  readonly settings: Settings
  readonly node:
    | { readonly id: string; readonly hasTitle: boolean; readonly pointers: NodePointers | undefined }
    | undefined
}

export interface PageFacts {
  readonly parts: readonly PagePart[]
  readonly main: NodePointers | undefined
  /** On a page that is a table of contents: which one. */
  readonly contents?: ContentsKind
  /** On the page of separate footnotes: all of them, each with the page that refers to it. */
  readonly footnotes?: readonly { readonly element: Footnote; readonly number: number; readonly file: string }[]
}

export function pageFacts(document: Document, file: string): PageFacts | undefined {
  const plan = planOf(document)
  if (file === plan.footnotesFile) {
    const footnotes = [...plan.footnoteNumbers].flatMap(([element, number]) =>
      element.type === 'footnote' ? [{ element, number, file: plan.addresses.get(element)?.file ?? '' }] : [],
    )
    return { parts: [], main: undefined, footnotes }
  }
  for (const [contents, itsFile] of plan.contentsFiles)
    if (itsFile === file) return { parts: [], main: undefined, contents }
  const { bySection = false } = document.paging
  const page = plan.pages.get(file)
  const node = page?.main?.node
  const parts = page?.parts.map(({ unit, blocks, settings = unit.settings, section }): PagePart => {
    const own = unit.node && blocks[0] === unit.node.element ? unit.node : undefined
    const facts = own && {
      id: idFor(document, own.element) ?? '',
      hasTitle: bySection || Boolean(own.section) || unit.landmarks.some(({ type }) => type === 'heading'),
      pointers: bySection ? undefined : pointersOf(own),
    }
    return { blocks, settings, node: facts, section: section && sectionPointersOf(document, section) }
  })
  return parts && { parts, main: node && pointersOf(node) }
}

export const redirectTarget = (document: Document, file: string): string | undefined =>
  planOf(document).redirects.get(file)

export interface ManualFacts {
  readonly title: Inlines
  readonly language: string | undefined
  /** The tables of contents that are asked for, and the page that they are on: the full one's, if they are apart. */
  readonly contents: { readonly full: boolean; readonly short: boolean; readonly file: string } | undefined
  readonly contentsPlace: Paging['contents']
  readonly isOnePage: boolean
  readonly numbersSections: boolean
  /** The key of the first node with an index. */
  readonly indexNode: string | undefined
  /** If pages go by sections: the first with an index. */
  readonly indexSection: OutlineEntry | undefined
}

/** `near` is the element at which the tables of contents stand, unless they come first or last. */
function contentsFile(document: Document, near: Landmark | undefined): string | undefined {
  const { pages, addresses, contentsFiles } = planOf(document)
  const { contents } = document.paging
  if (contents === 'separate') return contentsFiles.get('contents') ?? contentsFiles.get('shortcontents')
  const files = [...pages.values()].flatMap(({ file, parts }) => (parts.length > 0 ? [file] : []))
  if (contents === 'first' || contents === 'last') return files.at(contents === 'first' ? 0 : -1)
  return near && addresses.get(near)?.file
}

export const manualFacts = perDocument((document): ManualFacts => {
  const { metadata, declared } = document.front
  const top = [...document.sections.keys()].find(({ name }) => name === 'top')
  const requestFor = (name: string): Landmark | undefined =>
    document.landmarks.find(({ element }) => element.type === 'insertion' && element.name === name)?.element
  const [full, short] = [requestFor('contents'), requestFor('shortcontents')]
  const file = contentsFile(document, document.paging.contents === 'inline' ? (full ?? short) : top)
  const titleFont = (): Inlines | undefined =>
    [...document.units.values()].flatMap(({ blocks }) => blocks).find((block) => block.type === 'titleFont')?.children
  const index = document.landmarks.find(({ element }) => element.type === 'printIndex')
  return {
    title: metadata.settitle ?? metadata.title ?? metadata.shorttitlepage ?? top?.children ?? titleFont() ?? NOTHING,
    language: declared.documentlanguage,
    contents:
      file && (full || short) && document.sections.size > 1
        ? { full: Boolean(full), short: Boolean(short), file }
        : undefined,
    numbersSections: document.numbersSections,
    contentsPlace: document.paging.contents,
    isOnePage: Boolean(document.paging.onePage),
    indexNode: index?.unit.key,
    indexSection: index && holderOf(document, index.element),
  }
})

export function indexRows(
  document: Document,
  index: string,
): (SortedEntry & { readonly address: Address | undefined; readonly section: OutlineEntry | undefined })[] {
  const { addresses } = planOf(document)
  // What precedes the first node is on that node's page.
  const [, firstNode = ''] = document.units.keys()
  return sortedEntries(document, index).map(({ element, code, unit, initial }) => ({
    element,
    code,
    unit: unit || firstNode,
    initial,
    address: addresses.get(element),
    section: holderOf(document, element),
  }))
}

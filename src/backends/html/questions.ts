/** What a page may want to know about the rest of the manual. */
import { type Document, type DocumentSection, perDocument, type Settings } from '../../document/document.ts'
import { type SortedEntry, sortedEntries } from '../../document/indices.ts'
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
import { type Address, planPages } from './plan.ts'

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

const destinations = perDocument(() => new Map<string, Destination>())

export function destinationOf(document: Document, key: string): Destination | undefined {
  const known = destinations(document).get(key)
  if (known) return known
  const target = document.targets.get(key)
  const { addresses, pages } = planOf(document)
  const address = target && addresses.get(target.element)
  if (!address) return undefined
  const { element, unit, name } = target
  let title: Inlines = NOTHING
  if (element.type === 'node')
    title = unit.node?.label ?? unit.node?.heading?.children ?? unit.node?.section?.element.children ?? NOTHING
  else title = element.type === 'float' ? floatLabel(document, element) : element.label
  const startsPage = element.type === 'node' && pages.get(address.file)?.main === unit
  const destination = { ...address, startsPage, name: name.children, title, isFloat: element.type === 'float' }
  destinations(document).set(key, destination)
  return destination
}

export interface OutlineEntry extends SectionFacts {
  readonly address: Address & { readonly startsPage: boolean }
  readonly contentsId: string | undefined
  readonly children: readonly OutlineEntry[]
}

function outlineEntry(document: Document, section: DocumentSection, deep: boolean): OutlineEntry {
  const { addresses, contentsIds, pages } = planOf(document)
  const own = addresses.get(section.element) ?? { file: '', id: '' }
  const node = section.node && addresses.get(section.node.element)
  const startsPage = node ? pages.get(node.file)?.main?.node === section.node : false
  return {
    ...describeSection(section),
    address: { ...(node ?? own), startsPage },
    contentsId: contentsIds.get(section.element),
    children: deep ? section.children.map((child) => outlineEntry(document, child, true)) : NOTHING,
  }
}

export const wholeOutline = perDocument((document): OutlineEntry[] =>
  document.outline.map((section) => outlineEntry(document, section, true)),
)

export interface SectionPlace extends SectionFacts {
  readonly id: string
  /** It is written as `@top`, even if it was lowered. */
  readonly isTop: boolean
  /** The id of the node that introduces it. */
  readonly nodeId: string | undefined
  readonly subsections: readonly OutlineEntry[]
}

export function sectionPlace(document: Document, element: Section): SectionPlace | undefined {
  const section = document.sections.get(element)
  if (!section) return undefined
  return {
    ...describeSection(section),
    id: idFor(document, element) ?? '',
    isTop: element.name === 'top',
    nodeId: section.node && idFor(document, section.node.element),
    subsections: section.children.map((child) => outlineEntry(document, child, false)),
  }
}

export interface PagePart {
  readonly blocks: Blocks
  readonly settings: Settings
  readonly node: { readonly id: string; readonly hasTitle: boolean } | undefined
}

export interface PageFacts {
  readonly parts: readonly PagePart[]
  readonly main: (Pointers & { readonly name: Name }) | undefined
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
  const page = plan.pages.get(file)
  const node = page?.main?.node
  const parts = page?.parts.map(({ unit, blocks }): PagePart => {
    const own = unit.node && blocks[0] === unit.node.element ? unit.node : undefined
    const facts = own && {
      id: idFor(document, own.element) ?? '',
      hasTitle: Boolean(own.section) || unit.landmarks.some(({ type }) => type === 'heading'),
    }
    return { blocks, settings: unit.settings, node: facts }
  })
  // Nothing is above the Top node on the web, unless the author says so.
  const up = node?.element.name.key === 'Top' ? node.element.pointers?.[2] : node?.up
  return parts && { parts, main: node && { name: node.element.name, next: node.next, prev: node.prev, up } }
}

export const redirectTarget = (document: Document, file: string): string | undefined =>
  planOf(document).redirects.get(file)

export interface ManualFacts {
  readonly title: Inlines
  readonly language: string | undefined
  /** The tables of contents that are asked for, and the page that they are on. */
  readonly contents: { readonly full: boolean; readonly short: boolean; readonly file: string } | undefined
  /** The key of the first node with an index. */
  readonly indexNode: string | undefined
}

export const manualFacts = perDocument((document): ManualFacts => {
  const { metadata, declared } = document.front
  const top = [...document.sections.keys()].find(({ name }) => name === 'top')
  const asksFor = (name: string): boolean =>
    document.landmarks.some(({ element }) => element.type === 'insertion' && element.name === name)
  const file = top && planOf(document).addresses.get(top)?.file
  const [full, short] = [asksFor('contents'), asksFor('shortcontents')]
  const titleFont = (): Inlines | undefined =>
    [...document.units.values()].flatMap(({ blocks }) => blocks).find((block) => block.type === 'titleFont')?.children
  return {
    title: metadata.settitle ?? metadata.title ?? metadata.shorttitlepage ?? top?.children ?? titleFont() ?? NOTHING,
    language: declared.documentlanguage,
    contents: file && (full || short) && document.sections.size > 1 ? { full, short, file } : undefined,
    indexNode: document.landmarks.find(({ element }) => element.type === 'printIndex')?.unit.key,
  }
})

export function indexRows(
  document: Document,
  index: string,
): (SortedEntry & { readonly address: Address | undefined })[] {
  const { addresses } = planOf(document)
  // What precedes the first node is on that node's page.
  const [, firstNode = ''] = document.units.keys()
  return sortedEntries(document, index).map(({ element, code, unit, initial }) => ({
    element,
    code,
    unit: unit || firstNode,
    initial,
    address: addresses.get(element),
  }))
}

/** The questions that a page asks about the rest of the manual. */
import { type Document, type DocumentNode, type DocumentSection, perDocument } from '../../document/document.ts'
import { type SortedEntry, sortedEntries } from '../../document/indices.ts'
import { type Inlines, type Landmark, NOTHING, type Section } from '../../syntax/tree.ts'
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
  /** It is written as `@top`, even if it was lowered. */
  readonly isTop: boolean
  readonly children: readonly OutlineEntry[]
}

export function outlineEntry(document: Document, section: DocumentSection, deep: boolean): OutlineEntry {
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
    isTop: section.element.name === 'top',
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

/** If pages go by sections: the one that a landmark lies in, if it has a title. */
export function holderOf(document: Document, element: Landmark): OutlineEntry | undefined {
  const section = document.paging.bySection ? planOf(document).holders.get(element) : undefined
  return section && section.element.children.length > 0 ? outlineEntry(document, section, false) : undefined
}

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

/** The questions about what one page holds, and where it leads. */

import type { Document, DocumentNode, DocumentSection, Settings } from '../../document/document.ts'
import { chaptersOf } from '../../document/outline.ts'
import type { Pointers } from '../../document/pointers.ts'
import type { Blocks, Footnote, Name } from '../../syntax/tree.ts'
import { describeSection, type SectionFacts } from '../questions.ts'
import type { ContentsKind } from './plan.ts'
import { idFor, type OutlineEntry, outlineEntry, planOf } from './questions.ts'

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
  /** It is the page that explains the navigation. */
  readonly isAbout?: boolean
  /** The section that its main node introduces. */
  readonly mainSection?: SectionFacts | undefined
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
  if (file === plan.aboutFile) return { parts: [], main: undefined, isAbout: true }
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
  return parts && { parts, main: node && pointersOf(node), mainSection: node?.section && describeSection(node.section) }
}

export const redirectTarget = (document: Document, file: string): string | undefined =>
  planOf(document).redirects.get(file)

/** Which blocks go on which page. */

import type { Document, DocumentSection, Settings, Unit } from '../../document/document.ts'
import type { Blocks, Landmark, Section } from '../../syntax/tree.ts'
import { type FileNames, fileOfNode, speller } from './file-names.ts'
import { placePieces } from './section-pages.ts'

interface Part {
  readonly unit: Unit
  readonly blocks: Blocks
  /** The settings at its start, if they may differ from those of its unit. */
  readonly settings?: Settings
  /** The section that it starts, if pages go by sections. */
  readonly section?: DocumentSection | undefined
}

export interface Page {
  readonly file: string
  /** Its units, each with those of its blocks that are on this page. */
  readonly parts: Part[]
  /** Its first node. */
  main: Unit | undefined
}

/** A `@part` stands before the node that it introduces, so it belongs on that node's page. */
function trailingPart({ landmarks }: Unit): Section | undefined {
  const sections = landmarks.filter((landmark) => landmark.type === 'section')
  return sections[sections.findLastIndex(({ name }) => name !== 'part') + 1]
}

const DEEPEST_SPLIT = { chapter: 1, section: 2, titled: 4 }

/** The page of each unit, in order. What precedes the first node is on that node's page. */
function filesOfUnits(document: Document, names: FileNames): string[] {
  const { split, onePage } = document.paging
  const spelt = speller(document)
  const [, ...nodes] = document.units.values()
  let file = onePage
  const files = nodes.map((unit) => {
    const startsPage = !split || (unit.node?.section?.level ?? Number.POSITIVE_INFINITY) <= DEEPEST_SPLIT[split]
    if (file !== undefined && (onePage || !startsPage)) return file
    file = spelt(fileOfNode(document, names, unit))
    return file
  })
  return [files[0] ?? onePage ?? 'index.html', ...files]
}

interface Pagination {
  readonly pages: Map<string, Page>
  readonly files: Map<Unit | Landmark, string>
  readonly holders: ReadonlyMap<Landmark, DocumentSection>
}

export function pageAt(pages: Map<string, Page>, file: string): Page {
  const page = pages.get(file) ?? { file, parts: [], main: undefined }
  pages.set(file, page)
  return page
}

export function paginateBySection(document: Document, names: FileNames): Pagination {
  const pages = new Map<string, Page>()
  const files = new Map<Unit | Landmark, string>()
  const holders = new Map<Landmark, DocumentSection>()
  const deepest = DEEPEST_SPLIT[document.paging.split ?? 'titled']
  const placed = placePieces(document, deepest, (unit) => fileOfNode(document, names, unit), speller(document))
  let holder: DocumentSection | undefined
  for (const { piece, file } of placed) {
    const page = pageAt(pages, file)
    page.parts.push(piece)
    if (!files.has(piece.unit)) {
      files.set(piece.unit, file)
      if (piece.unit.node) page.main ??= piece.unit
    }
    holder = piece.section ?? holder
    for (const landmark of piece.landmarks) {
      files.set(landmark, file)
      if (holder) holders.set(landmark, holder)
    }
  }
  return { pages, files, holders }
}

export function paginateByNode(document: Document, names: FileNames): Pagination {
  const pages = new Map<string, Page>()
  const files = new Map<Unit | Landmark, string>()
  const units = [...document.units.values()]
  const unitFiles = filesOfUnits(document, names)
  const fileOfUnit = (position: number): string => unitFiles[position] ?? 'index.html'
  const add = (file: string, unit: Unit, blocks: Blocks): Page => {
    const page = pageAt(pages, file)
    page.parts.push({ unit, blocks })
    return page
  }
  units.forEach((unit, position) => {
    const file = fileOfUnit(position)
    const part = position > 0 && position + 1 < units.length ? trailingPart(unit) : undefined
    const cut = part ? unit.blocks.indexOf(part) : -1
    const page = add(file, unit, cut < 0 ? unit.blocks : unit.blocks.slice(0, cut))
    files.set(unit, file)
    if (unit.node) page.main ??= unit
    if (!part || cut < 0) return
    add(fileOfUnit(position + 1), unit, unit.blocks.slice(cut))
    const moved = unit.landmarks.slice(unit.landmarks.indexOf(part))
    for (const landmark of moved) files.set(landmark, fileOfUnit(position + 1))
  })
  return { pages, files, holders: new Map() }
}

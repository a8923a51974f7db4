import type { Document, DocumentSection, Settings, Unit } from '../../document/document.ts'
import { manualName } from '../../document/front-matter.ts'
import { nameKey } from '../../syntax/plain-text.ts'
import type { Blocks, IndexEntry, Landmark, Section } from '../../syntax/tree.ts'
import { escapeName, fileOf, idOf, LONGEST_FILE_NAME, looseKey } from './names.ts'
import { placePieces } from './section-pages.ts'

/** A place in the output. Without an id it is the top of the page. */
export interface Address {
  readonly file: string
  readonly id: string
}

interface Part {
  readonly unit: Unit
  readonly blocks: Blocks
  /** Those in force at its start, where they may not be its unit's. */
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

export type ContentsKind = 'contents' | 'shortcontents'

/** Which page each thing is on, and under which id. */
export interface Plan {
  /** For the key of each node and anchor, the page that is named after it. */
  readonly fileNames: ReadonlyMap<string, string>
  readonly pages: ReadonlyMap<string, Page>
  readonly addresses: ReadonlyMap<Landmark, Address>
  /** For a section: its id in the table of contents. */
  readonly contentsIds: ReadonlyMap<Landmark, string>
  readonly footnoteNumbers: ReadonlyMap<Landmark, number>
  /** The page of all footnotes, if they are separate. */
  readonly footnotesFile: string | undefined
  /** The pages of the tables of contents, if they are separate. */
  readonly contentsFiles: ReadonlyMap<ContentsKind, string>
  /** If pages go by sections: the one that each landmark lies in. */
  readonly holders: ReadonlyMap<Landmark, DocumentSection>
  /** The pages that only forward to an anchor: for each file, the anchor's key. */
  readonly redirects: ReadonlyMap<string, string>
}

class Ids {
  private readonly repeats = new Map<string, number>()

  claim(id: string): string {
    this.repeats.set(id, 0)
    return id
  }

  unique(base: string): string {
    let repeat = this.repeats.get(base)
    if (repeat === undefined) return this.claim(base)
    do repeat++
    while (this.repeats.has(`${base}-${repeat}`))
    this.repeats.set(base, repeat)
    return this.claim(`${base}-${repeat}`)
  }
}

const entryIds = new WeakMap<IndexEntry, string>()

function entryId(entry: IndexEntry): string {
  let id = entryIds.get(entry)
  if (id === undefined) {
    id = `index-${entry.region ? `${entry.region}-` : ''}${escapeName(entry.terms.map(({ children }) => looseKey(children)).join(' '))}`
    entryIds.set(entry, id)
  }
  return id
}

/** A `@part` stands before the node that it introduces, so it belongs on that node's page. */
function trailingPart({ landmarks }: Unit): Section | undefined {
  const sections = landmarks.filter((landmark) => landmark.type === 'section')
  return sections[sections.findLastIndex(({ name }) => name !== 'part') + 1]
}

const specialFile = (document: Document, suffix: string): string =>
  `${document.paging.footnotesPage?.stem ?? manualName(document)}_${suffix}.html`

function separateContents(document: Document): Map<ContentsKind, string> {
  const files = new Map<ContentsKind, string>()
  if (document.paging.contents !== 'separate' || document.sections.size < 2) return files
  for (const { element } of document.landmarks) {
    if (element.type === 'insertion' && (element.name === 'contents' || element.name === 'shortcontents'))
      files.set(element.name, specialFile(document, element.name === 'contents' ? 'toc' : 'ovr'))
  }
  return files
}

/** Moves what lies inside footnotes to their page, and returns its name, if they are separate. */
function separateFootnotes(document: Document, files: Map<Unit | Landmark, string>): string | undefined {
  const { paging, front, landmarks } = document
  if (!paging.footnotesPage || paging.onePage || front.declared.footnotestyle !== 'separate') return undefined
  let file: string | undefined
  for (const [position, { element }] of landmarks.entries()) {
    if (element.type !== 'footnote') continue
    file ??= specialFile(document, 'fot')
    for (const inner of landmarks.slice(position + 1, position + 1 + (element.holds ?? 0)))
      files.set(inner.element, file)
  }
  return file
}

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)\.html$/

/**
 * The file of each node and anchor. Names that were cut short, or under `caseSafe` differ only in case or are Windows's
 * own, are told apart by a number; a node keeps its own before an anchor does.
 */
function nameFiles({ targets, paging }: Document): Map<string, string> {
  const names = new Map([...targets.keys()].map((key) => [key, fileOf(key)]))
  const mayClash = (key: string): boolean =>
    key !== 'Top' && (paging.caseSafe || (names.get(key)?.length ?? 0) > LONGEST_FILE_NAME)
  const doubtful = [...targets].filter(([key]) => mayClash(key))
  if (doubtful.length === 0) return names
  const wanted = new Set([...names.values()].map((name) => name.toLowerCase()))
  const repeats = new Map([['index.html', 0]])
  doubtful.sort(([, one], [, other]) => Number(other.element.type === 'node') - Number(one.element.type === 'node'))
  for (const [key] of doubtful) {
    const own = names.get(key) ?? ''
    const folded = own.toLowerCase()
    let repeat = repeats.get(folded) ?? (WINDOWS_DEVICE.test(folded) ? 0 : undefined)
    if (repeat !== undefined) {
      const numbered = (number: number): string => own.replace(/\.html$/, `-${number}.html`)
      do repeat++
      while (wanted.has(numbered(repeat).toLowerCase()))
      names.set(key, numbered(repeat))
    }
    repeats.set(folded, repeat ?? 0)
  }
  return names
}

const DEEPEST_SPLIT = { chapter: 1, section: 2, titled: 4 }

function fileOfNode({ paging }: Document, names: Plan['fileNames'], { key, node }: Unit): string {
  if (key === 'Top') return 'index.html'
  return paging.transliterate && node ? fileOf(looseKey(node.element.name.children)) : (names.get(key) ?? '')
}

/** Under `mergeCase`, gives each file the spelling that it first had. */
function speller({ paging }: Document): (file: string) => string {
  if (!paging.mergeCase) return (file) => file
  const spellings = new Map([['index.html', 'index.html']])
  return (file) => {
    const first = spellings.get(file.toLowerCase()) ?? file
    spellings.set(file.toLowerCase(), first)
    return first
  }
}

/** The page of each unit, in order. What precedes the first node is on that node's page. */
function filesOfUnits(document: Document, names: Plan['fileNames']): string[] {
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
  readonly holders: Plan['holders']
}

function pageAt(pages: Map<string, Page>, file: string): Page {
  const page = pages.get(file) ?? { file, parts: [], main: undefined }
  pages.set(file, page)
  return page
}

function paginateBySection(document: Document, names: Plan['fileNames']): Pagination {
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

function paginateByNode(document: Document, names: Plan['fileNames']): Pagination {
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

function sectionId({ element }: DocumentSection): string {
  const key = nameKey(element.children, false)
  return key ? idOf(key) : element.name === 'top' ? 'SEC_Top' : ''
}

export function planPages(document: Document): Plan {
  const fileNames = nameFiles(document)
  const { pages, files, holders } = (document.paging.bySection ? paginateBySection : paginateByNode)(
    document,
    fileNames,
  )
  const contentsFiles = separateContents(document)
  for (const file of contentsFiles.values()) pageAt(pages, file)
  const footnotesFile = separateFootnotes(document, files)
  if (footnotesFile) pageAt(pages, footnotesFile)
  const copyingAt = document.landmarks.find(
    ({ element, unit }) => element.type === 'insertion' && element.name === 'insertcopying' && unit.node,
  )
  const ids = new Ids()
  const addresses = new Map<Landmark, Address>()
  const contentsIds = new Map<Section, string>()
  const footnoteNumbers = new Map<Landmark, number>()
  const redirects = new Map<string, string>()
  const place = (element: Landmark, unit: Unit, id: string): void => {
    addresses.set(element, { file: files.get(element) ?? files.get(unit) ?? '', id })
  }

  const foldedNames = document.paging.mergeCase
    ? new Set([...pages.keys()].map((file) => file.toLowerCase()))
    : undefined
  // Who asks first gets the id without a number.
  for (const [key, { element, unit }] of document.targets) {
    const region = element.type === 'node' ? undefined : element.region
    const shownAt = region === 'copying' ? copyingAt : undefined
    if (shownAt) files.set(element, files.get(shownAt.element) ?? files.get(shownAt.unit) ?? '')
    place(element, unit, ids.claim(idOf(key)))
    const file = fileNames.get(key) ?? ''
    const isTaken = pages.has(file) || (foldedNames?.has(file.toLowerCase()) ?? false)
    if (!isTaken && (region === undefined || shownAt) && document.paging.redirects !== false) redirects.set(file, key)
    foldedNames?.add(file.toLowerCase())
  }
  for (const { element, unit } of document.landmarks) {
    const section = element.type === 'section' ? document.sections.get(element) : undefined
    if (!section) continue
    const base = sectionId(section)
    const id = base && ids.unique(base)
    place(element, unit, id)
    if (id) contentsIds.set(section.element, ids.unique(`toc-${base.replace(/^g_t/, '')}`))
  }
  const byIndex = new Map([...document.indices.keys()].sort().map((index): [string, IndexEntry[]] => [index, []]))
  for (const entry of document.indexEntries.keys()) if (!entry.see) byIndex.get(entry.index)?.push(entry)
  for (const entry of [...byIndex.values()].flat()) {
    const unit = document.indexEntries.get(entry)
    if (unit) place(entry, unit, ids.unique(entryId(entry)))
  }
  for (const { element, unit } of document.landmarks) {
    if (element.type === 'footnote') {
      footnoteNumbers.set(element, footnoteNumbers.size + 1)
      place(element, unit, `DOCF${footnoteNumbers.size}`)
    } else if (element.type === 'insertion') place(element, unit, '')
    else if (element.type === 'heading') place(element, unit, ids.unique(idOf(nameKey(element.children, false))))
  }
  return { fileNames, pages, addresses, contentsIds, footnoteNumbers, footnotesFile, contentsFiles, holders, redirects }
}

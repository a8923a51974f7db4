import type { Document, DocumentSection, Unit } from '../../document/document.ts'
import { manualName } from '../../document/front-matter.ts'
import { perObject } from '../../syntax/per-object.ts'
import { nameKey } from '../../syntax/plain-text.ts'
import type { Heading, IndexEntry, Landmark, Section } from '../../syntax/tree.ts'
import { asChosen, type FileNames, nameFiles } from './file-names.ts'
import { escapeName, idOf, looseKey } from './names.ts'
import { type Page, pageAt, paginateByNode, paginateBySection } from './pagination.ts'

/** A place in the output. Without an id it is the top of the page. */
export interface Address {
  readonly file: string
  readonly id: string
}

export type ContentsKind = 'contents' | 'shortcontents'

/** Which page each thing is on, and under which id. */
export interface Plan {
  /** For the key of each node and anchor, the page that is named after it. */
  readonly fileNames: FileNames
  readonly pages: ReadonlyMap<string, Page>
  readonly addresses: ReadonlyMap<Landmark, Address>
  /** For a section: its id in the table of contents. */
  readonly contentsIds: ReadonlyMap<Landmark, string>
  readonly footnoteNumbers: ReadonlyMap<Landmark, number>
  /** The page of all footnotes, if they are separate. */
  readonly footnotesFile: string | undefined
  /** The pages of the tables of contents, if they are separate. */
  readonly contentsFiles: ReadonlyMap<ContentsKind, string>
  /** The page that explains the navigation, if one is asked for. */
  readonly aboutFile: string | undefined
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

const entryId = perObject(({ region, terms }: IndexEntry): string => {
  const words = terms.map(({ children }) => looseKey(children)).join(' ')
  return `index-${region ? `${region}-` : ''}${escapeName(words)}`
})

const specialFile = (document: Document, suffix: string): string =>
  asChosen(document, `${document.paging.footnotesPage?.stem ?? manualName(document)}_${suffix}.html`)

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
  const aboutFile = document.paging.aboutPage && !document.paging.onePage ? specialFile(document, 'abt') : undefined
  if (aboutFile) pageAt(pages, aboutFile)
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
  // When ids collide, the first element keeps the plain id and later ones get a number.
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
  const headings: { element: Heading; unit: Unit }[] = []
  for (const { element, unit } of document.landmarks) {
    if (element.type === 'footnote') {
      footnoteNumbers.set(element, footnoteNumbers.size + 1)
      place(element, unit, `DOCF${footnoteNumbers.size}`)
    } else if (element.type === 'insertion') place(element, unit, '')
    else if (element.type === 'heading') headings.push({ element, unit })
  }
  // Headings of one title are numbered by the name of their command first.
  headings.sort(({ element: one }, { element: other }) => Number(one.name > other.name) - Number(one.name < other.name))
  for (const { element, unit } of headings) place(element, unit, ids.unique(idOf(nameKey(element.children, false))))
  return {
    fileNames,
    pages,
    addresses,
    contentsIds,
    footnoteNumbers,
    footnotesFile,
    contentsFiles,
    aboutFile,
    holders,
    redirects,
  }
}

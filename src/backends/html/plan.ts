import type { Document, DocumentSection, Unit } from '../../document/document.ts'
import { nameKey } from '../../syntax/plain-text.ts'
import type { Blocks, IndexEntry, Landmark, Section } from '../../syntax/tree.ts'
import { escapeName, fileOf, idOf, looseKey } from './names.ts'

/** A place in the output. Without an id it is the top of the page. */
export interface Address {
  readonly file: string
  readonly id: string
}

export interface Page {
  readonly file: string
  /** Its units, each with those of its blocks that are on this page. */
  readonly parts: { readonly unit: Unit; readonly blocks: Blocks }[]
  /** Its first node. */
  main: Unit | undefined
}

/** Which page each thing is on, and under which id. */
export interface Plan {
  /** For the key of each node and anchor, the page that is named after it. */
  readonly fileNames: ReadonlyMap<string, string>
  readonly pages: ReadonlyMap<string, Page>
  readonly addresses: ReadonlyMap<Landmark, Address>
  /** For a section: its id in the table of contents. */
  readonly contentsIds: ReadonlyMap<Landmark, string>
  readonly footnoteNumbers: ReadonlyMap<Landmark, number>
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
    id = `index-${escapeName(entry.terms.map(({ children }) => looseKey(children)).join(' '))}`
    entryIds.set(entry, id)
  }
  return id
}

/** A `@part` stands before the node that it introduces, so it belongs on that node's page. */
function trailingPart({ blocks, landmarks }: Unit): number {
  const last = landmarks.findLast((landmark) => landmark.type === 'section')
  return last?.name === 'part' ? blocks.indexOf(last) : -1
}

/** The file of each node and anchor. Where a name must change, a node keeps its own before an anchor does. */
function nameFiles({ targets, paging }: Document): Map<string, string> {
  const names = new Map([...targets.keys()].map((key) => [key, fileOf(key)]))
  if (!paging.caseSafe) return names
  const wanted = new Set([...names.values()].map((name) => name.toLowerCase()))
  const taken = new Set(['index.html'])
  const nodesFirst = [...targets].sort(
    ([, one], [, other]) => Number(other.element.type === 'node') - Number(one.element.type === 'node'),
  )
  for (const [key] of nodesFirst) {
    if (key === 'Top') continue
    let name = fileOf(key)
    for (let repeat = 1; taken.has(name.toLowerCase()) || (repeat > 1 && wanted.has(name.toLowerCase())); repeat++) {
      name = fileOf(key).replace(/\.html$/, `-${repeat}.html`)
    }
    taken.add(name.toLowerCase())
    names.set(key, name)
  }
  return names
}

function paginate(
  document: Document,
  names: Plan['fileNames'],
): { pages: Map<string, Page>; files: Map<Unit | Landmark, string> } {
  const pages = new Map<string, Page>()
  const files = new Map<Unit | Landmark, string>()
  const units = [...document.units.values()]
  const fileOfUnit = (position: number): string => names.get(units[Math.max(1, position)]?.key ?? '') ?? 'index.html'
  const add = (file: string, unit: Unit, blocks: Blocks): Page => {
    const page = pages.get(file) ?? { file, parts: [], main: undefined }
    pages.set(file, page)
    page.parts.push({ unit, blocks })
    return page
  }
  units.forEach((unit, position) => {
    const file = fileOfUnit(position)
    const cut = position > 0 && position + 1 < units.length ? trailingPart(unit) : -1
    const page = add(file, unit, cut < 0 ? unit.blocks : unit.blocks.slice(0, cut))
    files.set(unit, file)
    if (unit.node) page.main ??= unit
    if (cut < 0) return
    add(fileOfUnit(position + 1), unit, unit.blocks.slice(cut))
    const moved = unit.landmarks.slice(unit.landmarks.findLastIndex(({ type }) => type === 'section'))
    for (const landmark of moved) files.set(landmark, fileOfUnit(position + 1))
  })
  return { pages, files }
}

function sectionId({ element, command }: DocumentSection): string {
  const key = nameKey(element.children, false)
  return key ? idOf(key) : command === 'top' ? 'SEC_Top' : ''
}

export function planPages(document: Document): Plan {
  const fileNames = nameFiles(document)
  const { pages, files } = paginate(document, fileNames)
  const ids = new Ids()
  const addresses = new Map<Landmark, Address>()
  const contentsIds = new Map<Section, string>()
  const footnoteNumbers = new Map<Landmark, number>()
  const redirects = new Map<string, string>()
  const place = (element: Landmark, unit: Unit, id: string): void => {
    addresses.set(element, { file: files.get(element) ?? files.get(unit) ?? '', id })
  }

  // Who asks first gets the id without a number.
  for (const [key, { element, unit }] of document.targets) {
    place(element, unit, ids.claim(idOf(key)))
    const file = fileNames.get(key) ?? ''
    if (!pages.has(file)) redirects.set(file, key)
  }
  for (const { element, unit } of document.landmarks) {
    const section = element.type === 'section' ? document.sections.get(element) : undefined
    if (!section) continue
    const base = sectionId(section)
    const id = base && ids.unique(base)
    place(element, unit, id)
    if (id) contentsIds.set(section.element, ids.unique(`toc-${base.replace(/^g_t/, '')}`))
  }
  for (const index of [...document.indices.keys()].sort()) {
    for (const [entry, unit] of document.indexEntries)
      if (entry.index === index && !entry.see) place(entry, unit, ids.unique(entryId(entry)))
  }
  for (const { element, unit } of document.landmarks) {
    if (element.type === 'footnote') footnoteNumbers.set(element, footnoteNumbers.size + 1)
    else if (element.type === 'heading') place(element, unit, ids.unique(idOf(nameKey(element.children, false))))
  }
  return { fileNames, pages, addresses, contentsIds, footnoteNumbers, redirects }
}

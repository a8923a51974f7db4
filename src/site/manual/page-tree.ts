/** A manual's pages as a tree, and the narrow questions that a page may ask about it. */
import { planOf } from '../../backends/html/questions.ts'
import { type Document, type DocumentNode, perDocument } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import { placeOf } from '../../syntax/stretch.ts'
import type { Name } from '../../syntax/tree.ts'
import type { OutlineItem } from '../design.ts'
import { codeText, paragraphsText, proseText } from '../prose.ts'
import type { OutlineData } from '../search/data.ts'

interface Branch {
  readonly item: { -readonly [Key in keyof OutlineItem]: OutlineItem[Key] }
  readonly node: DocumentNode | undefined
  readonly parent: Branch | undefined
  readonly children: Branch[]
  /** Its place among its siblings. */
  readonly rank: number
  readonly before: Branch | undefined
  after: Branch | undefined
}

const titleText = perObject(proseText)

function itemOf(href: string, node: DocumentNode | undefined): OutlineItem {
  const title = (node?.section?.element ?? node?.heading)?.children
  const part = node?.section?.part?.element.children
  return {
    href,
    title: (title && titleText(title)) || codeText(node?.element.name.children ?? []) || 'Top',
    number: node?.section?.number ?? '',
    group: part ? titleText(part) : '',
    hasChildren: false,
  }
}

function pageNamed(document: Document, name: Name | undefined): string | undefined {
  const target = name && !name.manual ? document.targets.get(name.key) : undefined
  return target && planOf(document).addresses.get(target.element)?.file
}

/** Sections decide what a node stands under; where it has none, its Up pointer does. */
function parentName(node: DocumentNode | undefined): Name | undefined {
  let section = node?.section?.parent
  while (section && !section.node) section = section.parent
  return section?.node?.element.name ?? node?.up
}

/** By file, in reading order. The first is the root. */
const pageTree = perDocument((document): ReadonlyMap<string, Branch> => {
  const branches = new Map<string, Branch>()
  const pages = [...planOf(document).pages.values()]
  let root: Branch | undefined
  let before: Branch | undefined
  for (const { file, main } of pages.sort(
    (one, other) => Number(other.file === 'index.html') - Number(one.file === 'index.html'),
  )) {
    const node = main?.node
    const parent = branches.get(pageNamed(document, parentName(node)) ?? '') ?? root
    const rank = parent?.children.length ?? 0
    const branch: Branch = { item: itemOf(file, node), node, parent, children: [], rank, before, after: undefined }
    if (parent) parent.item.hasChildren = true
    parent?.children.push(branch)
    if (before) before.after = branch
    before = branch
    root ??= branch
    branches.set(file, branch)
  }
  return branches
})

export const pageFiles = perDocument((document): string[] => [...pageTree(document).keys()])
export const firstPage = (document: Document): string => pageFiles(document)[0] ?? 'index.html'
export const pageItem = (document: Document, file: string): OutlineItem | undefined =>
  pageTree(document).get(file)?.item

/** From the root down to the branch itself. */
const lineage = (branch: Branch | undefined): Branch[] => {
  const branches: Branch[] = []
  for (let current = branch; current; current = current.parent) branches.push(current)
  return branches.reverse()
}

export const pageDepth = (document: Document, file: string): number => lineage(pageTree(document).get(file)).length

// A longer list is cut to the part around the current page, or a flat manual would grow with its square.
const LONGEST_LIST = 64
// Likewise for a manual whose nodes each stand under the one before.
const DEEPEST_LIST = 8

function listAround({ children }: Branch, [open, ...below]: readonly Branch[], moreTitle: string): OutlineItem[] {
  const start = Math.max(0, Math.min((open?.rank ?? 0) - LONGEST_LIST / 2, children.length - LONGEST_LIST))
  const more = (branch: Branch | undefined): OutlineItem[] =>
    branch ? [{ href: branch.item.href, title: moreTitle, number: '', group: '', hasChildren: false }] : []
  const items = children
    .slice(start, start + LONGEST_LIST)
    .map((child) =>
      child === open
        ? { ...child.item, isCurrent: below.length === 0, children: listAround(child, below, moreTitle) }
        : child.item,
    )
  return [...more(children[start - 1]), ...items, ...more(children[start + LONGEST_LIST])]
}

export interface PagePosition {
  readonly outline: readonly OutlineItem[]
  /** The pages above it, from the top down. */
  readonly above: readonly OutlineItem[]
  /** Its neighbours in reading order. */
  readonly before: OutlineItem | undefined
  readonly after: OutlineItem | undefined
  /** The pages of its node's pointers. */
  readonly next: string | undefined
  readonly prev: string | undefined
}

/** `more` is the title of the item that stands for the rest of a list that was cut. */
export function positionOf(document: Document, { file, more }: { file: string; more: string }): PagePosition {
  const branch = pageTree(document).get(file)
  const branches = lineage(branch).slice(-DEEPEST_LIST)
  const [top, ...way] = branches
  const otherPage = (name: Name | undefined): string | undefined => {
    const page = pageNamed(document, name)
    return page === file ? undefined : page
  }
  return {
    outline: top ? listAround(top, way, more) : [],
    above: branches.slice(0, -1).map(({ item }) => item),
    before: branch?.before?.item,
    after: branch?.after?.item,
    next: otherPage(branch?.node?.next),
    prev: otherPage(branch?.node?.prev),
  }
}

/** For each page that has others under it, those. */
export const wholeTree = (document: Document): OutlineData =>
  Object.fromEntries(
    [...pageTree(document)]
      .filter(([, { children }]) => children.length > 0)
      .map(([file, { children }]) => [file, children.map(({ item }) => [item.href, item.number, item.title])]),
  )

/** What the page's menus, or else the nodes themselves, say about each page under it. */
export function childDescriptions(document: Document, file: string): [file: string, description: string][] {
  const branch = pageTree(document).get(file)
  const entries =
    branch?.node?.menus.flatMap(({ children }) => children.filter((child) => child.type === 'menuEntry')) ?? []
  const inMenus = new Map(entries.map((entry) => [entry.target.key, entry.children]))
  return (branch?.children ?? []).map(({ item, node }) => {
    const inMenu = paragraphsText(inMenus.get(node?.element.name.key ?? '') ?? [])
    return [item.href, inMenu || paragraphsText(node?.description ?? [])]
  })
}

export function sourceOfPage(document: Document, file: string): { path: string; line: number } {
  const target = document.targets.get(pageTree(document).get(file)?.node?.element.name.key ?? '')
  const place = target && placeOf(target.placed, target.element.at)
  return { path: place?.file ?? document.path, line: place?.line ?? 1 }
}

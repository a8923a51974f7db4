import type { Block, Blocks, Inline, Inlines, Menu, MenuEntry } from '../syntax/tree.ts'
import type { Document, DocumentNode, DocumentSection, Unit } from './document.ts'
import { chaptersOf } from './outline.ts'

/** The entries of a node's menus, without those of a detailed listing. */
export function menuEntries({ menus }: DocumentNode): MenuEntry[] {
  return menus.flatMap((menu) => menu.children.filter((child) => child.type === 'menuEntry'))
}

const BLANK: Block = { type: 'blank', at: 0 }
const text = (value: string): Inline => ({ type: 'text', at: 0, value })
const comment = (...children: Inlines): Block => ({ type: 'preformatted', at: 0, children })

function entryFor({ element: { name } }: DocumentNode): MenuEntry {
  const punctuation = { before: '* ', between: '', after: '::' }
  const children = [comment(text('\n'))]
  return { type: 'menuEntry', at: 0, label: undefined, target: name, punctuation, written: name.children, children }
}

/** The sections directly under a node. For the Top node these are the chapters, whatever part they are in. */
export function sectionsUnder(
  outline: readonly DocumentSection[],
  { section }: DocumentNode,
): readonly DocumentSection[] {
  return section?.command === 'top' ? chaptersOf(outline) : (section?.children ?? [])
}

function generatedEntries(document: Document, node: DocumentNode): MenuEntry[] {
  return sectionsUnder(document.outline, node).flatMap((section) => (section.node ? [entryFor(section.node)] : []))
}

/** The menus of a node and of all below it, each under its title. */
function detailedListing(document: Document, node: DocumentNode, seen: Set<DocumentNode>): (MenuEntry | Block)[] {
  const entries = seen.has(node) ? [] : generatedEntries(document, node)
  seen.add(node)
  if (entries.length === 0) return []
  const title = node.section?.element.children ?? node.element.name.children
  const below = entries.flatMap(({ target }) => {
    const child = target.manual ? undefined : document.units.get(target.key)?.node
    return child ? detailedListing(document, child, seen) : []
  })
  return [comment(text('\n'), ...title, text('\n\n')), ...entries, ...below]
}

function masterMenu(document: Document, top: DocumentNode): (MenuEntry | Block)[] {
  const children: (MenuEntry | Block)[] = []
  const listing: (MenuEntry | Block)[] = []
  const seen = new Set([top])
  let inAppendices = false
  for (const { node, part, command } of sectionsUnder(document.outline, top)) {
    if (!node) continue
    const startsAppendices: boolean = command === 'appendix' && !inAppendices
    const title = part?.element.children ?? (startsAppendices ? [text('Appendices')] : undefined)
    inAppendices ||= startsAppendices
    if (title) children.push(comment(...(children.length > 0 ? [text('\n')] : []), ...title, text('\n\n')))
    children.push(entryFor(node))
    listing.push(...detailedListing(document, node, seen))
  }
  if (listing.length === 0) return children
  return [
    ...children,
    comment(text('\n'), { type: 'verb', at: 0, value: ' -- The Detailed Node Listing --' }, text('\n')),
    ...listing,
  ]
}

function generatedMenu(document: Document, node: DocumentNode): Menu | undefined {
  const isTop = node.element.name.key === 'Top' && node.section?.command === 'top'
  const children = isTop ? masterMenu(document, node) : generatedEntries(document, node)
  return children.length > 0 ? { type: 'menu', at: 0, name: 'menu', children } : undefined
}

/** A unit's blocks, with a menu added if its node has sections under it but neither a menu nor pointers of its own. */
export function blocksWithMenu(document: Document, { node, blocks }: Unit): Blocks {
  if (!node?.section || node.element.pointers) return blocks
  const own = blocks.indexOf(node.section.element)
  const following = blocks.findIndex(({ type }, position) => position > own && type === 'section')
  const end = following < 0 ? blocks.length : following
  const hasMenu = node.menus.some((menu) => blocks.indexOf(menu) < end)
  const menu = hasMenu ? undefined : generatedMenu(document, node)
  return menu ? blocks.toSpliced(end, 0, BLANK, menu, BLANK) : blocks
}

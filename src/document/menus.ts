import type { Block, Blocks, Inline, Inlines, Menu, MenuEntry } from '../syntax/tree.ts'
import type { Document, DocumentNode, DocumentSection, Unit } from './document.ts'
import { chaptersOf } from './outline.ts'
import { around, translate } from './words.ts'

/** The entries of a node's menus, without those of a detailed listing. */
export function menuEntries({ menus }: DocumentNode): MenuEntry[] {
  return menus.flatMap((menu) => menu.children.filter((child) => child.type === 'menuEntry'))
}

const BLANK: Block = { type: 'blank', at: 0 }
const text = (value: string): Inline => ({ type: 'text', at: 0, value })
const comment = (children: Inlines): Block => ({ type: 'preformatted', at: 0, children })

function entryFor({ element: { name } }: DocumentNode): MenuEntry {
  const punctuation = { before: '* ', between: '', after: '::' }
  const children = [comment([text('\n')])]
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

/** Adds the menus of a node and of all below it to a listing, each under its title. */
function listInDetail(
  document: Document,
  start: DocumentNode,
  seen: Set<DocumentNode>,
  listing: (MenuEntry | Block)[],
): void {
  // A chain of menus can be deeper than the stack.
  const waiting = [start]
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (seen.has(node)) continue
    seen.add(node)
    const own = menuEntries(node)
    // Labels make sense only in the menu that they were written for.
    const entries = own.length > 0 && own.every(({ label }) => !label) ? own : generatedEntries(document, node)
    if (entries.length === 0) continue
    const title = node.section?.element.children ?? node.element.name.children
    listing.push(comment([text('\n'), ...title, text('\n\n')]))
    for (const entry of entries)
      listing.push({ ...entry, children: entry.children.filter(({ type }) => type !== 'menu') })
    for (const { target } of entries.toReversed()) {
      const child = target.manual ? undefined : document.units.get(target.key)?.node
      if (child) waiting.push(child)
    }
  }
}

function masterMenu(document: Document, top: DocumentNode): (MenuEntry | Block)[] {
  const children: (MenuEntry | Block)[] = []
  const listing: (MenuEntry | Block)[] = []
  const seen = new Set([top])
  let inAppendices = false
  const addTitle = (title: Inlines): void => {
    children.push(comment([text(children.at(-1)?.type === 'menuEntry' ? '\n' : ''), ...title, text('\n\n')]))
  }
  for (const { node, part, command, language } of sectionsUnder(document.outline, top)) {
    if (!node) continue
    const [before, after] = around(language, 'Part: {}')
    if (part) addTitle([text(before), ...part.element.children, text(after)])
    if (command === 'appendix' && !inAppendices) addTitle([text(translate(language, 'Appendices'))])
    inAppendices ||= command === 'appendix'
    children.push(entryFor(node))
    listInDetail(document, node, seen, listing)
  }
  if (listing.length === 0) return children
  const heading = translate(top.section?.language, 'The Detailed Node Listing')
  return [
    ...children,
    comment([text('\n'), { type: 'verb', at: 0, value: ` -- ${heading} --` }, text('\n')]),
    ...listing,
  ]
}

function generatedMenu(document: Document, node: DocumentNode): Menu | undefined {
  const isTop = node.element.name.key === 'Top' && node.section?.command === 'top'
  const children = isTop ? masterMenu(document, node) : generatedEntries(document, node)
  return children.length > 0 ? { type: 'menu', at: 0, name: 'menu', children } : undefined
}

/**
 * A unit's blocks, with a menu added if its node has sections under it but neither a menu nor pointers of its own.
 * Where menus are not shown, every such node gets just the empty line that would follow one.
 */
export function blocksWithMenu(document: Document, { node, blocks }: Unit, showsMenus = true): Blocks {
  if (!node?.section || node.element.pointers) return blocks
  const own = blocks.indexOf(node.section.element)
  const following = blocks.findIndex(({ type }, position) => position > own && type === 'section')
  const end = following < 0 ? blocks.length : following
  if (!showsMenus) return generatedEntries(document, node).length > 0 ? blocks.toSpliced(end, 0, BLANK) : blocks
  const [first] = node.menus
  const hasMenu = first && blocks.indexOf(first) < end
  const menu = hasMenu ? undefined : generatedMenu(document, node)
  return menu ? blocks.toSpliced(end, 0, menu, BLANK) : blocks
}

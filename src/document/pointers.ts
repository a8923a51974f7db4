import type { Name } from '../syntax/tree.ts'
import type { DocumentNode, DocumentSection, Target, Unit } from './document.ts'
import { menuEntries, sectionsUnder } from './menus.ts'
import { chaptersOf } from './outline.ts'

export const DIRECTIONS = ['next', 'prev', 'up'] as const
export type Pointers = Record<(typeof DIRECTIONS)[number], Name | undefined>

const DIRECTORY: Name = { children: [], key: '', manual: [{ type: 'text', at: 0, value: 'dir' }] }

const nameOf = (section: DocumentSection | undefined): Name | undefined => section?.node?.element.name

/** The pointers that follow from the sectioning. */
export function sectionPointers(outline: readonly DocumentSection[]): Map<DocumentNode, Pointers> {
  const pointers = new Map<DocumentNode, Pointers>()
  const link = (siblings: readonly DocumentSection[], up: Name | undefined): void => {
    siblings.forEach((section, position) => {
      const { node, children } = section
      if (node) pointers.set(node, { next: nameOf(siblings[position + 1]), prev: nameOf(siblings[position - 1]), up })
      link(children, nameOf(section))
    })
  }
  const top = outline.find(({ command }) => command === 'top')
  if (top?.node) pointers.set(top.node, { next: nameOf(top.children[0]), prev: undefined, up: undefined })
  link(chaptersOf(outline), nameOf(top))
  return pointers
}

/** The pointers that follow from the menus. */
export function menuPointers(units: ReadonlyMap<string, Unit>): Map<DocumentNode, Pointers> {
  const pointers = new Map<DocumentNode, Pointers>()
  for (const { node: parent } of units.values()) {
    if (!parent) continue
    const names = menuEntries(parent).map(({ target }) => target)
    names.forEach(({ key, manual }, position) => {
      const node = manual ? undefined : units.get(key)?.node
      if (!node) return
      const earlier = pointers.get(node)
      pointers.set(node, {
        next: names[position + 1] ?? earlier?.next,
        prev: names[position - 1] ?? earlier?.prev,
        up: earlier?.up ?? parent.element.name,
      })
    })
  }
  return pointers
}

function linkTop(top: DocumentNode, units: ReadonlyMap<string, Unit>, outline: readonly DocumentSection[]): void {
  const following = (): DocumentNode | undefined => [...units.values()].find(({ node }) => node && node !== top)?.node
  const listed = menuEntries(top).find(({ target }) => target.manual || units.has(target.key))?.target
  const chapter = nameOf(top.section?.children[0])
  top.next = chapter ?? listed ?? nameOf(sectionsUnder(outline, top)[0]) ?? following()?.element.name
  const first = top.next && !top.next.manual ? units.get(top.next.key)?.node : undefined
  if (first && first !== top && first.section?.command !== 'top' && !first.element.pointers && (chapter || !first.prev))
    first.prev = top.element.name
}

/** Sets each node's pointers: as written, else by its section, else by the menu that lists it. */
export function linkNodes(
  units: ReadonlyMap<string, Unit>,
  targets: ReadonlyMap<string, Target>,
  outline: readonly DocumentSection[],
): void {
  const bySection = sectionPointers(outline)
  const byMenu = menuPointers(units)
  const declared = (name: Name | undefined): Name | undefined =>
    name && !name.manual ? targets.get(name.key)?.name : name
  for (const { node, key } of units.values()) {
    if (!node) continue
    const written = node.element.pointers
    DIRECTIONS.forEach((direction, position) => {
      if (written) node[direction] = declared(written[position])
      else if (key !== 'Top')
        node[direction] = declared(bySection.get(node)?.[direction] ?? byMenu.get(node)?.[direction])
    })
  }
  const top = units.get('Top')?.node
  if (top && !top.element.pointers) linkTop(top, units, outline)
  if (top) top.up ??= DIRECTORY
}

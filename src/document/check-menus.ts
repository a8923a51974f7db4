/** Checks that menus, pointers and sections tell the same story. */
import type { MenuEntry } from '../syntax/tree.ts'
import type { Document, DocumentNode, DocumentSection, Target } from './document.ts'
import { menuEntries } from './menus.ts'
import { DIRECTIONS } from './pointers.ts'
import type { Report } from './report.ts'

const keyOf = (node: DocumentNode): string => node.element.name.key

/** The node under which a section's node belongs in a menu. Chapters belong under `@top`, whatever part they are in. */
function nodeAbove({ parent }: DocumentSection, top: DocumentSection | undefined): DocumentNode | undefined {
  return (parent && parent.level > 0 ? parent : top)?.node
}

function writtenPointer(node: DocumentNode, direction: (typeof DIRECTIONS)[number]): string | undefined {
  const name = node.element.pointers?.[DIRECTIONS.indexOf(direction)]
  return name && (name.manual ? `(…)${name.key}` : name.key)
}

interface Listed {
  readonly entry: MenuEntry
  readonly node: DocumentNode
}

type Complain = (entry: MenuEntry, message: string) => void

function checkPointers(owner: DocumentNode, listed: readonly Listed[], complain: Complain): void {
  for (const [position, { entry, node }] of listed.entries()) {
    const compare = (from: DocumentNode, direction: (typeof DIRECTIONS)[number], to: DocumentNode): void => {
      const written = writtenPointer(from, direction)
      if (written === undefined || written === keyOf(to)) return
      complain(
        entry,
        `the ${direction} pointer of '${keyOf(from)}' is '${written}', but this menu makes it '${keyOf(to)}'`,
      )
    }
    const previous = listed[position - 1]?.node
    compare(node, 'up', owner)
    if (!previous) continue
    compare(node, 'prev', previous)
    compare(previous, 'next', node)
  }
}

function checkOrder(
  owner: DocumentNode,
  children: readonly DocumentNode[],
  listed: readonly Listed[],
  top: DocumentSection | undefined,
  complain: Complain,
): void {
  const positions = new Map(children.map((child, position) => [child, position]))
  const misplaced = new Set<DocumentNode>()
  let next = 0
  for (const [position, { entry, node }] of listed.entries()) {
    const own = positions.get(node)
    const previous = listed[position - 1]?.node
    const above = node.section && nodeAbove(node.section, top)
    const isPointedAt = previous && writtenPointer(previous, 'next') === keyOf(node)
    if (node.section && (above !== owner || above === node) && !node.element.pointers) {
      const place = above && above !== node ? `under '${keyOf(above)}'` : 'not under it'
      complain(entry, `'${keyOf(node)}' is in the menu of '${keyOf(owner)}', but its section is ${place}`)
    } else if (
      own !== next &&
      children.length > 0 &&
      !isPointedAt &&
      !misplaced.has(node) &&
      (own !== undefined || above !== owner)
    ) {
      const expected = children[next]
      complain(
        entry,
        `this menu lists '${keyOf(node)}' where the sections have ${expected ? `'${keyOf(expected)}'` : 'no more'}`,
      )
      misplaced.add(node)
    }
    if (own !== undefined) next = own + 1
  }
}

/** The keys that a pointer or a cross-reference leads to. */
function reachedKeys({ landmarks, units }: Document): Set<string> {
  const keys = new Set<string>()
  for (const { element } of landmarks) if (element.type === 'reference') keys.add(element.target.key)
  for (const { node } of units.values()) for (const direction of DIRECTIONS) keys.add(node?.[direction]?.key ?? '')
  return keys
}

/** `compares` says whether to compare menus with sections and pointers, besides looking for nodes that none lists. */
export function checkMenus(document: Document, compares: boolean, report: Report): void {
  const { units, targets, outline } = document
  const { reportsCauses } = document.policy
  const top = outline.find(({ command }) => command === 'top')
  const nodes: { node: DocumentNode; target: Target }[] = []
  const inMenus = new Set<DocumentNode>()
  for (const { node, key } of units.values()) {
    const target = targets.get(key)
    if (!node || !target) continue
    nodes.push({ node, target })
    if (node.menus.length === 0) continue
    const listed: Listed[] = []
    for (const entry of menuEntries(node)) {
      const child = entry.target.manual ? undefined : units.get(entry.target.key)?.node
      if (child) listed.push({ entry, node: child })
      if (child) inMenus.add(child)
    }
    for (const element of node.menus.slice(1)) {
      report({ placed: target.placed, element }, 'repeated-command', 'this node has a @menu already')
    }
    if (!compares) continue
    let last: MenuEntry | undefined
    const complain: Complain = (element, message) => {
      if (!reportsCauses || element !== last) report({ placed: target.placed, element }, 'menu-structure', message)
      last = element
    }
    const children = (node.section?.children ?? []).flatMap((section) => section.node ?? [])
    // An entry that is left out puts the next one out of order, which is the same mistake.
    const present = new Set(listed.map((item) => item.node))
    checkOrder(node, reportsCauses ? children.filter((child) => present.has(child)) : children, listed, top, complain)
    checkPointers(node, listed, complain)
  }

  const root = units.get('Top')?.node ?? nodes[0]?.node
  let reached: Set<string> | undefined
  for (const { node, target } of nodes) {
    if (node === root || inMenus.has(node)) continue
    const above = node.section && nodeAbove(node.section, top)
    const owner = above?.menus.length ? targets.get(keyOf(above)) : undefined
    if (owner && compares) {
      report(
        owner,
        'not-in-menu',
        `the menu of '${owner.name.key}' has no entry for '${keyOf(node)}'`,
        `add '* ${keyOf(node)}::'`,
      )
      if (reportsCauses) continue
    }
    if (node.section && !node.element.pointers) {
      // It gets its entry in a generated menu.
      if (above && !owner) continue
      reached ??= reachedKeys(document)
      if (reached.has(keyOf(node))) continue
    }
    const entry = `add '* ${keyOf(node)}::' to a menu`
    const hint = node.section ? entry : `follow the @node with a line such as '@section ${keyOf(node)}', or ${entry}`
    report(target, 'not-in-menu', `no menu lists the node '${keyOf(node)}'`, hint)
  }
}

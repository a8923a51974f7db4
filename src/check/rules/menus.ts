/** Compares menus, and the detailed listing of the Top node, with the sections. */
import type { Document, DocumentNode } from '../../document/document.ts'
import { menuEntries } from '../../document/menus.ts'
import type { Spot } from '../../document/report.ts'
import type { PlacedStretch } from '../../syntax/stretch.ts'
import type { Menu, MenuEntry } from '../../syntax/tree.ts'
import { spellingOf } from '../mentions.ts'
import { type Edit, insertion, type PlacedRemark, removal } from '../rule.ts'
import { lineAt, sourceOf, typedCommand } from '../source.ts'
import { entriesOf, type TypedEntry, typedEntry } from './menu-source.ts'
import {
  entrySpots,
  isAlwaysWith,
  isPlacedByHand,
  isWhole,
  keyOf,
  mayBeElsewhere,
  nodesUnder,
  parentsOf,
} from './structure.ts'

interface PlacedMenu {
  readonly element: Menu
  readonly placed: PlacedStretch
  readonly owner: DocumentNode
}

/** The best source for a node's entry that some menu has already, so that its description is kept. */
function entryToCopy(menus: readonly PlacedMenu[], key: string): string | undefined {
  const typed = menus.flatMap(({ element, placed }) =>
    entriesOf(element)
      .filter(({ target }) => !target.manual && target.key === key)
      .flatMap((entry) => typedEntry(placed.stretch, element, entry) ?? []),
  )
  return typed.find(({ description }) => description !== '')?.text
}

/** One menu under review. Each fix is one step; the steps that follow from it are found by checking again. */
class Review {
  private readonly entries: MenuEntry[]
  /** The entries that name nothing, until one is taken for a renamed node's. */
  private readonly dangling: Set<MenuEntry>
  private lacksNodes = false
  /** The author has placed some of the nodes in hand otherwise than the sections do, so any fix takes a side. */
  private isDisputed = false

  constructor(
    private readonly document: Document,
    private readonly menu: PlacedMenu,
    private readonly menus: readonly PlacedMenu[],
  ) {
    this.entries = entriesOf(menu.element).filter(({ target }) => !target.manual)
    this.dangling = new Set(this.entries.filter(({ target }) => !document.targets.has(target.key)))
  }

  *remarks(): Iterable<PlacedRemark> {
    const { entries, menu } = this
    if (menu.element.name === 'detailmenu') {
      const parents = new Set(entries.map((entry) => this.parentOf(entry)))
      for (const parent of parents) if (parent && parent !== menu.owner) yield* this.compare(parent, entries)
    } else {
      if (menu.element === menu.owner.menus[0]) yield* this.compare(menu.owner, menuEntries(menu.owner))
      for (const entry of entries) yield* this.checkParent(entry)
    }
    this.isDisputed = false
    for (const entry of this.dangling) yield this.lost(entry)
  }

  private lost(entry: MenuEntry): PlacedRemark {
    const { key } = entry.target
    const typed = this.typed(entry)
    // A description or a label is someone's work, so it stays as a comment.
    const text = typed && (typed.description || entry.label) ? typed.text.replace(/^(?=.)/gm, '@c ') : ''
    // It may be a slip for a node that the menu lacks, or for a name in another manual.
    const isSure = !this.lacksNodes && this.entries.length > this.dangling.size && !/^\*\s+\(/.test(typed?.text ?? '')
    const edits = typed && isSure ? [{ start: typed.start, end: typed.end, text }] : undefined
    return this.remark(entry, `there is no node '${key}'`, 'Remove the entry', edits)
  }

  private *compare(parent: DocumentNode, listed: readonly MenuEntry[]): Iterable<PlacedRemark> {
    const children = nodesUnder(this.document, parent).map(keyOf)
    this.isDisputed = children.some((key) => isPlacedByHand(this.document, key))
    const keys = new Set(listed.map(({ target }) => (target.manual ? '' : target.key)))
    const own = this.entries.filter((entry) => this.parentOf(entry) === parent)
    let previous: MenuEntry | undefined
    for (const key of children) {
      if (keys.has(key)) previous = own.find(({ target }) => target.key === key) ?? previous
      else {
        this.lacksNodes = true
        const next = previous ? this.entries[this.entries.indexOf(previous) + 1] : this.firstSlot(own)
        const isRenamed = next !== undefined && this.dangling.delete(next)
        yield isRenamed ? this.renamed(next, key) : this.missing(key, previous, own[0] ?? this.entries[0])
        if (isRenamed) previous = next
      }
    }
    yield* this.checkOrder(own, children)
  }

  /** The entry that stands where the first child's would. */
  private firstSlot([first]: readonly MenuEntry[]): MenuEntry | undefined {
    return first ? this.entries[this.entries.indexOf(first) - 1] : [...this.dangling][0]
  }

  private renamed(entry: MenuEntry, key: string): PlacedRemark {
    const name = this.canName(key) ? this.typed(entry)?.name : undefined
    const edits = name && [{ ...name, text: spellingOf(this.document, key) }]
    const message = `this menu has '${entry.target.key}' where the sections have '${key}'`
    return this.remark(entry, message, `Name '${key}' instead`, edits, this.echoesOfMissing(key))
  }

  private missing(key: string, previous: MenuEntry | undefined, first: MenuEntry | undefined): PlacedRemark {
    const { document, menu } = this
    const { stretch } = menu.placed
    const emptyStart = typedCommand(stretch, menu.element.at)
      ? lineAt(sourceOf(stretch), menu.element.at).end
      : undefined
    const at = previous ? this.typed(previous)?.end : first ? this.typed(first)?.start : emptyStart
    const text = entryToCopy(this.menus, key) ?? `* ${spellingOf(document, key)}::\n`
    const edits = at !== undefined && this.canName(key) ? [insertion(at, text)] : undefined
    const message = `${menu.element.name === 'menu' ? 'this menu' : 'the detailed listing'} has no entry for '${key}'`
    return this.remark(
      previous ?? first ?? menu.element,
      message,
      `Add '${key}' to the menu`,
      edits,
      this.echoesOfMissing(key),
    )
  }

  private *checkOrder(own: readonly MenuEntry[], children: readonly string[]): Iterable<PlacedRemark> {
    // A node that is listed again, as an index often is, has its place at its first entry.
    const listed = own.filter(
      (entry, position) => own.findIndex(({ target }) => target.key === entry.target.key) === position,
    )
    const sorted = listed.toSorted(
      (one, other) => children.indexOf(one.target.key) - children.indexOf(other.target.key),
    )
    const moves = listed.flatMap((entry, position) => {
      const wanted = sorted[position]
      return wanted && wanted !== entry ? { entry, wanted } : []
    })
    const [first] = moves
    if (!first) return
    const edits = moves.flatMap(({ entry, wanted }) => {
      const [slot, typed] = [this.typed(entry), this.typed(wanted)]
      return slot && typed ? { start: slot.start, end: slot.end, text: typed.text } : []
    })
    // The other entry of a node that is listed twice would stay behind, out of order.
    const isTwice = (key: string): boolean => own.filter(({ target }) => target.key === key).length > 1
    const isMovable =
      edits.length === moves.length &&
      (listed.length === own.length || !moves.some(({ entry }) => isTwice(entry.target.key)))
    const message = `this menu has '${first.entry.target.key}' where the sections have '${first.wanted.target.key}'`
    const echoes = moves.map(({ entry }) => ({ placed: this.menu.placed, element: entry }))
    yield this.remark(first.entry, message, 'Put the menu in order', isMovable ? edits : undefined, echoes)
  }

  private *checkParent(entry: MenuEntry): Iterable<PlacedRemark> {
    const { owner } = this.menu
    const { key } = entry.target
    const parent = this.parentOf(entry)
    // The Top node may list any node, and a node with no section has no place to compare.
    if (!parent || parent === owner || !owner.section || keyOf(owner) === 'Top') return
    // A menu in a node without sections under it is a list of links.
    this.isDisputed = isPlacedByHand(this.document, key) || nodesUnder(this.document, owner).length === 0
    const typed = this.typed(entry)
    const atHome = this.menus.filter((menu) => menu.owner === parent)
    const hasPointers = [key, keyOf(parent)].some((each) => this.document.units.get(each)?.node?.element.pointers)
    // A node without a menu gets a generated one, unless pointers are written out.
    const isListed = parent.menus.length === 0 ? !hasPointers : entrySpots(this.document, parent, [key]).length > 0
    const losesNothing = typed?.description === '' || (typed && entryToCopy(atHome, key) === typed.text)
    const edits = typed && isListed && losesNothing && !entry.label ? [removal(typed)] : undefined
    const message = `'${key}' is in this menu, but its section is under '${keyOf(parent)}'`
    yield this.remark(entry, message, 'Remove the entry', edits)
  }

  private echoesOfMissing(key: string): Spot[] {
    const { document, menu } = this
    if (menu.element.name === 'detailmenu') return []
    return [keyOf(menu.owner), key].flatMap((each) => document.targets.get(each) ?? [])
  }

  private parentOf({ target }: MenuEntry): DocumentNode | undefined {
    const node = this.document.units.get(target.key)?.node
    return node && parentsOf(this.document).get(node)
  }

  private canName(key: string): boolean {
    const node = this.document.units.get(key)?.node
    const parent = node && parentsOf(this.document).get(node)
    return !key.includes(':') && isAlwaysWith(this.document, key, parent ?? this.menu.owner)
  }

  private typed(entry: MenuEntry): TypedEntry | undefined {
    return typedEntry(this.menu.placed.stretch, this.menu.element, entry)
  }

  private remark(
    element: MenuEntry | Menu,
    message: string,
    title: string,
    edits?: Edit[],
    echoes: Spot[] = [],
  ): PlacedRemark {
    const { placed, element: menu } = this.menu
    const key = element.type === 'menuEntry' ? element.target.key : undefined
    const mayExist = key !== undefined && !this.document.targets.has(key) && mayBeElsewhere(this.document, key)
    const isGuess = mayExist || this.isDisputed
    const fix = edits && isWhole(this.document) ? { title, edits, subject: menu.at, isGuess } : undefined
    return { code: 'stale-menu', placed, at: element.at, message, fix, echoes: [...echoes, { placed, element }] }
  }
}

export function* staleMenus(document: Document): Iterable<PlacedRemark> {
  const menus: PlacedMenu[] = []
  for (const { element, placed, unit } of document.landmarks) {
    if (element.type !== 'menu' || !unit.node) continue
    if (element.name === 'detailmenu' || unit.node.menus.includes(element))
      menus.push({ element, placed, owner: unit.node })
  }
  for (const menu of menus) yield* new Review(document, menu, menus).remarks()
}

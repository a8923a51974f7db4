/** Compares the pointers on `@node` lines with the sections. */
import { type Document, type DocumentNode, perDocument, type Target } from '../../document/document.ts'
import { DIRECTIONS, menuPointers, sectionPointers } from '../../document/pointers.ts'
import { spellingOf } from '../mentions.ts'
import { type Edit, insertion, type PlacedRemark, type Remedy } from '../rule.ts'
import { argumentsAt, sourceOf, trimmed, typedCommand } from '../source.ts'
import { entrySpots, isAlwaysWith, isWhole, keyOf, mayBeElsewhere, parentsOf } from './structure.ts'

interface Mismatch {
  readonly direction: (typeof DIRECTIONS)[number]
  readonly written: string | undefined
  readonly wanted: string | undefined
}

const bySection = perDocument(({ outline }) => sectionPointers(outline))
const byMenu = perDocument(({ units }) => menuPointers(units))

/**
 * Whether two nodes are linked in reading order on purpose: down to a first section, or on from a last one. Then they
 * point at each other, and the later one knows its place in the outline.
 */
function areReadInTurn(document: Document, earlier?: DocumentNode, later?: DocumentNode): boolean {
  if (!earlier || !later || earlier.next?.key !== keyOf(later) || later.prev?.key !== keyOf(earlier)) return false
  const { up, prev } = bySection(document).get(later) ?? {}
  if (up && later.up?.key !== up.key) return false
  if (earlier.section?.children[0]?.node === later) return true
  let { section } = earlier
  while (section && section.parent?.children.at(-1) === section) {
    section = section.parent
    if (section.node && keyOf(section.node) === prev?.key) return true
  }
  return false
}

function mismatches(document: Document, node: DocumentNode): Mismatch[] {
  const expected = bySection(document).get(node)
  if (!expected) return []
  const listed = byMenu(document).get(node)
  return DIRECTIONS.flatMap((direction, position) => {
    const name = node.element.pointers?.[position]
    const [written, wanted] = [name?.key, expected[direction]?.key]
    const target = written === undefined ? undefined : document.targets.get(written)
    // The sections say nothing of other manuals, of anchors, or of nodes that have no section.
    if (name?.manual || (target && (target.element.type !== 'node' || !target.unit.node?.section))) return []
    // By custom, the first node of a menu may point back to the menu's own.
    if (direction === 'prev' && wanted === undefined && written === expected.up?.key) return []
    if (written === wanted || (direction === 'up' && wanted === undefined)) return []
    // With the menu on its side, it is either meant or is reported once the menu has been mended.
    if (listed && written === listed[direction]?.key) return []
    const other = target?.unit.node
    if (direction === 'next' && areReadInTurn(document, node, other)) return []
    if (direction === 'prev' && areReadInTurn(document, other, node)) return []
    return { direction, written, wanted }
  })
}

function rewrite(document: Document, { placed, element }: Target, wrong: readonly Mismatch[]): Edit[] {
  const source = sourceOf(placed.stretch)
  const [name, ...pointers] = argumentsAt(source, element.at).ranges
  const last = pointers.at(-1) ?? name
  const end = last ? last.start + source.slice(last.start, last.end).trimEnd().length : element.at
  let count = pointers.length
  return wrong.map(({ direction, wanted }) => {
    const position = DIRECTIONS.indexOf(direction)
    const text = wanted === undefined ? '' : spellingOf(document, wanted)
    const argument = pointers[position]
    if (argument) {
      const range = trimmed(source, argument)
      if (range.start < range.end) return { ...range, text }
      return argument === last ? insertion(argument.start, ` ${text}`) : { ...argument, text: ` ${text}` }
    }
    const commas = ', '.repeat(position + 1 - count)
    count = position + 1
    return insertion(end, commas + text)
  })
}

function remedy(
  document: Document,
  node: DocumentNode,
  target: Target,
  wrong: readonly Mismatch[],
): Remedy | undefined {
  const listed = byMenu(document).get(node)
  // The menu is mended first. Where it cannot be, pointers that left it would only be wrong in another way.
  const isSure = ({ direction, wanted }: Mismatch): boolean =>
    (!listed || listed[direction]?.key === wanted) && (wanted === undefined || isAlwaysWith(document, wanted, node))
  const subject = target.element.at
  if (!isWhole(document) || typedCommand(target.placed.stretch, subject) !== 'node' || !wrong.every(isSure))
    return undefined
  const isGuess = wrong.some(
    ({ written }) => written && !document.targets.has(written) && mayBeElsewhere(document, written),
  )
  return { title: 'Make the pointers follow the sections', subject, edits: rewrite(document, target, wrong), isGuess }
}

const quoted = (key: string | undefined): string => (key === undefined ? 'empty' : `'${key}'`)

export function* stalePointers(document: Document): Iterable<PlacedRemark> {
  for (const target of document.targets.values()) {
    const { element, placed, unit } = target
    if (element.type !== 'node' || !element.pointers || !unit.node || keyOf(unit.node) === 'Top') continue
    const wrong = mismatches(document, unit.node)
    if (wrong.length === 0) continue
    const parts = wrong.map(
      ({ direction, written, wanted }) =>
        `the ${direction} pointer is ${quoted(written)}, but by the sections it is ${quoted(wanted)}`,
    )
    const near = [unit.key, bySection(document).get(unit.node)?.next?.key]
    const entries = entrySpots(document, parentsOf(document).get(unit.node), near)
    yield {
      code: 'stale-pointer',
      placed,
      at: element.at,
      message: parts.join('; '),
      fix: remedy(document, unit.node, target, wrong),
      echoes: [target, ...entries],
    }
  }
}

import type { Document, Settings } from '../../document/document.ts'
import { blocksWithMenu } from '../../document/menus.ts'
import type { Pointers } from '../../document/pointers.ts'
import type { Blocks, IndexEntry, Name } from '../../syntax/tree.ts'
import type { Encoding, Memo, RenderContext } from '../backend.ts'
import { type Dialect, type EntryPlace, Layout } from './layout.ts'
import { type Mark, Sheet } from './sheet.ts'

export interface UnitFacts {
  readonly blocks: Blocks
  readonly settings: Settings
  readonly node: (Pointers & { readonly name: Name }) | undefined
}

function unitFacts(
  document: Document,
  { key, showsMenus }: { key: string; showsMenus: boolean },
): UnitFacts | undefined {
  const unit = document.units.get(key)
  const node = unit?.node
  const facts = node && { name: node.element.name, next: node.next, prev: node.prev, up: node.up }
  return unit && { blocks: blocksWithMenu(document, unit, showsMenus), settings: unit.settings, node: facts }
}

function unitList({ units }: Document): { key: string; hasIndex: boolean }[] {
  return [...units.values()].map(({ key, landmarks }) => ({
    key,
    hasIndex: landmarks.some(({ type }) => type === 'printIndex'),
  }))
}

/** A unit laid out, in the output's encoding. */
export interface DrawnUnit {
  readonly bytes: Uint8Array
  readonly marks: readonly Mark[]
  readonly lines: number
  readonly trailingNewlines: number
  /** Those of the text before the first node, which that node shows. */
  readonly leftFootnotes: Layout['footnotes']
}

function finishSheet(sheet: Sheet, encoding: Encoding | undefined): Omit<DrawnUnit, 'leftFootnotes'> {
  const { lines, trailingNewlines } = sheet
  const bytes = sheet.toBytes()
  if (!encoding) return { bytes: bytes.slice(), marks: sheet.marks, lines, trailingNewlines }
  const decoder = new TextDecoder()
  const encode = (start: number, end?: number): Uint8Array =>
    encoding.encode(decoder.decode(bytes.subarray(start, end)))
  let read = 0
  let offset = 0
  const marks = sheet.marks.map((mark) => {
    if (typeof mark.subject !== 'string') return mark
    offset += encode(read, mark.offset).length
    read = mark.offset
    return { ...mark, offset }
  })
  return { bytes: encode(0), marks, lines, trailingNewlines }
}

const PAPER_SIZE = 1 << 17

/**
 * Lays out each unit with `draw`, or takes it from `memo`. The lines of index entries count from the start of their
 * node in Info, and from the start of the file in plain text.
 */
export function drawUnits(
  context: RenderContext,
  dialect: Dialect,
  memo: Memo<DrawnUnit>,
  draw: (layout: Layout, unit: UnitFacts) => void,
): Map<string, DrawnUnit> {
  const places = new Map<IndexEntry, EntryPlace>()
  const keys = new Set<string>()
  // Every unit is drawn on the same paper and then copied, which takes far less memory than growing one for each.
  const paper = new Uint8Array(PAPER_SIZE)
  let firstLine = 0
  let newlinesBefore = 2
  let carried: Layout['footnotes'] = []
  const drawn = context.ask(unitList, undefined).map(({ key, hasIndex }) => {
    const drawUnit = (partContext: RenderContext): DrawnUnit => {
      const unit = partContext.ask(unitFacts, { key, showsMenus: dialect.isInfo })
      const layout = new Layout(partContext, dialect, new Sheet(newlinesBefore, paper), unit?.settings ?? {})
      layout.placeOf = (entry) => places.get(entry)
      layout.firstLine = firstLine
      layout.unitKey = key
      layout.footnoteCount = layout.footnotes.push(...carried)
      if (unit) draw(layout, unit)
      const { bytes, marks, lines, trailingNewlines } = finishSheet(layout.sheet, dialect.options.encoding)
      return { bytes, marks, lines, trailingNewlines, leftFootnotes: layout.footnotes }
    }
    const memoKey = `${newlinesBefore} ${key}`
    keys.add(memoKey)
    // An index depends on how all the other units came out.
    const unit = hasIndex || carried.length > 0 ? drawUnit(context) : context.part(memo, memoKey, drawUnit)
    for (const { subject, line, inFootnotes } of unit.marks) {
      if (typeof subject === 'string') continue
      places.set(subject, { unit: key, line: firstLine + line, inFootnotes })
    }
    if (!dialect.isInfo) firstLine += unit.lines
    // In plain text, a node follows straight on the one before it, whatever empty lines it starts with.
    newlinesBefore = key ? 2 : unit.trailingNewlines
    carried = unit.leftFootnotes
    return [key, unit] as const
  })
  for (const key of memo.keys()) if (!keys.has(key)) memo.delete(key)
  return new Map(drawn)
}

export function bytesOf(units: ReadonlyMap<string, DrawnUnit>): Map<string, Uint8Array> {
  return new Map([...units].map(([key, { bytes }]) => [key, bytes]))
}

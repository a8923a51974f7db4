/** The pages of a manual that is divided by its sections, where by default it is divided by its nodes. */
import type { Document, DocumentSection, Settings, Unit } from '../../document/document.ts'
import { withSetting } from '../../document/units.ts'
import { nameKey } from '../../syntax/plain-text.ts'
import type { Blocks, Landmark } from '../../syntax/tree.ts'
import { escapeName, LONGEST_FILE_NAME, looseKey } from './names.ts'

/** A unit, or as much of it as lies between two sections that have no node. */
export interface Piece {
  readonly unit: Unit
  blocks: Blocks
  /** The settings in force at its start. */
  readonly settings: Settings
  /** The section that it starts, unless that is a `@part`. */
  readonly section: DocumentSection | undefined
  /** It belongs on the page of what follows, as a `@part` does. */
  readonly leadsIn: boolean
  readonly landmarks: Landmark[]
}

function piecesOf({ sections }: Document, unit: Unit): Piece[] {
  const own = unit.node?.section
  let { settings } = unit
  let piece: Piece = { unit, blocks: unit.blocks, settings, section: own, leadsIn: !unit.node, landmarks: [] }
  const pieces = [piece]
  const firstCut = own ? unit.blocks.indexOf(own.element) + 1 : 0
  for (const landmark of unit.landmarks) {
    if (landmark.type === 'setting') settings = withSetting(settings, landmark)
    if (landmark.type === 'section' && unit.blocks.includes(landmark, firstCut)) {
      const cut = piece.blocks.indexOf(landmark)
      const blocks = piece.blocks.slice(cut)
      piece.blocks = piece.blocks.slice(0, cut)
      const leadsIn = landmark.name === 'part'
      piece = { unit, blocks, settings, section: leadsIn ? undefined : sections.get(landmark), leadsIn, landmarks: [] }
      pieces.push(piece)
    }
    piece.landmarks.push(landmark)
  }
  return pieces
}

/** As in GNU Texinfo, sections of one title share a page. */
function fileOfSection({ paging }: Document, { element, command }: DocumentSection): string {
  if (command === 'top') return 'index.html'
  const key = paging.transliterate ? looseKey(element.children) : nameKey(element.children, false)
  return `${escapeName(key).slice(0, LONGEST_FILE_NAME)}.html`
}

/** Each piece with its page, in order. A node without a section stays on the page before it. */
export function placePieces(
  document: Document,
  deepestSplit: number,
  fileOfNode: (unit: Unit) => string,
  spelt: (file: string) => string,
): { readonly piece: Piece; readonly file: string }[] {
  const { onePage } = document.paging
  const placed: { piece: Piece; file: string }[] = []
  const waiting: Piece[] = []
  let file = onePage
  const flush = (): void => {
    for (const piece of waiting.splice(0)) placed.push({ piece, file: file ?? 'index.html' })
  }
  for (const piece of [...document.units.values()].flatMap((unit) => piecesOf(document, unit))) {
    waiting.push(piece)
    if (piece.leadsIn) continue
    const { unit, section } = piece
    const isNameless = section && !section.node && section.element.children.length === 0 && section.command !== 'top'
    const splits = section ? section.level <= deepestSplit : unit.key === 'Top'
    if (!onePage && !isNameless && (splits || file === undefined))
      file = spelt(section && !section.node ? fileOfSection(document, section) : fileOfNode(unit))
    flush()
  }
  flush()
  return placed
}

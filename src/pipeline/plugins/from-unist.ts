import { same } from '../../backends/context.ts'
import type { Document } from '../../document/document.ts'
import { type LoadOptions, resolveDocument } from '../../document/resolve.ts'
import type { PlacedStretch, Stretch } from '../../syntax/stretch.ts'
import type { Block, Landmark } from '../../syntax/tree.ts'
import { origins } from './to-unist.ts'
import { type AnyElement, copyTree, elementsIn, isElement, type TexinfoRoot } from './tree.ts'

/** What a tree was parsed from. */
export interface Source {
  readonly path: string
  readonly options: LoadOptions
  readonly stretches: readonly PlacedStretch[]
}

const LANDMARKS: Record<Landmark['type'], 'in the tree' | 'apart'> = {
  node: 'in the tree',
  section: 'in the tree',
  heading: 'in the tree',
  anchor: 'in the tree',
  float: 'in the tree',
  indexEntry: 'in the tree',
  reference: 'in the tree',
  footnote: 'in the tree',
  image: 'in the tree',
  menu: 'in the tree',
  region: 'in the tree',
  line: 'in the tree',
  setting: 'in the tree',
  metadata: 'in the tree',
  insertion: 'in the tree',
  printIndex: 'in the tree',
  indexDeclaration: 'apart',
  indexMerge: 'apart',
}

const isLandmark = (element: { type: string }): element is Landmark => Object.hasOwn(LANDMARKS, element.type)
const isBlock = (value: unknown): value is Block => isElement(value) && typeof value.at === 'number'

/** Lists the landmarks in the order of the source, as the parser does. */
function gatherLandmarks(parent: Record<string, unknown>, seen: Set<AnyElement>, into: Landmark[]): void {
  const { preface, terms, entry } = parent
  // Fields that come first in the source go first. `written` only repeats a name.
  for (const element of elementsIn({
    preface,
    terms,
    entry,
    children: parent.children,
    ...parent,
    written: undefined,
  })) {
    if (seen.has(element)) continue
    seen.add(element)
    const inner = isLandmark(element) ? into.push(element) : into.length
    const fields: Record<string, unknown> = element
    gatherLandmarks(fields, seen, into)
    if (fields.type === 'footnote') fields.holds = into.length - inner
  }
}

function withBlocks(stretch: Stretch, position: number, blocks: readonly object[]): Stretch {
  // A message about a new element points at the nearest one before it.
  let at = 0
  const copies = copyTree(blocks, (copy, original) => {
    const origin = origins.get(original)
    if (origin?.stretch === position) at = origin.at
    copy.at = at
    if (origin?.stretch === position && origin.end !== undefined) copy.end = origin.end
  })
  const children = Array.isArray(copies) ? copies.filter(isBlock) : []
  // The parser knows more than the tree shows, such as the anchors in an argument that it dropped.
  if (same(children, stretch.children)) return stretch
  const landmarks = stretch.landmarks.filter(({ type }) => LANDMARKS[type] === 'apart')
  gatherLandmarks({ children }, new Set(), landmarks)
  return { ...stretch, children, landmarks }
}

/** Works out what a tree means, after any changes to it. */
export function fromUnist(tree: TexinfoRoot, { path, options, stretches }: Source): Document {
  const shares = stretches.map((): object[] => [])
  let current = 0
  for (const block of tree.children) {
    current = Math.min(Math.max(current, origins.get(block)?.stretch ?? 0), shares.length - 1)
    shares[current]?.push(block)
  }
  const changed = stretches.map((placed, position) => ({
    ...placed,
    stretch: withBlocks(placed.stretch, position, shares[position] ?? []),
  }))
  return resolveDocument(path, changed, options)
}

/** Gives a manual that has chapters but no nodes the nodes that it would have, so that it has pages and can be browsed. */
import { perObject } from '../syntax/per-object.ts'
import { collapseSpaces, nameKey, plainText } from '../syntax/plain-text.ts'
import type { PlacedStretch, Stretch } from '../syntax/stretch.ts'
import type { Anchor, Block, IndexEntry, Landmark, Name, Node, Section } from '../syntax/tree.ts'

/** Deeper sections stay on the page of their section. */
const startsNode = ({ name }: Section): boolean => !/sub|^part$|^top$/.test(name)

const isMark = (block: Block): block is Anchor | IndexEntry => block.type === 'anchor' || block.type === 'indexEntry'

function nodeNamed(value: string, at: number): Node {
  const children = [{ type: 'text', at, value } as const]
  const name: Name = { children, key: nameKey(children), manual: undefined }
  return { type: 'node', at, name, pointers: undefined }
}

/** Takes from the end of some blocks the anchors and index entries, which are meant for the section that follows. */
function takeMarks(blocks: Block[]): (Anchor | IndexEntry)[] {
  const afterText = blocks.findLastIndex((block) => !isMark(block) && block.type !== 'blank') + 1
  const tail = blocks.splice(afterText)
  blocks.push(...tail.filter((block) => !isMark(block)))
  return tail.filter(isMark)
}

function topOf({ landmarks }: Stretch, first: Section): (Node | Section)[] {
  const { at } = first
  if (first.name === 'top') return [nodeNamed('Top', at)]
  const title = landmarks.find((landmark) => landmark.type === 'metadata' && landmark.name === 'settitle')
  const children = title?.type === 'metadata' ? title.children : []
  return [nodeNamed('Top', at), { type: 'section', at, name: 'top', children }]
}

/** The node is named by the section's title, without the punctuation that confuses Info readers. */
function nodeOf({ children, at }: Section, marks: readonly Landmark[], taken: Set<string>): Node {
  const title = collapseSpaces(plainText(children).replace(/[,:.()]/g, ' ')).trim() || 'Untitled'
  let node = nodeNamed(title, at)
  if (marks.some((mark) => isNamesake(mark, node))) return node
  for (let number = 2; taken.has(node.name.key); number++) node = nodeNamed(`${title} ${number}`, at)
  taken.add(node.name.key)
  return node
}

/** An anchor of the node's own name gives way to it. */
const isNamesake = (mark: Landmark, { name }: Node): boolean =>
  mark.type === 'anchor' && mark.name.key === name.key && name.key !== 'Top'

const withNodes = perObject((stretch: Stretch): Stretch => {
  const taken = new Set(['Top'])
  for (const landmark of stretch.landmarks)
    if ((landmark.type === 'anchor' || landmark.type === 'float') && landmark.name) taken.add(landmark.name.key)
  const first = stretch.children.find((block) => block.type === 'section')
  const children: Block[] = []
  const replacements = new Map<Landmark, Landmark[]>()
  for (const block of stretch.children) {
    if (block.type !== 'section' || !(block === first || startsNode(block))) {
      children.push(block)
      continue
    }
    const marks = takeMarks(children)
    const node = startsNode(block) ? nodeOf(block, marks, taken) : undefined
    const opening = [
      ...(block === first ? topOf(stretch, block) : []),
      ...(node ? [node] : []),
      ...marks.filter((mark) => !node || !isNamesake(mark, node)),
      block,
    ]
    children.push(...opening)
    for (const mark of marks) replacements.set(mark, [])
    replacements.set(block, opening)
  }
  const landmarks = stretch.landmarks.flatMap((landmark) => replacements.get(landmark) ?? landmark)
  return first ? { ...stretch, children, landmarks } : stretch
})

export function withImpliedNodes(stretches: readonly PlacedStretch[]): readonly PlacedStretch[] {
  const [only, second] = stretches
  if (!only || second || only.stretch.landmarks.some(({ type }) => type === 'node')) return stretches
  return [{ ...only, stretch: withNodes(only.stretch) }]
}

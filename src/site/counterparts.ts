/** Finds the page of another version or translation of a manual that stands for a page of this one. */
import { idOf } from '../backends/html/names.ts'
import { perObject } from '../syntax/per-object.ts'
import { ANCHOR_LEVEL, type Summary, targetPages } from './summary.ts'

interface OutlineNode {
  readonly key: string
  readonly level: string
  readonly parent: OutlineNode | undefined
  /** Its place among the manual's nodes. */
  readonly position: number
  readonly anchors: string[]
}

interface Outline {
  readonly nodes: readonly OutlineNode[]
  readonly nodeKeys: ReadonlySet<string>
  /** The first node of each page. */
  readonly mainNodes: ReadonlyMap<string, OutlineNode>
  /** The level of each node. Manuals with the same shape have the same sections, whatever those are called. */
  readonly shape: string
}

const outlineOf = perObject((summary: Summary): Outline => {
  const nodes: OutlineNode[] = []
  const mainNodes = new Map<string, OutlineNode>()
  for (const [line, [key, page]] of [...targetPages(summary)].entries()) {
    const level = summary.levels?.[line] ?? '9'
    let parent = nodes.at(-1)
    if (level === ANCHOR_LEVEL) {
      parent?.anchors.push(key)
      continue
    }
    while (parent && parent.level >= level) parent = parent.parent
    const node = { key, level, parent, position: nodes.length, anchors: [] }
    nodes.push(node)
    if (!mainNodes.has(page)) mainNodes.set(page, node)
  }
  const nodeKeys = new Set(nodes.map(({ key }) => key))
  return { nodes, nodeKeys, mainNodes, shape: nodes.map(({ level }) => level).join('') }
})

export interface Counterpart {
  readonly file: string
  /** With its `#`; empty for the top of the page. */
  readonly fragment: string
  /** It is the same node. If not, it is only the nearest that there is. */
  readonly isSame: boolean
}

/**
 * The node of the same name, or one that an anchor ties to it. A translation with the very same outline also matches
 * by position. Failing those it is the counterpart of the page above.
 */
export function counterpartOf(own: Summary, file: string, other: Summary, isTranslation: boolean): Counterpart {
  const [here, there, pages] = [outlineOf(own), outlineOf(other), targetPages(other)]
  const isParallel = isTranslation && here.shape === there.shape
  const keyThere = ({ key, anchors, position }: OutlineNode): string | undefined =>
    pages.has(key)
      ? key
      : (anchors.find((anchor) => there.nodeKeys.has(anchor)) ??
        (isParallel ? there.nodes[position]?.key : undefined) ??
        anchors.find((anchor) => pages.has(anchor)))
  const main = here.mainNodes.get(file)
  for (let node = main; node; node = node.parent) {
    const key = keyThere(node)
    const page = key === undefined ? undefined : pages.get(key)
    if (key === undefined || page === undefined) continue
    const startsPage = there.mainNodes.get(page)?.key === key
    return { file: page, fragment: startsPage ? '' : `#${idOf(key)}`, isSame: node === main }
  }
  return { file: 'index.html', fragment: '', isSame: file === 'index.html' }
}

/** All that the pages of a manual take from another version of it. */
export const allCounterparts = (own: Summary, other: Summary): Counterpart[] =>
  [...outlineOf(own).mainNodes.keys()].map((file) => counterpartOf(own, file, other, false))

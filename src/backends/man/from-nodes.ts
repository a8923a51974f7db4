/** The pages that the configuration makes of nodes. */
import {
  type Block,
  type Blocks,
  type Document,
  type DocumentNode,
  type DocumentSection,
  type Inline,
  type Inlines,
  plainText,
} from '../toolkit.ts'
import { copyingOf } from './blocks.ts'
import type { Page, PageSection } from './page.ts'

type Nodes = string | readonly string[]

/** The nodes of a page's description, or else its sections with the nodes of each. */
export type PageSettings =
  Nodes | { readonly description?: string | undefined; readonly sections?: Readonly<Record<string, Nodes>> | undefined }

const isNodes = (settings: PageSettings): settings is Nodes => typeof settings === 'string' || Array.isArray(settings)

/** The title of each section, and the names of its nodes. */
export function nodesOf(settings: PageSettings): [title: string, nodes: string[]][] {
  const sections = isNodes(settings) ? { DESCRIPTION: settings } : (settings.sections ?? {})
  return Object.entries(sections).map(([title, nodes]) => [title.toUpperCase(), [nodes].flat()])
}

export const descriptionIn = (settings: PageSettings | undefined): Inlines | undefined =>
  settings && !isNodes(settings) && settings.description ? [text(settings.description)] : undefined

const text = (value: string): Inline => ({ type: 'text', at: 0, value })
const paragraph = (children: Inlines): Block => ({ type: 'paragraph', at: 0, indent: undefined, leading: '', children })

function isWithin(section: DocumentSection | undefined, outer: DocumentSection | undefined): boolean {
  for (let parent = section?.parent; parent; parent = parent.parent) if (parent === outer) return true
  return false
}

/** The text of a node, and of the nodes below it that are not named for a place of their own. */
function blocksOf({ units }: Document, node: DocumentNode, named: ReadonlySet<string>): Block[] {
  const below = new Set([node.element.name.key])
  const left = new Set<string>()
  const blocks: Block[][] = []
  for (const { key, node: other, blocks: own } of units.values()) {
    const parent = other?.section?.parent?.node?.element.name.key ?? other?.up?.key ?? ''
    if (other !== node && !below.has(parent) && !isWithin(other?.section, node.section)) continue
    below.add(key)
    if (other !== node && (named.has(key) || left.has(parent))) left.add(key)
    else blocks.push([...own])
  }
  return blocks.flat()
}

/** An example near the start that begins with the program's name shows how it is run. */
function synopsisIn(blocks: Blocks, name: string): Blocks {
  const [, ...rest] = blocks.filter(({ type }) => type !== 'section')
  const example = rest.find(({ type }) => ['display', 'table', 'node'].includes(type))
  if (example?.type !== 'display') return []
  const lines = example.children.find((block) => block.type === 'preformatted')
  const isUsage = lines && plainText(lines.children).trimStart().startsWith(`${name} `)
  return isUsage && !lines.children.some(({ type }) => type === 'footnote') ? [{ ...example, name: 'format' }] : []
}

/** What the manual's directory entry says of a program, or else what the manual says of its node. */
function describe({ front }: Document, name: string, node: DocumentNode | undefined): Inlines {
  const entries = front.directory.flatMap((block) => (block.type === 'menu' ? block.children : []))
  const entry = entries.find(
    (each) =>
      each.type === 'menuEntry' &&
      (each.target.key === node?.element.name.key || plainText(each.label ?? []).toLowerCase() === name.toLowerCase()),
  )
  const blocks = entry?.type === 'menuEntry' ? entry.children : (node?.description ?? [])
  return blocks.flatMap((block) => (block.type === 'paragraph' || block.type === 'preformatted' ? block.children : []))
}

function pointerToManual(key: string): Block {
  const target = { children: [text(key)], key, manual: undefined }
  const parts = { target, written: target.children, label: [], title: [], manual: [], printedManual: [] }
  return paragraph([{ type: 'reference', at: 0, name: 'xref', ...parts }, text('.')])
}

export function pageFromNodes(document: Document, path: string, settings: PageSettings): Page {
  const name = path.replace(/\.[^.]*$/, '')
  const named = nodesOf(settings)
  const keys = new Set(named.flatMap(([, nodes]) => nodes))
  const nodeAt = (key: string): DocumentNode | undefined => document.units.get(key)?.node
  const sections: PageSection[] = named.map(([title, nodes]) => ({
    title,
    blocks: nodes.flatMap((key, position) => {
      const node = nodeAt(key)
      const blocks = node ? blocksOf(document, node, keys) : []
      // The page's heading stands for the title of the first node.
      return position > 0 ? blocks : blocks.filter((block) => block !== (node?.section?.element ?? node?.heading))
    }),
  }))
  const unlessNamed = (title: string, blocks: Blocks): PageSection[] =>
    sections.some((section) => section.title === title) ? [] : [{ title, blocks }]
  const [firstKey = 'Top'] = keys
  const synopsis = sections.map(({ blocks }) => synopsisIn(blocks, name)).find(({ length }) => length > 0) ?? []
  return {
    path,
    name,
    description: descriptionIn(settings) ?? describe(document, name, nodeAt(firstKey)),
    sections: [
      ...unlessNamed('SYNOPSIS', synopsis),
      ...sections,
      ...unlessNamed('SEE ALSO', [pointerToManual(firstKey)]),
      ...unlessNamed('COPYRIGHT', copyingOf(document)),
    ],
  }
}

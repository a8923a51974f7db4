/** What the rules about menus and pointers share. */
import { type Document, type DocumentNode, perDocument } from '../../document/document.ts'
import { menuEntries, sectionsUnder } from '../../document/menus.ts'
import type { Spot } from '../../document/report.ts'
import { sourcesOf } from '../../document/sources.ts'
import type { Stretch } from '../../syntax/stretch.ts'

export const keyOf = (node: DocumentNode): string => node.element.name.key

/** The nodes that the sections put under a node. */
export function nodesUnder({ outline }: Document, node: DocumentNode): DocumentNode[] {
  return sectionsUnder(outline, node).flatMap((section) => (section.node && section.node !== node ? section.node : []))
}

export const parentsOf = perDocument((document): ReadonlyMap<DocumentNode, DocumentNode> => {
  const parents = new Map<DocumentNode, DocumentNode>()
  for (const { node } of document.units.values()) {
    if (node) for (const child of nodesUnder(document, node)) parents.set(child, node)
  }
  return parents
})

/** The entries of a node's menus that name one of some nodes. */
export function entrySpots(
  { targets }: Document,
  owner: DocumentNode | undefined,
  keys: readonly (string | undefined)[],
): Spot[] {
  const placed = owner && targets.get(keyOf(owner))?.placed
  return placed
    ? menuEntries(owner).flatMap((element) => (keys.includes(element.target.key) ? { placed, element } : []))
    : []
}

const openConditionals = perDocument(({ stretches }): ReadonlyMap<Stretch, string> => {
  const atStart = new Map<Stretch, string>()
  let open = ''
  for (const { stretch } of stretches) {
    atStart.set(stretch, open)
    const written = stretch.writes.get('conditionals')
    if (stretch.writes.has('conditionals')) open = typeof written === 'string' ? written : ''
  }
  return atStart
})

/** Whether a node is there under every flag and format that `user` is, so that `user` may name it. */
export function isAlwaysWith(document: Document, key: string, user: DocumentNode): boolean {
  const [own, users] = [key, keyOf(user)].map((each) => {
    const stretch = document.targets.get(each)?.placed.stretch
    // Menus and pointers mean nothing to TeX.
    return (stretch && openConditionals(document).get(stretch))?.replace(/ ?ifnottex/g, '') ?? ''
  })
  return own === '' || own === users
}

/** A manual that lacks a file or an `@end` may lack nodes too, so its menus must not be made to match it. */
export const isWhole = perDocument(({ diagnostics }) =>
  diagnostics.every(({ severity, code }) => severity !== 'error' || code === 'undefined-reference'),
)

const DECLARATION = /^[ \t]*@node[ \t]+([^,\n]*)|@anchor\{([^{}]*)\}/gm
const INCLUDE = /^[ \t]*@include[ \t]/gm
const SOME_TEXT = /^[ \t]*(?!@c(omment)?\b)\S/m

const unread = perDocument((document): { readonly names: ReadonlySet<string>; readonly hasFiles: boolean } => {
  const texts = [...sourcesOf(document).values()].map(({ text }) => text)
  const declared = texts.flatMap((text) => [...text.matchAll(DECLARATION)])
  const steps = document.stretches.flatMap(({ stretch }) => stretch.steps)
  const entered = steps.flatMap((step) => (step.kind === 'enter' ? step.name : []))
  const skipsFile = texts.flatMap((text) => text.match(INCLUDE) ?? []).length > entered.length
  // With the top file, there is one file more than were entered.
  const hasEmptyFile = texts.filter((text) => SOME_TEXT.test(text)).length <= new Set(entered).size
  return {
    names: new Set(declared.map(([, node, anchor]) => (node ?? anchor ?? '').trim())),
    hasFiles: skipsFile || hasEmptyFile,
  }
})

/** Whether a node that is not there may be under a conditional that does not hold, or in a file that is still empty. */
export function mayBeElsewhere(document: Document, key: string): boolean {
  const { names, hasFiles } = unread(document)
  return hasFiles || names.has(key)
}

/** Whether its Up pointer and a menu agree on another place than its section's. Then the section's level may be what is off. */
export function isPlacedByHand(document: Document, key: string): boolean {
  const node = document.units.get(key)?.node
  const written = node?.element.pointers?.[2]
  const above = written && !written.manual ? document.units.get(written.key)?.node : undefined
  if (!node || !above || above === parentsOf(document).get(node)) return false
  return menuEntries(above).some(({ target }) => target.key === key)
}

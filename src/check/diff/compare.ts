/** Compares two revisions of one manual. */
import { planOf } from '../../backends/html/questions.ts'
import type { Document, Unit } from '../../document/document.ts'
import { spellingOf } from '../mentions.ts'
import { imageChanges } from './images.ts'
import { itemChanges } from './items.ts'
import { markupOf, pointersOf } from './markup.ts'
import { heirOf, matchNodes, nodeChanges } from './nodes.ts'
import { passages } from './passages.ts'
import type { BrokenAddress, Hunk, ManualChanges } from './report.ts'
import { compareCommands, compareText } from './words.ts'

/** A manual at one revision. HTML and Info have public addresses. */
export interface Revision {
  readonly name: string
  readonly isMarkdown: boolean
  readonly html: Document
  readonly info: Document
  /** The manual in the other formats that the project builds, in the same order for both revisions. */
  readonly others: readonly Document[]
}

/** The page that is named after a target and, for an anchor, its place on its node's page. */
function htmlAddresses(document: Document, key: string): string[] {
  const target = document.targets.get(key)
  const { fileNames, addresses } = planOf(document)
  const [page, address] = [fileNames.get(key), target && addresses.get(target.element)]
  if (!page || !address) return []
  return address.file === page ? [page] : [page, `${address.file}#${address.id}`]
}

/** An anchor of an old name, in the language that the manual is now written in. */
const anchorLine = (old: Document, name: string, after: Revision | undefined): string =>
  after?.isMarkdown
    ? `<a name="${name.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></a>`
    : `@anchor{${spellingOf(old, name)}}`

/** The addresses of the names that are gone. Without `after`, that is all of them. */
function brokenAddresses(before: Revision, after: Revision | undefined): BrokenAddress[] {
  const broken = new Map<string, BrokenAddress>()
  for (const format of ['html', 'info'] as const) {
    const [old, current] = [before[format], after?.[format]]
    const gone = [...old.targets].filter(([name]) => !current?.targets.has(name))
    const matches = current && gone.length > 0 ? matchNodes(old, current) : undefined
    for (const [name, { unit }] of gone) {
      const known = broken.get(name)
      const heir = known?.keep?.node ?? (current && matches && heirOf(unit, old, current, matches))
      broken.set(name, {
        name,
        html: format === 'html' ? htmlAddresses(old, name) : (known?.html ?? []),
        info: format === 'info' ? `(${before.name})${name}` : undefined,
        keep: heir === undefined ? undefined : { line: anchorLine(old, name, after), node: heir },
      })
    }
  }
  return [...broken.values()]
}

export const editionsOf = ({ html, info, others }: Revision): Document[] => [html, info, ...others]

/** Some changes, and then those of another format that say something else. */
function merged<Change>(
  known: readonly Change[],
  more: readonly Change[],
  keyOf: (change: Change) => string,
): Change[] {
  const keys = new Set(known.map((change) => keyOf(change)))
  return [...known, ...more.filter((change) => !keys.has(keyOf(change)))]
}

const changedWords = (hunk: Hunk): string => JSON.stringify(hunk.filter(({ kind }) => kind !== 'same'))

type Pair<Side> = readonly [before: Side, after: Side]

/** What changed in one node, in any format. A key is undefined on the side that lacks the node. */
function compareNode(
  editions: readonly Pair<Document>[],
  [from, to]: Pair<string | undefined>,
): Record<'text' | 'markup', Hunk[]> {
  let [text, markup]: [Hunk[], Hunk[]] = [[], []]
  let last: Pair<Unit['blocks'] | undefined> | undefined
  for (const [before, after] of editions) {
    const [old, unit] = [
      from === undefined ? undefined : before.units.get(from),
      to === undefined ? undefined : after.units.get(to),
    ]
    // An unchanged node is the very same piece of tree in both revisions, and often in two formats.
    const isSame = old?.blocks === unit?.blocks && old?.node?.section?.command === unit?.node?.section?.command
    if (isSame || (last && last[0] === old?.blocks && last[1] === unit?.blocks)) continue
    last = [old?.blocks, unit?.blocks]
    text = merged(text, compareText(old ? passages(old) : [], unit ? passages(unit) : []), changedWords)
    if (!old || !unit || text.length > 0) continue
    // Pointers that are not typed follow from the order of the nodes, whose changes are listed by themselves.
    const hasPointers = old.node?.element.pointers ?? unit.node?.element.pointers
    const commands = (document: Document, own: Unit): string[] => [
      ...(hasPointers ? pointersOf(own) : []),
      ...markupOf(document, own),
    ]
    markup = merged(markup, compareCommands(commands(before, old), commands(after, unit)), changedWords)
  }
  return { text, markup: text.length > 0 ? [] : markup }
}

function contentChanges(
  before: Revision,
  after: Revision,
  matches: ReadonlyMap<Unit, Unit>,
): Pick<ManualChanges, 'text' | 'markup'> {
  const [olds, currents] = [editionsOf(before), editionsOf(after)]
  const editions = olds.flatMap((old, position): Pair<Document>[] => {
    const current = currents[position]
    return current ? [[old, current]] : []
  })
  const keysIn = (documents: readonly Document[]): Set<string> =>
    new Set(documents.flatMap(({ units }) => [...units.keys()]))
  const [oldKeys, newKeys] = [keysIn(olds), keysIn(currents)]
  const origins = new Map([...matches].map(([old, unit]) => [unit.key, old.key]))
  const renamed = new Set(origins.values())
  const pairs: Pair<string | undefined>[] = [
    ...[...newKeys].map((key) => [origins.get(key) ?? key, key] as const),
    ...[...oldKeys].flatMap((key) => (newKeys.has(key) || renamed.has(key) ? [] : [[key, undefined] as const])),
  ]
  const nodes = pairs.map((pair) => ({ node: pair[1] ?? pair[0] ?? '', ...compareNode(editions, pair) }))
  const listed = (part: 'text' | 'markup'): ManualChanges['text'] =>
    nodes.flatMap((each) => (each[part].length > 0 ? { node: each.node, hunks: each[part] } : []))
  return { text: listed('text'), markup: listed('markup') }
}

const NO_CHANGES = {
  brokenAddresses: [],
  nodes: [],
  definitions: [],
  indexEntries: [],
  images: [],
  text: [],
  markup: [],
}

/** What readers would notice, if anything. */
export function compareManual(before: Revision | undefined, after: Revision | undefined): ManualChanges | undefined {
  if (!before) return after && { name: after.name, status: 'added', ...NO_CHANGES }
  if (!after)
    return { name: before.name, status: 'removed', ...NO_CHANGES, brokenAddresses: brokenAddresses(before, undefined) }
  const matches = matchNodes(before.html, after.html)
  const inHtml = itemChanges(before.html, after.html, matches)
  const inInfo = itemChanges(before.info, after.info, matchNodes(before.info, after.info))
  const items = {
    definitions: merged(inHtml.definitions, inInfo.definitions, JSON.stringify),
    indexEntries: merged(inHtml.indexEntries, inInfo.indexEntries, JSON.stringify),
  }
  const changes = {
    // Under another name, a manual has none of its old addresses.
    brokenAddresses: brokenAddresses(before, before.name === after.name ? after : undefined),
    nodes: nodeChanges(before.html, after.html, matches),
    ...items,
    images: imageChanges(editionsOf(before), editionsOf(after)),
    ...contentChanges(before, after, matches),
  }
  const isSame = Object.values(changes).every(({ length }) => length === 0)
  return isSame ? undefined : { name: after.name, status: 'changed', ...changes }
}

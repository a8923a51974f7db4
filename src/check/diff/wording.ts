/** What a report says, apart from how each form sets it. */
import type { BrokenAddress, ImageChange, ItemChange, ManualChanges, NodeChange, Report, TextChange } from './report.ts'

/** A string is our own wording. `code` is from a manual, and must stay text. */
export type Sentence = readonly (string | { readonly code: string })[]

export interface Listing {
  readonly title: string
  readonly isAlarming: boolean
  readonly items: readonly Sentence[]
}

const GAPS_SHOWN = 3

/** What comes before the manuals, each a paragraph. */
export function openingOf({ gaps, manuals }: Report): Sentence[] {
  const warnings = gaps.slice(0, GAPS_SHOWN).map((gap): Sentence => ['Not all could be read: ', code(gap)])
  if (gaps.length > GAPS_SHOWN) warnings.push([`There are ${gaps.length} such gaps in all.`])
  if (manuals.length > 0) return warnings
  return [...warnings, [gaps.length > 0 ? 'In the rest, readers will see no change.' : 'Readers will see no change.']]
}

/** The parts of a manual's report that show words or commands, old beside new. */
export function comparisonsOf({ text, markup }: ManualChanges): { title: string; changes: readonly TextChange[] }[] {
  return [
    { title: 'Text', changes: text },
    { title: 'Markup', changes: markup },
  ].filter(({ changes }) => changes.length > 0)
}

const code = (text: string): { code: string } => ({ code: text })
const series = (texts: readonly string[]): Sentence =>
  texts.flatMap((text, position) => (position > 0 ? [', ', code(text)] : [code(text)]))
const above = (key: string): Sentence[number] => (key === '' ? 'no node' : code(key))

export const nodeTitle = ({ node }: Pick<TextChange, 'node'>): string => node || '(before the first node)'

function describeNode(change: NodeChange): Sentence {
  const node = code(change.node)
  switch (change.kind) {
    case 'renamed':
      return ['renamed ', code(change.from), ' to ', node]
    case 'split':
      return ['split ', node, ' into ', ...series(change.into)]
    case 'moved':
      if (change.from === change.to) return ['moved ', node, ' within ', above(change.to)]
      return ['moved ', node, ' from ', above(change.from), ' to ', above(change.to)]
    default:
      return [`${change.kind} `, node]
  }
}

function describeAddress({ html, info, keep }: BrokenAddress): Sentence {
  const addresses = series([...html, ...(info ? [info] : [])])
  return keep ? [...addresses, '; to keep, put ', code(keep.line), ' in ', code(keep.node)] : addresses
}

const describeItem = (item: ItemChange): Sentence => [
  `${item.kind} `,
  code(item.name),
  ' (',
  code(item.group),
  item.kind === 'moved' ? ') to ' : ') in ',
  code(nodeTitle(item)),
]

const describeImage = (image: ImageChange): Sentence => [
  `${image.kind} `,
  code(image.file),
  ' in ',
  code(nodeTitle(image)),
]

export function listingsOf({ brokenAddresses, nodes, definitions, indexEntries, images }: ManualChanges): Listing[] {
  return [
    { title: 'Broken addresses', isAlarming: true, items: brokenAddresses.map(describeAddress) },
    { title: 'Nodes', isAlarming: false, items: nodes.map(describeNode) },
    { title: 'Definitions', isAlarming: false, items: definitions.map(describeItem) },
    { title: 'Index entries', isAlarming: false, items: indexEntries.map(describeItem) },
    { title: 'Images', isAlarming: false, items: images.map(describeImage) },
  ].filter(({ items }) => items.length > 0)
}

export function summaryOf({ status, text, markup, images, brokenAddresses }: ManualChanges): string {
  if (status !== 'changed') return `the manual was ${status}`
  const [changed, lost] = [text.length + markup.length, brokenAddresses.length]
  const addresses =
    lost === 0 ? 'no address breaks' : `${lost} ${lost === 1 ? 'name loses its' : 'names lose their'} addresses`
  const pictures = images.length > 0 ? ` and ${images.length} ${images.length === 1 ? 'image' : 'images'}` : ''
  return `the text of ${changed} ${changed === 1 ? 'node' : 'nodes'}${pictures} changed; ${addresses}`
}

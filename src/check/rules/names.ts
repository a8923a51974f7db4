/** Rules about the names of nodes. */
import { type Document, perDocument } from '../../document/document.ts'
import { isGap } from '../../document/echoes.ts'
import type { Spot } from '../../document/report.ts'
import { mentionsOf } from '../mentions.ts'
import { NearNames } from '../near-names.ts'
import type { OtherManuals, PlacedRemark } from '../rule.ts'

const CHARACTER_NAMES: Readonly<Record<string, string>> = { '.': 'a period', ',': 'a comma', ':': 'a colon' }

/** What in a name would end it early for an Info reader. */
export function troubleInName(name: string): string | undefined {
  return CHARACTER_NAMES[/[.,:]/.exec(name)?.[0] ?? '']
}

/** The mentions of each awkward name. */
const usesOf = perDocument(({ stretches }): ReadonlyMap<string, Spot[]> => {
  const uses = new Map<string, Spot[]>()
  for (const placed of stretches) {
    for (const element of mentionsOf(placed.stretch).filter(({ key }) => troubleInName(key))) {
      const spots = uses.get(element.key) ?? []
      uses.set(element.key, spots)
      spots.push({ placed, element })
    }
  }
  return uses
})

export function* awkwardNames(document: Document): Iterable<PlacedRemark> {
  for (const [key, { element, placed }] of document.targets) {
    const trouble = element.type === 'node' ? troubleInName(key) : undefined
    if (!trouble) continue
    yield {
      code: 'node-name',
      placed,
      at: element.at,
      message: `the node name '${key}' has ${trouble}, at which Info readers may end it`,
      hint: "rename the node; its section's title can stay",
      echoes: usesOf(document).get(key),
    }
  }
}

/** Undefined for a manual that is not all there. */
const namesOf = perDocument(({ targets, diagnostics }) =>
  diagnostics.some(isGap) ? undefined : new NearNames([...targets.keys()]),
)

/** The names in a manual that lacks `key`. Nothing is known of one that is not the project's. */
function namesInstead(editions: Iterable<Document>, key: string): NearNames | undefined {
  let names: NearNames | undefined
  for (const edition of editions) {
    names = edition.targets.has(key) ? undefined : namesOf(edition)
    if (!names) break
  }
  return names
}

export function* referencesBetweenManuals(document: Document, others: OtherManuals): Iterable<PlacedRemark> {
  for (const placed of document.stretches) {
    for (const { manual, key, at } of mentionsOf(placed.stretch)) {
      const names = manual !== undefined && key !== '' ? namesInstead(others.named(manual, document), key) : undefined
      if (!names) continue
      const message = `the manual '${manual}' has no node '${key}'`
      yield { code: 'cross-manual-reference', placed, at, message, hint: names.hint(key) }
    }
  }
}

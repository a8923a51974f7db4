/** Rules about the names of nodes. */
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Document } from '../../document/document.ts'
import type { Spot } from '../../document/report.ts'
import { mentionsOf } from '../mentions.ts'
import type { OtherManuals, PlacedRemark } from '../rule.ts'

const CHARACTER_NAMES: Readonly<Record<string, string>> = { '.': 'a period', ',': 'a comma', ':': 'a colon' }

/** What in a name would end it early for an Info reader. */
export function troubleInName(name: string): string | undefined {
  return CHARACTER_NAMES[/[.,:]/.exec(name)?.[0] ?? '']
}

function usesOf({ stretches }: Document, key: string): Spot[] {
  return stretches.flatMap((placed) =>
    mentionsOf(placed.stretch).flatMap((element) => (element.key === key ? { placed, element } : [])),
  )
}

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
      echoes: usesOf(document, key),
    }
  }
}

/** The names in a manual that lacks `key`. Nothing is known of one that is not the project's, or is not all there. */
function namesInstead(editions: Iterable<Document>, key: string): Iterable<string> | undefined {
  let last: Document | undefined
  for (last of editions) {
    if (last.targets.has(key) || last.diagnostics.some(({ code }) => code === 'missing-file')) return undefined
  }
  return last?.targets.keys()
}

export function* referencesBetweenManuals({ stretches }: Document, others: OtherManuals): Iterable<PlacedRemark> {
  for (const placed of stretches) {
    for (const { manual, key, at } of mentionsOf(placed.stretch)) {
      const names = manual !== undefined && key !== '' ? namesInstead(others.named(manual), key) : undefined
      if (!names) continue
      const message = `the manual '${manual}' has no node '${key}'`
      yield { code: 'cross-manual-reference', placed, at, message, hint: didYouMean(key, names) }
    }
  }
}

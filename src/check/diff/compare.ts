/** Compares two revisions of one manual. */
import { planOf } from '../../backends/html/questions.ts'
import type { Document, Unit } from '../../document/document.ts'
import { spellingOf } from '../mentions.ts'
import { itemChanges } from './items.ts'
import { heirOf, matchNodes, nodeChanges } from './nodes.ts'
import { passages } from './passages.ts'
import type { BrokenAddress, Hunk, ManualChanges, TextChange } from './report.ts'
import { compareText } from './words.ts'

/** A manual at one revision, in the two formats that have public addresses. */
export interface Revision {
  readonly name: string
  readonly html: Document
  readonly info: Document
}

/** The page that is named after a target and, for an anchor, its place on its node's page. */
function htmlAddresses(document: Document, key: string): string[] {
  const target = document.targets.get(key)
  const { fileNames, addresses } = planOf(document)
  const [page, address] = [fileNames.get(key), target && addresses.get(target.element)]
  if (!page || !address) return []
  return address.file === page ? [page] : [page, `${address.file}#${address.id}`]
}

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
        keep: heir === undefined ? undefined : { line: `@anchor{${spellingOf(old, name)}}`, node: heir },
      })
    }
  }
  return [...broken.values()]
}

function hunksOf(before: Unit | undefined, after: Unit | undefined): Hunk[] {
  // An unchanged node is the very same piece of tree in both revisions.
  if (before?.blocks === after?.blocks) return []
  return compareText(before ? passages(before) : [], after ? passages(after) : [])
}

function textChanges(before: Revision, after: Revision, matches: ReadonlyMap<Unit, Unit>): TextChange[] {
  const origins = new Map([...matches].map(([old, unit]) => [unit, old]))
  const changes = [...after.html.units.values()].map((unit) => {
    const old = origins.get(unit)
    const hunks = hunksOf(old, unit)
    const inInfo = (): Hunk[] => hunksOf(before.info.units.get(old?.key ?? unit.key), after.info.units.get(unit.key))
    return { node: unit.key, hunks: hunks.length > 0 ? hunks : inInfo() }
  })
  const removed = [...before.html.units.values()].filter((unit) => !matches.has(unit))
  const inInfoOnly = [...after.info.units.values()].filter(({ key }) => !after.html.units.has(key))
  return [
    ...changes,
    ...inInfoOnly.map((unit) => ({ node: unit.key, hunks: hunksOf(before.info.units.get(unit.key), unit) })),
    ...removed.map((unit) => ({ node: unit.key, hunks: hunksOf(unit, undefined) })),
  ].filter(({ hunks }) => hunks.length > 0)
}

const NO_CHANGES = { brokenAddresses: [], nodes: [], definitions: [], indexEntries: [], text: [] }

/** What readers would notice, if anything. */
export function compareManual(before: Revision | undefined, after: Revision | undefined): ManualChanges | undefined {
  if (!before) return after && { name: after.name, status: 'added', ...NO_CHANGES }
  if (!after)
    return { name: before.name, status: 'removed', ...NO_CHANGES, brokenAddresses: brokenAddresses(before, undefined) }
  const matches = matchNodes(before.html, after.html)
  const changes = {
    // Under another name, a manual has none of its old addresses.
    brokenAddresses: brokenAddresses(before, before.name === after.name ? after : undefined),
    nodes: nodeChanges(before.html, after.html, matches),
    ...itemChanges(before.html, after.html),
    text: textChanges(before, after, matches),
  }
  const isSame = Object.values(changes).every(({ length }) => length === 0)
  return isSame ? undefined : { name: after.name, status: 'changed', ...changes }
}

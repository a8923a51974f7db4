import type { Document } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import type { Stretch } from '../../syntax/stretch.ts'
import type { OtherManuals, PlacedRemark } from '../rule.ts'
import { inFile, sourceOf } from '../source.ts'

const DEFINITION = /^[ \t]*(@(?:r|line)?macro[ \t]+)([\w-]+)/gm

/** The macros that a stretch defines, each at its `@macro`. */
export const macrosOf = perObject((stretch: Stretch): readonly { name: string; at: number }[] => {
  const defined = [...stretch.writes.values()].flatMap((binding) =>
    typeof binding === 'object' && binding.kind === 'userMacro' ? binding.name : [],
  )
  if (defined.length === 0) return []
  const lines = [...sourceOf(stretch).matchAll(DEFINITION)]
  return defined.flatMap((name) => {
    const line = lines.find((each) => each[2] === name)
    return line ? { name, at: line.index + line[0].indexOf('@') } : []
  })
})

/** Read from the source rather than the tree, since a call for another format, or for TeX, is a use too. */
const calledIn = perObject((stretch: Stretch): ReadonlySet<string> => {
  const calls = sourceOf(stretch).matchAll(/@alias[ \t]+[\w-]+[ \t]*=[ \t]*([\w-]+)|@c(?:omment)?[ \t].*|@@|@([\w-]+)/g)
  return new Set(Array.from(calls, ([, aliased, name]) => aliased ?? name ?? ''))
})

function isCalled(documents: Iterable<Document>, name: string): boolean {
  for (const { stretches } of documents) if (stretches.some(({ stretch }) => calledIn(stretch).has(name))) return true
  return false
}

export function* unusedMacros(document: Document, others: OtherManuals): Iterable<PlacedRemark> {
  for (const placed of document.stretches) {
    for (const { name, at } of macrosOf(placed.stretch)) {
      if (isCalled([document], name)) continue
      const path = inFile(placed, { start: at, end: at })?.source.path ?? document.path
      // A file of macros may serve several manuals.
      if (path !== document.path && isCalled(others.reading(path), name)) continue
      yield { code: 'unused-macro', placed, at, message: `the macro @${name} is never used` }
    }
  }
}

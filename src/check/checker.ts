/** Checks the manuals of a project, each in sight of the others. */
import { messageKey } from '../diagnostics/diagnostic.ts'
import type { Document } from '../document/document.ts'
import { sourcesOf } from '../document/sources.ts'
import { type Finding, type Levels, type Loaded, lint } from './lint.ts'
import type { OtherManuals } from './rule.ts'

/** What the checker needs of a manual's builder. */
export interface Checkable {
  readonly manual: {
    readonly name: string
    readonly path: string
    readonly formats: readonly string[]
    readonly messages: Levels
  }
  edition(format: string): Loaded
}

export function* documentsOf(manual: Checkable): Iterable<Document> {
  for (const format of manual.manual.formats) yield manual.edition(format).document
}

export const findingKey = ({ diagnostic }: Finding): string => messageKey(diagnostic)

/** A mistake that is met in several formats or manuals is still one mistake. */
export function mergeFindings(findings: Iterable<Finding>): Finding[] {
  const merged = new Map<string, Finding>()
  for (const finding of findings) {
    const key = findingKey(finding)
    if (!merged.get(key)?.fixes.length) merged.set(key, finding)
  }
  return [...merged.values()]
}

export class Checker implements OtherManuals {
  constructor(readonly manuals: readonly Checkable[]) {}

  findings(manual: Checkable, format: string): Finding[] {
    const { messages } = manual.manual
    // Only the Info edition can tell whether the build has warned of a name already.
    return lint(manual.edition(format), format === 'info' ? messages : { ...messages, 'node-name': 'off' }, this)
  }

  named(name: string): Iterable<Document> {
    const found = this.manuals.find(({ manual }) => manual.name === name)
    return found ? documentsOf(found) : []
  }

  *reading(path: string): Iterable<Document> {
    for (const manual of this.manuals) {
      const [first] = documentsOf(manual)
      if (first && sourcesOf(first).has(path)) yield* documentsOf(manual)
    }
  }
}

/** Checks the manuals of a project, each in sight of the others. */
import { messageKey } from '../diagnostics/diagnostic.ts'
import type { Document } from '../document/document.ts'
import { sourcesOf } from '../document/sources.ts'
import type { Checked } from './fixes.ts'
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

/** These rules are about what Info readers and install-info do. */
const ONLY_FOR_INFO: Levels = {
  'node-name': 'off',
  'direntry-file': 'off',
  'direntry-form': 'off',
  'missing-direntry': 'off',
}

export class Checker implements OtherManuals {
  constructor(readonly manuals: readonly Checkable[]) {}

  findings(manual: Checkable, format: string): Finding[] {
    const { messages } = manual.manual
    return lint(manual.edition(format), format === 'info' ? messages : { ...messages, ...ONLY_FOR_INFO }, this)
  }

  /** A manual in each of its formats, with its findings. */
  editions(manual: Checkable): Checked[] {
    return manual.manual.formats.map((format) => ({
      document: manual.edition(format).document,
      findings: this.findings(manual, format),
    }))
  }

  /** The editions of the other manuals that read a file in which `editions` would change a menu or a pointer. */
  witnesses(checked: readonly Checkable[], editions: readonly Checked[]): Checked[] {
    const fixes = editions.flatMap(({ findings }) => findings.flatMap((finding) => finding.fixes))
    const paths = [...new Set(fixes.flatMap(({ subject, edits }) => (subject && edits[0]?.source.path) || []))]
    const isReader = (manual: Checkable): boolean =>
      paths.some((path) => [...documentsOf(manual)].some((document) => sourcesOf(document).has(path)))
    return this.manuals.flatMap((manual) =>
      checked.includes(manual) || !isReader(manual) ? [] : this.editions(manual),
    )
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

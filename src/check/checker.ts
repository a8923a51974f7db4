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

export const findingsOf = (editions: readonly Checked[]): Finding[] =>
  mergeFindings(editions.flatMap(({ findings }) => findings))

/** These rules are about what Info readers and install-info do. */
const ONLY_FOR_INFO: Levels = {
  'node-name': 'off',
  'direntry-file': 'off',
  'direntry-form': 'off',
  'missing-direntry': 'off',
}

/** How many folders up a path starts to differ from another. Both are from the current folder. */
function distance(from: string, to: string): number {
  const [own, other] = [from.split('/'), to.split('/')]
  const shared = own.findIndex((part, position) => part !== other[position])
  return shared < 0 ? 0 : own.length - shared + other.slice(shared).filter((part) => part === '..').length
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

  /** Of several manuals with one name, as two open checkouts have, the nearest to the one that asks. */
  find(name: string, from: { readonly path: string }): Checkable | undefined {
    const named = this.manuals.filter(({ manual }) => manual.name === name)
    return named.sort((one, other) => distance(from.path, one.manual.path) - distance(from.path, other.manual.path))[0]
  }

  named(name: string, from: Document): Iterable<Document> {
    const found = this.find(name, from)
    return found ? documentsOf(found) : []
  }

  *reading(path: string): Iterable<Document> {
    for (const manual of this.manuals) {
      const [first] = documentsOf(manual)
      if (first && sourcesOf(first).has(path)) yield* documentsOf(manual)
    }
  }
}

/** Chooses the fixes that can be made together, and makes them. */
import type { Document } from '../document/document.ts'
import type { SourceFile } from '../syntax/source-file.ts'
import { type FileEdit, type Finding, type Fix, placeKey } from './lint.ts'
import type { Edit } from './rule.ts'

export interface Checked {
  readonly document: Document
  readonly findings: readonly Finding[]
}

const fixKey = ({ edits }: Fix): string => JSON.stringify(edits.map(({ source, ...edit }) => [source.path, edit]))

function subjectsOf({ landmarks }: Document): Set<string> {
  const structural = landmarks.filter(({ element }) => element.type === 'menu' || element.type === 'node')
  return new Set(structural.map(({ placed, element }) => placeKey(placed, element.at)))
}

/**
 * The fixes of some editions, each once. A menu or a pointer is changed only if all that have it want the same, the
 * `witnesses` too, whose own fixes are not wanted.
 */
export function agreedFixes(own: readonly Checked[], witnesses: readonly Checked[] = []): Fix[] {
  const editions = [...own, ...witnesses]
  const wishes = editions.map(
    ({ findings }) => new Map(findings.flatMap(({ fixes }) => fixes.map((fix) => [fixKey(fix), fix]))),
  )
  const all = new Map(wishes.slice(0, own.length).flatMap((wished) => [...wished]))
  const subjects = [...all.values()].some(({ subject }) => subject)
    ? editions.map(({ document }) => subjectsOf(document))
    : []
  const isAgreed = (key: string, { subject }: Fix): boolean =>
    subject === undefined || wishes.every((wished, position) => wished.has(key) || !subjects[position]?.has(subject))
  return [...all].flatMap(([key, fix]) => (isAgreed(key, fix) ? fix : []))
}

/** The fixes that `--fix` makes. */
export const sureFixes = (own: readonly Checked[], witnesses: readonly Checked[] = []): Fix[] =>
  agreedFixes(own, witnesses).filter(({ isGuess }) => !isGuess)

export interface FileFixes {
  readonly source: SourceFile
  readonly edits: FileEdit[]
  count: number
}

const overlap = (one: Edit, other: Edit): boolean => one.start < other.end && other.start < one.end

/** Groups fixes by file. One that collides with another is left for the next round. */
export function byFile(fixes: readonly Fix[]): FileFixes[] {
  const files = new Map<string, FileFixes>()
  for (const { edits } of fixes) {
    const source = edits[0]?.source
    if (!source) continue
    const file = files.get(source.path) ?? { source, edits: [], count: 0 }
    files.set(source.path, file)
    if (edits.some((edit) => file.edits.some((other) => overlap(edit, other)))) continue
    file.edits.push(...edits)
    file.count++
  }
  return [...files.values()]
}

/** Edits a file's text as it is stored, with its own line ends and byte-order mark, which offsets do not count. */
export function applyEdits(stored: string, edits: readonly Edit[]): string {
  let position = stored.startsWith('\ufeff') ? 1 : 0
  let offset = 0
  const advance = (to: number): number => {
    for (; offset < to; offset++) position += stored.startsWith('\r\n', position) ? 2 : 1
    return position
  }
  const lineEndNear = (at: number): string =>
    (/\r\n?|\n/.exec(stored.slice(at)) ?? /\r\n?|\n/.exec(stored))?.[0] ?? '\n'
  let result = ''
  let copied = 0
  for (const { start, end, text } of edits.toSorted((one, other) => one.start - other.start || one.end - other.end)) {
    const from = advance(start)
    result += stored.slice(copied, from) + text.replaceAll('\n', lineEndNear(from))
    copied = advance(end)
  }
  return result + stored.slice(copied)
}

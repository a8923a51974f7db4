/** Tells new findings from those that a project has accepted. No line number counts, so edits nearby change nothing. */
import * as v from 'valibot'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { perObject } from '../syntax/per-object.ts'
import { lastAtOrBefore } from '../syntax/search.ts'
import type { SourceFile } from '../syntax/source-file.ts'

const Entry = v.object({ file: v.string(), node: v.string(), code: v.string(), message: v.string(), text: v.string() })
export type Entry = v.InferOutput<typeof Entry>

const Baseline = v.object({ version: v.literal(1), findings: v.array(Entry) })

/** Undefined if the value is not a baseline. */
export function parseBaseline(value: unknown): Entry[] | undefined {
  const result = v.safeParse(Baseline, value)
  return result.success ? result.output.findings : undefined
}

/** One finding a line, sorted, so that git merges two branches' changes well. */
export function printBaseline(entries: readonly Entry[]): string {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`).sort()
  return `{\n  "version": 1,\n  "findings": [${lines.join(',')}\n  ]\n}\n`
}

const nodeLines = perObject(({ text }: SourceFile) =>
  text.split('\n').flatMap((line, position) => {
    const name = /^@node[ \t]+([^,]*)/.exec(line)?.[1]
    return name === undefined ? [] : { line: position + 1, name: name.trim() }
  }),
)

const PLACE = /\bline \d+( of [^\s,;)]+)?/g
const LONGEST_TEXT = 120

/** `file` is the path under which the baseline knows the source. */
export function toEntry({ code, message, range }: Diagnostic, file: string, source: SourceFile | undefined): Entry {
  const nodes = source ? nodeLines(source) : []
  const node = nodes[lastAtOrBefore(nodes, range?.line ?? 0, ({ line }) => line)]?.name ?? ''
  const text = range?.lineText.trim().replace(/\s+/g, ' ').slice(0, LONGEST_TEXT) ?? ''
  return { file, node, code, message: message.replace(PLACE, 'line N'), text }
}

/** From the closest match to the loosest: a node may be renamed or moved to another file, and a paragraph refilled. */
const MATCHES: readonly (readonly (keyof Entry)[])[] = [
  ['file', 'node', 'text'],
  ['file', 'text'],
  ['file', 'node'],
  ['node', 'text'],
]

/** Each accepted entry excuses one finding. `unused` are those that excused none. */
export function subtract(found: readonly Entry[], accepted: readonly Entry[]): { fresh: Set<Entry>; unused: Entry[] } {
  const fresh = new Set(found)
  let unused = [...accepted]
  for (const fields of MATCHES) {
    const keyOf = (entry: Entry): string =>
      [entry.code, entry.message, ...fields.map((field) => entry[field])].join('\0')
    const waiting = new Map<string, Entry[]>()
    for (const entry of unused) {
      const like = waiting.get(keyOf(entry)) ?? []
      waiting.set(keyOf(entry), like)
      like.push(entry)
    }
    for (const entry of fresh) if (waiting.get(keyOf(entry))?.pop()) fresh.delete(entry)
    unused = [...waiting.values()].flat()
  }
  return { fresh, unused }
}

import { type Code, SEVERITIES } from '../diagnostics/codes.ts'
import type { Diagnostic, Place } from '../diagnostics/diagnostic.ts'
import type { Binding } from './environment.ts'
import { renumberingAt } from './line-directives.ts'
import type { Usage } from './parser.ts'
import { perObject } from './per-object.ts'
import { lastAtOrBefore } from './search.ts'
import type { SourceFile } from './source-file.ts'
import type { Blocks, Landmark } from './tree.ts'

/** A message whose place is still relative to its stretch. */
export interface Problem {
  readonly code: Code
  readonly message: string
  readonly at: number
  readonly hint?: string | undefined
  /** A place that the hint points at. */
  readonly hintAt?: number | undefined
  readonly macros?: readonly string[]
  readonly subject?: string | undefined
}

/** The start or the end of a conditional that holds. */
export interface ConditionalEdge {
  /** The name of the command; undefined at an `@end`. */
  readonly opens: string | undefined
  readonly at: number
}

/** One step of the way that a stretch takes through the source files. */
export type Step =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'enter'; readonly name: string; readonly encoding: string | undefined }
  | { readonly kind: 'leave' }

/** A file that was read whole, as by `@verbatiminclude`. */
export interface Insert {
  readonly name: string
  readonly encoding: string | undefined
  readonly text: string | undefined
}

/** A branch that the fallbacks took. */
export interface ChosenBranch {
  readonly at: number
  readonly end: number
  readonly body: string
}

/** A file that was only looked for. */
export interface Probe {
  readonly name: string
  readonly exists: boolean
}

/**
 * The source from one `@node` line to the next, parsed. It knows nothing of where it lies, and is good wherever
 * its steps meet the same text and the environment holds what it read.
 */
export interface Stretch {
  readonly steps: readonly Step[]
  readonly inserts: readonly Insert[]
  readonly probes: readonly Probe[]
  readonly chosen: readonly ChosenBranch[]
  readonly reads: ReadonlyMap<string, Binding>
  readonly writes: ReadonlyMap<string, Binding>
  readonly usage: Readonly<Usage>
  readonly endsAt: 'node' | 'end' | 'bye'
  readonly children: Blocks
  readonly landmarks: readonly Landmark[]
  readonly problems: readonly Problem[]
  readonly conditionals: readonly ConditionalEdge[]
}

/** A file, and the `@include` through which it is being read. */
export interface OpenFile {
  readonly source: SourceFile
  readonly includedFrom: { readonly file: OpenFile; readonly offset: number } | undefined
}

/** From the offset `at` on, a stretch lies at `offset` in `file`. */
export interface Span {
  readonly at: number
  readonly file: OpenFile
  readonly offset: number
}

export interface PlacedStretch {
  readonly stretch: Stretch
  readonly spans: readonly [Span, ...Span[]]
  /** Places follow `#line` directives. */
  readonly renumbered?: boolean
}

const lineStarts = perObject(({ text }: SourceFile): number[] => {
  const starts = [0]
  for (let end = text.indexOf('\n'); end >= 0 && end < text.length - 1; end = text.indexOf('\n', end + 1)) {
    starts.push(end + 1)
  }
  return starts
})

function placeIn(source: SourceFile, wanted: number): Place & { lineText: string } {
  const offset = Math.max(0, Math.min(wanted, source.text.length - 1))
  const starts = lineStarts(source)
  const low = lastAtOrBefore(starts, offset, (start) => start)
  const start = starts[low] ?? 0
  const lineText = source.text.slice(start, (starts[low + 1] ?? source.text.length) - 1)
  return { file: source.path, line: low + 1, column: offset - start + 1, lineText }
}

export function spanAt({ spans }: PlacedStretch, at: number): Span {
  return spans[lastAtOrBefore(spans, at, (span) => span.at)] ?? spans[0]
}

export function placeOf(placed: PlacedStretch, at: number): Place & { lineText: string } {
  const span = spanAt(placed, at)
  const { source } = span.file
  const offset = span.offset + at - span.at
  const place = placeIn(source, offset)
  const directive = placed.renumbered ? renumberingAt(source, offset) : undefined
  if (!directive) return place
  return { ...place, file: directive.file, line: directive.line + place.line - placeIn(source, directive.offset).line }
}

/** The range covers the command or character at a place. */
function rangeAt({ line, column, lineText }: Place & { lineText: string }): Diagnostic['range'] {
  const length = /^@[\w-]+/.exec(lineText.slice(column - 1, column + 80))?.[0].length ?? 1
  return { line, column, length, lineText }
}

/** Like `diagnose`, for a problem whose offset is in a file. */
export function diagnoseIn(source: SourceFile, { code, message, at, hint }: Problem): Diagnostic {
  return { severity: SEVERITIES[code], code, message, file: source.path, range: rangeAt(placeIn(source, at)), hint }
}

/** Gives a problem its file, line and column. */
export function diagnose(
  placed: PlacedStretch,
  { code, message, at, hint, hintAt, macros, subject }: Problem,
): Diagnostic {
  const place = placeOf(placed, at)
  const { file } = place
  const includedFrom: Place[] = []
  for (let from = spanAt(placed, at).file.includedFrom; from; from = from.file.includedFrom) {
    const include = placeIn(from.file.source, from.offset)
    includedFrom.push({ file: include.file, line: include.line, column: 1 })
  }
  const range = rangeAt(place)
  const other = hintAt === undefined ? undefined : placeOf(placed, hintAt)
  const fullHint = other ? `${hint} at line ${other.line}${other.file === file ? '' : ` of ${other.file}`}` : hint
  return { severity: SEVERITIES[code], code, message, file, range, hint: fullHint, subject, macros, includedFrom }
}

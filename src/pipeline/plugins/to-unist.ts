import type { Point } from 'unist'
import type { OpenFile, PlacedStretch } from '../../syntax/stretch.ts'
import { placeOf, spanAt } from '../../syntax/stretch.ts'
import { type AnyElement, copyTree, elementsIn, isRoot, type TexinfoRoot } from './tree.ts'

/** Where each copy came from, for the way back. */
export const origins = new WeakMap<object, { readonly stretch: number; readonly at: number; readonly end: unknown }>()

function pointAt(placed: PlacedStretch, file: OpenFile, offset: number): Point {
  if (offset === 0) return { line: 1, column: 1, offset }
  // By the character before it, since a point may lie past the last one.
  const { line, column } = placeOf({ stretch: placed.stretch, spans: [{ at: 0, file, offset: 0 }] }, offset - 1)
  return file.source.text[offset - 1] === '\n'
    ? { line: line + 1, column: 1, offset }
    : { line, column: column + 1, offset }
}

/** The parser sees each line end as one character, and one at the very end. Offsets must be those of `typed`. */
function correctorFor(typed: string): (point: Point) => Point {
  const starts = [
    Number(typed.startsWith('\ufeff')),
    ...[...typed.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length),
  ]
  const last = { line: starts.length, column: typed.length - (starts.at(-1) ?? 0) + 1, offset: typed.length }
  return ({ line, column }) => {
    const start = starts[line - 1]
    return start === undefined ? last : { line, column, offset: start + column - 1 }
  }
}

interface FileRange {
  readonly file: OpenFile
  readonly start: number
  readonly end: number
}

/** Where an element lies in the file in which it starts. As unist asks, that covers the elements inside it. */
function rangeOf(placed: PlacedStretch, element: AnyElement, known: Map<AnyElement, FileRange>): FileRange {
  const found = known.get(element)
  if (found) return found
  const at = Number(element.at)
  const { file, offset, at: spanStart } = spanAt(placed, at)
  const { length } = file.source.text
  let start = Math.min(offset + at - spanStart, length)
  const last = typeof element.end === 'number' ? element.end : at
  // If it ends in a file that its own includes, it reaches to that `@include`.
  const span = placed.spans.findLast((each) => each.file === file && each.at < last)
  const spanEnd = (span && placed.spans[placed.spans.indexOf(span) + 1]?.at) ?? last
  let end = span ? Math.max(start, Math.min(span.offset + Math.min(last, spanEnd) - span.at, length)) : start
  for (const child of elementsIn(element)) {
    const inner = rangeOf(placed, child, known)
    if (inner.file !== file) continue
    start = Math.min(start, inner.start)
    end = Math.max(end, inner.end)
  }
  known.set(element, { file, start, end })
  return { file, start, end }
}

/** A copy of a manual's tree. `typed` is the text of the top file, where that is known. */
export function toUnist(stretches: readonly PlacedStretch[], typed?: string): TexinfoRoot {
  const correct = typed === undefined ? (point: Point): Point => point : correctorFor(typed)
  const children = stretches.flatMap((placed, stretch) => {
    const ranges = new Map<AnyElement, FileRange>()
    return copyTree(placed.stretch.children, (copy: AnyElement, original: AnyElement) => {
      const { file, start, end } = rangeOf(placed, original, ranges)
      const point = (offset: number): Point =>
        file.includedFrom ? pointAt(placed, file, offset) : correct(pointAt(placed, file, offset))
      copy.position = { start: point(start), end: point(end) }
      if (file.includedFrom) copy.data = { file: file.source.path }
      origins.set(copy, { stretch, at: Number(original.at), end: original.end })
    })
  })
  const [first] = stretches
  const top = first?.spans[0].file
  const position = top && { start: pointAt(first, top, 0), end: correct(pointAt(first, top, top.source.text.length)) }
  const root = { type: 'root', children, position }
  return isRoot(root) ? root : { type: 'root', children: [] }
}

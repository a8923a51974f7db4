/**
 * The parser notes only where each element starts. Its end is read off the source: the closing brace, the `@end` line
 * or the end of the line. Failing those, it reaches to whatever comes next. An element always covers those inside it.
 */
import type { OpenFile, PlacedStretch } from '../../syntax/stretch.ts'
import { type AnyElement, elementsIn } from './tree.ts'

export interface Extent {
  readonly file: OpenFile
  start: number
  end: number
}

const COMMAND = /@(?:[a-zA-Z][\w-]*|[\s\S])/y
const IN_BRACES = /@verb\{(.)[\s\S]*?\1\}|@c(?:omment)?(?![\w-]).*|@[\s\S]|[{}]/g
const END_LINE = /^[ \t]*@end[ \t]+([\w-]+)/gm

const typesIn = (names: string): ReadonlySet<string> => new Set(names.split(' '))
const ENDED = typesIn(
  'display quotation container region verbatim displayMath list table multitable definition menu float raw',
)
const ON_A_LINE = typesIn(
  'node section heading line space pagination insertion printIndex floatList setting metadata indexEntry term definitionLine blank',
)
/** These have no closing mark: they end with what they hold. */
const OPEN = typesIn('paragraph preformatted item row tableEntry menuEntry')

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

function lineEnd(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset)
  return newline < 0 ? text.length : newline
}

/** The end of a command or a macro's call, with its braces. */
function commandEnd(text: string, start: number, limit: number): number {
  const nameEnd = start + (matchAt(COMMAND, text, start)?.[0].length ?? 0)
  if (text[nameEnd] !== '{') return nameEnd
  let depth = 0
  for (let mark = matchAt(IN_BRACES, text, start); mark && mark.index < limit; mark = IN_BRACES.exec(text)) {
    if (mark[0] === '{') depth++
    else if (mark[0] === '}') depth--
    if (depth === 0 && IN_BRACES.lastIndex > nameEnd) return IN_BRACES.lastIndex
  }
  return limit
}

function measureText(value: string, extent: Extent, limit: number): void {
  const room = extent.file.source.text.slice(extent.start, limit)
  const found = room.indexOf(value)
  // Text that holds an escape, a comment or a macro's call is not as it was typed.
  if (found >= 0) extent.start += found
  extent.end = extent.start + (found >= 0 ? value : room.replace(/(?<=\n)\s+$/, '')).length
}

/** Works out the extents of the elements of one stretch. */
export class Surveyor {
  private readonly extents = new Map<AnyElement, Extent>()
  private readonly measured = new Set<AnyElement>()

  constructor(private readonly placed: PlacedStretch) {}

  extentOf(element: AnyElement): Extent {
    let extent = this.extents.get(element)
    if (!extent) {
      const { spans } = this.placed
      const at = Number(element.at)
      const span = spans.findLast((each) => each.at <= at) ?? spans[0]
      const start = Math.min(span.offset + at - span.at, span.file.source.text.length)
      extent = { file: span.file, start, end: start }
      this.extents.set(element, extent)
    }
    return extent
  }

  /** Measures some elements, none of which reaches beyond `limitIn` its file. */
  measureAll(elements: readonly AnyElement[], limitIn: (file: OpenFile) => number): void {
    const ordered = elements.toSorted((one, other) => Number(other.at) - Number(one.at))
    const limits = new Map<OpenFile, { start: number; limit: number }>()
    for (const element of ordered) {
      const { file, start } = this.extentOf(element)
      const next = limits.get(file)
      // All that one macro makes starts at its call.
      const limit = !next ? limitIn(file) : next.start > start ? next.start : next.limit
      limits.set(file, { start, limit })
      this.measure(element, Math.max(start, limit))
    }
  }

  private measure(element: AnyElement, limit: number): void {
    if (this.measured.has(element)) return
    this.measured.add(element)
    const extent = this.extentOf(element)
    const { type, value } = element
    const { file, start } = extent
    const { text } = file.source
    if (type === 'text') return measureText(String(value), extent, limit)

    let innerLimit = limit
    if (ON_A_LINE.has(type)) {
      extent.end = Math.min(limit, lineEnd(text, start))
      if (type !== 'term' && type !== 'definitionLine') innerLimit = extent.end
    } else if (ENDED.has(type)) {
      const name = matchAt(COMMAND, text, start)?.[0].slice(1)
      const closing = [...text.slice(start, limit).matchAll(END_LINE)].findLast(([, ended]) => ended === name)
      extent.end = closing ? start + closing.index + closing[0].length : Math.min(limit, lineEnd(text, start))
      if (closing) innerLimit = start + closing.index
    } else if (!OPEN.has(type)) {
      extent.end = Math.min(limit, commandEnd(text, start, limit))
      if (text[extent.end - 1] === '}') innerLimit = extent.end - 1
    }
    // An index entry that a line implies repeats a part of that line.
    const inner = elementsIn(element)
    const limitIn = (other: OpenFile): number => (other === file ? innerLimit : other.source.text.length)
    this.measureAll(
      inner.filter((each) => each !== element.entry),
      limitIn,
    )
    this.measureAll(
      inner.filter((each) => each === element.entry),
      limitIn,
    )
    for (const each of inner.map((child) => this.extentOf(child))) {
      if (each.file !== file) continue
      extent.start = Math.min(extent.start, each.start)
      extent.end = Math.max(extent.end, each.end)
    }
  }
}

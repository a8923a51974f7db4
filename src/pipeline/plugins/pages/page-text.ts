import type { Node, Point, Position } from 'unist'
import { lastAtOrBefore } from '../../../syntax/search.ts'
import type { Block, Inline } from '../../../syntax/tree.ts'

/** What a node was made from: a Texinfo element, or an offset into the source of a Markdown page. */
export type Origin = Block | Inline | number

interface Segment {
  readonly offset: number
  readonly origin: Origin | undefined
  /** The node's own text, if it has any. */
  readonly value: string
}

export const originOf = (node: Node, inherited: Origin | undefined): Origin | undefined =>
  node.data?.texinfo ?? node.position?.start.offset ?? inherited

/** The contents of the vfile that plugins get, with a map from its offsets back to the source. */
export class PageText {
  value = ''
  private line = 1
  private lineStart = 0
  private readonly segments: Segment[] = []

  get point(): Point {
    const offset = this.value.length
    return { line: this.line, column: offset - this.lineStart + 1, offset }
  }

  /** Appends some text. `value` is what it stands for, where it is escaped or is only markup. */
  write(text: string, origin: Origin | undefined, value = text): Position {
    const start = this.point
    const offset = this.value.length
    if (text) this.segments.push({ offset, origin, value })
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      this.line++
      this.lineStart = offset + end + 1
    }
    this.value += text
    return { start, end: this.point }
  }

  /** The origin of the text at a point, with that node's text and the point's index in it. */
  lookUp(point: Point): { origin: Origin; value: string; index: number } | undefined {
    const offset = point.offset ?? this.offsetOf(point)
    const segment = this.segments[lastAtOrBefore(this.segments, offset, (each) => each.offset)]
    if (segment?.origin === undefined) return undefined
    return { origin: segment.origin, value: segment.value, index: offset - segment.offset }
  }

  private offsetOf({ line, column }: Point): number {
    const linesAbove = this.value.split('\n', line - 1)
    return linesAbove.reduce((sum, { length }) => sum + length + 1, 0) + column - 1
  }
}

import { charCodeAt } from '../../syntax/characters.ts'
import type { IndexEntry } from '../../syntax/tree.ts'
import { ByteBuffer } from '../bytes.ts'

const NEWLINE = 10
const SPACE = 32

/** Where an anchor (by its name as Info writes it) or an index entry fell. */
export interface Mark {
  readonly subject: string | IndexEntry
  readonly offset: number
  /** How many lines lie before it. */
  readonly line: number
  readonly inFootnotes: boolean
}

/** An image of several lines, which must stay in line with each other. */
export interface Picture {
  readonly firstLine: number
  readonly lastLine: number
  /** That of its widest line. Without one it cannot be moved at all. */
  readonly width: number | undefined
}

/** Text being laid out. */
export class Sheet extends ByteBuffer {
  lines = 0
  /** The width of what stands on the last line. */
  column = 0
  readonly marks: Mark[] = []
  readonly pictures: Picture[] = []
  /** What is written from here on is a node of separate footnotes. */
  inFootnotes = false

  /** `newlinesBefore` is how many newlines end the text that this sheet goes on from. */
  constructor(
    private readonly newlinesBefore = 2,
    paper = new Uint8Array(64),
  ) {
    super(paper)
  }

  /** Appends text as it is. It counts lines, but not columns. */
  write(text: string): void {
    const { length } = text
    this.reserve(3 * length)
    const { bytes } = this
    let end = this.length
    for (let position = 0; position < length; ) {
      const code = charCodeAt.call(text, position)
      if (code > 127) {
        this.length = end
        position = this.put(text, position)
        end = this.length
        continue
      }
      if (code === NEWLINE) {
        this.lines++
        this.column = 0
      }
      bytes[end++] = code
      position++
    }
    this.length = end
  }

  spaces(count: number): void {
    if (count <= 0) return
    this.reserve(count)
    const { bytes } = this
    for (let left = count; left > 0; left--) bytes[this.length++] = SPACE
  }

  newline(): void {
    this.putByte(NEWLINE)
    this.lines++
    this.column = 0
  }

  /** How many newlines end the text, up to two. */
  get trailingNewlines(): number {
    const { bytes, length } = this
    let count = 0
    while (count < 2 && count < length && bytes[length - 1 - count] === NEWLINE) count++
    return count === length ? Math.min(2, count + this.newlinesBefore) : count
  }

  endLine(): void {
    if (this.length > 0 && this.bytes[this.length - 1] !== NEWLINE) this.newline()
  }

  /** Adds a newline, unless there is an empty line here already. */
  emptyLine(): void {
    if (this.trailingNewlines < 2) this.newline()
  }

  mark(subject: Mark['subject'], line = this.lines): void {
    this.marks.push({ subject, offset: this.length, line, inFootnotes: this.inFootnotes })
  }

  /** At the end of a node: an entry after all its text must not point into the next node. */
  keepMarksWithin(): void {
    const { marks, lines, inFootnotes } = this
    marks.forEach((mark, position) => {
      if (mark.line >= lines && mark.inFootnotes === inFootnotes) marks[position] = { ...mark, line: lines - 1 }
    })
  }

  /** Its lines, without their newlines. */
  toLines(): string[] {
    const lines = this.toString().split('\n')
    if (lines.at(-1) === '') lines.pop()
    return lines
  }
}

import type { IndexEntry } from '../../syntax/tree.ts'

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

const decoder = new TextDecoder('utf-8', { ignoreBOM: true })

/** Text being laid out, as UTF-8. Filling straight into bytes is several times as fast as joining strings. */
export class Sheet {
  bytes: Uint8Array
  length = 0
  lines = 0
  /** The width of what stands on the last line. */
  column = 0
  readonly marks: Mark[] = []
  /** What is written from here on is a node of separate footnotes. */
  inFootnotes = false

  /** `newlinesBefore` is how many newlines end the text that this sheet goes on from. */
  constructor(
    private readonly newlinesBefore = 2,
    paper = new Uint8Array(64),
  ) {
    this.bytes = paper
  }

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return
    const larger = new Uint8Array(2 * (this.length + count))
    larger.set(this.bytes)
    this.bytes = larger
  }

  /** Appends a character, for which there must be room. */
  put(codePoint: number): void {
    const { bytes } = this
    if (codePoint < 0x80) bytes[this.length++] = codePoint
    else {
      const following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3
      bytes[this.length++] = (0xff80 >> following) | (codePoint >> (6 * following))
      for (let shift = 6 * (following - 1); shift >= 0; shift -= 6)
        bytes[this.length++] = 0x80 | ((codePoint >> shift) & 0x3f)
    }
  }

  /** Appends text as it is. It counts lines, but not columns. */
  write(text: string): void {
    this.reserve(3 * text.length)
    for (let position = 0; position < text.length; position++) {
      const codePoint = text.codePointAt(position) ?? 0
      if (codePoint > 0xffff) position++
      else if (codePoint === NEWLINE) {
        this.lines++
        this.column = 0
      }
      this.put(codePoint)
    }
  }

  spaces(count: number): void {
    if (count <= 0) return
    this.reserve(count)
    const { bytes } = this
    for (let left = count; left > 0; left--) bytes[this.length++] = SPACE
  }

  newline(): void {
    this.reserve(1)
    this.bytes[this.length++] = NEWLINE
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

  toBytes(): Uint8Array {
    return this.bytes.subarray(0, this.length)
  }

  toString(): string {
    return decoder.decode(this.toBytes())
  }

  /** Its lines, without their newlines. */
  toLines(): string[] {
    const lines = this.toString().split('\n')
    if (lines.at(-1) === '') lines.pop()
    return lines
  }
}

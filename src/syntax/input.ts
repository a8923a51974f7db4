import type { SourceFile } from './source-file.ts'
import type { OpenFile, Span, Step, Stretch } from './stretch.ts'

export const END = -1
const TAB = 9
export const NEWLINE = 10
const SPACE = 32
export const COMMA = 44
export const PERIOD = 46
export const AT = 64
export const HASH = 35
export const DELETE = 127
export const OPEN_BRACE = 123
export const CLOSE_BRACE = 125

export type FileFinder = (name: string, encoding: string | undefined) => SourceFile | undefined

/** A text being read: a file, or the expansion of a macro or flag. */
interface Frame {
  readonly text: string
  readonly file: OpenFile
  /** For an expansion: what was called, and where. */
  readonly call: { readonly name: string; readonly at: number } | undefined
  /** The frame to go back to, and the position in it. */
  readonly outer: Frame | undefined
  readonly outerPos: number
  readonly depth: number
}

function fileFrame(source: SourceFile, outer: Frame | undefined, outerPos: number): Frame {
  let including = { frame: outer, pos: outerPos }
  while (including.frame?.call) including = { frame: including.frame.outer, pos: including.frame.outerPos }
  const includedFrom = including.frame && { file: including.frame.file, offset: including.pos - 1 }
  const depth = (outer?.depth ?? 0) + 1
  return { text: source.text, file: { source, includedFrom }, call: undefined, outer, outerPos, depth }
}

const NODE_LINE = /@node[ \t\n]/y

function isNodeLine(text: string, pos: number): boolean {
  NODE_LINE.lastIndex = pos
  return (pos === 0 || text.charCodeAt(pos - 1) === NEWLINE) && NODE_LINE.test(text)
}

/** The stack of texts being read. It also records the way that the current stretch takes through the files. */
export class Input {
  /** Scanners read these two directly, and move `pos`. */
  text: string
  pos = 0
  steps: Step[] = []
  spans: [Span, ...Span[]]
  private frame: Frame
  /** The last of `spans`, which is still growing. */
  private span: Span
  /** What is before `pos` in `text` does not tell whether a line starts here; `startsLine` does. */
  private resumedAt = 0
  private startsLine = true
  private abandoned = false
  private readonly entered = new Set<string>()

  constructor(source: SourceFile) {
    this.frame = fileFrame(source, undefined, 0)
    this.text = source.text
    this.span = { at: 0, file: this.frame.file, offset: 0 }
    this.spans = [this.span]
  }

  /** The offset of the next character in the stretch. */
  get at(): number {
    return this.frame.call ? this.frame.call.at : this.span.at + this.pos - this.span.offset
  }

  /** The offset after the last character that was read. In an expansion, that is the end of the outermost call. */
  get end(): number {
    return this.span.at + this.inFile().pos - this.span.offset
  }

  /** Like `end`, without any white space that was read last. */
  get endBeforeSpace(): number {
    const { text, pos } = this.inFile()
    let end = pos
    while (end > this.span.offset && text.charCodeAt(end - 1) <= SPACE) end--
    return this.span.at + end - this.span.offset
  }

  get depth(): number {
    return this.frame.depth
  }

  get inExpansion(): boolean {
    return this.frame.call !== undefined
  }

  get inIncludedFile(): boolean {
    return this.frame.file.includedFrom !== undefined
  }

  /** Nothing but white space has been read on this line. */
  get atLineStart(): boolean {
    return this.pos === this.resumedAt ? this.startsLine : this.text.charCodeAt(this.pos - 1) === NEWLINE
  }

  markLineStart(startsLine: boolean): void {
    this.resumedAt = this.pos
    this.startsLine = startsLine
  }

  /** The next character, which may lie in an outer text. */
  peek(): number {
    while (this.pos >= this.text.length) if (!this.leave()) return END
    return this.text.charCodeAt(this.pos)
  }

  /** Reads the character if it is next. */
  take(code: number): boolean {
    if (this.peek() !== code) return false
    this.pos++
    return true
  }

  /** Reads what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    this.peek()
    pattern.lastIndex = this.pos
    const found = pattern.exec(this.text)
    if (found) this.pos = pattern.lastIndex
    return found
  }

  readSpaces(): string {
    let spaces = ''
    for (let code = this.peek(); code === SPACE || code === TAB; code = this.peek()) {
      spaces += code === SPACE ? ' ' : '\t'
      this.pos++
    }
    return spaces
  }

  /** Reads up to the end of the line, expanding nothing, and leaves the newline. */
  readToLineEnd(): string {
    let line = ''
    while (this.peek() !== END) {
      const newline = this.text.indexOf('\n', this.pos)
      const end = newline < 0 ? this.text.length : newline
      line += this.text.slice(this.pos, end)
      this.pos = end
      if (newline >= 0) break
    }
    return line
  }

  readLine(): string {
    const line = this.readToLineEnd()
    this.take(NEWLINE)
    return line
  }

  /** Reads `text` next, in place of the call of `name` that began at `at`. */
  expand(text: string, name: string, at: number, startsLine: boolean): void {
    const { frame } = this
    this.switchTo(
      { text, file: frame.file, call: { name, at }, outer: frame, outerPos: this.pos, depth: frame.depth + 1 },
      0,
    )
    this.markLineStart(startsLine)
  }

  /** The macros and flags being expanded, innermost first. */
  calls(): string[] {
    const names: string[] = []
    for (let frame: Frame | undefined = this.frame; frame?.call; frame = frame.outer) names.push(frame.call.name)
    return names
  }

  isExpanding(name: string): boolean {
    for (let frame: Frame | undefined = this.frame; frame?.call; frame = frame.outer) {
      if (frame.call.name === name) return true
    }
    return false
  }

  /** From now on, the source is at its end. */
  abandon(): void {
    this.abandoned = true
    this.text = ''
  }

  hasIncluded(path: string): boolean {
    return this.entered.has(path)
  }

  isReading(path: string): boolean {
    for (let file: OpenFile | undefined = this.frame.file; file; file = file.includedFrom?.file) {
      if (file.source.path === path) return true
    }
    return false
  }

  include(source: SourceFile, name: string, encoding: string | undefined): void {
    const frame = fileFrame(source, this.frame, this.pos)
    this.entered.add(source.path)
    this.nextSpan({ kind: 'enter', name, encoding }, frame.file, 0)
    this.switchTo(frame, 0)
    this.markLineStart(true)
  }

  /** A stretch may end here: a `@node` line is next, and no expansion is pending. */
  atBoundary(): boolean {
    if (!isNodeLine(this.text, this.pos)) return false
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.outer) if (frame.call) return false
    return true
  }

  beginStretch(): void {
    this.span = { at: 0, file: this.frame.file, offset: this.pos }
    this.spans = [this.span]
    this.steps = []
  }

  endStretch(): void {
    this.recordText()
  }

  /** Moves past a stretch that was parsed earlier, if the same text lies ahead and `accept` agrees. */
  replay(stretch: Stretch, find: FileFinder, accept: () => boolean): boolean {
    let { frame, pos } = this
    let at = 0
    const spans: [Span, ...Span[]] = [{ at, file: frame.file, offset: pos }]
    for (const step of stretch.steps) {
      if (step.kind === 'text') {
        if (frame.text.slice(pos, pos + step.text.length) !== step.text) return false
        pos += step.text.length
        at += step.text.length
        continue
      }
      if (step.kind === 'enter') {
        const source = find(step.name, step.encoding)
        if (!source || source.fault || this.isReading(source.path)) return false
        frame = fileFrame(source, frame, pos)
        pos = 0
      } else {
        if (pos < frame.text.length || !frame.outer) return false
        pos = frame.outerPos
        frame = frame.outer
      }
      spans.push({ at, file: frame.file, offset: pos })
    }
    if (stretch.endsAt === 'node' && !isNodeLine(frame.text, pos)) return false
    if (stretch.endsAt === 'end' && (frame.outer || pos < frame.text.length)) return false
    if (!accept()) return false
    this.spans = spans
    this.switchTo(frame, pos)
    this.markLineStart(true)
    return true
  }

  private leave(): boolean {
    const { outer, outerPos, call, file } = this.frame
    if (!outer || this.abandoned) return false
    const startsLine = this.atLineStart
    if (!call) this.nextSpan({ kind: 'leave' }, outer.file, (file.includedFrom?.offset ?? 0) + 1)
    this.switchTo(outer, outerPos)
    this.markLineStart(startsLine)
    return true
  }

  private switchTo(frame: Frame, pos: number): void {
    this.frame = frame
    this.text = this.abandoned ? '' : frame.text
    this.pos = pos
  }

  private nextSpan(step: Step, file: OpenFile, offset: number): void {
    this.span = { at: this.span.at + this.recordText(), file, offset }
    this.spans.push(this.span)
    this.steps.push(step)
  }

  /** How far the current file has been read. */
  private inFile(): { text: string; pos: number } {
    let { frame, pos } = this
    while (frame.call && frame.outer) {
      pos = frame.outerPos
      frame = frame.outer
    }
    return { text: frame.text, pos }
  }

  /** Records the text read since the current span began, and returns its length. */
  private recordText(): number {
    const file = this.inFile()
    const text = file.text.slice(this.span.offset, file.pos)
    this.steps.push({ kind: 'text', text })
    return text.length
  }
}

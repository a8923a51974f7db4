import type { Sheet } from './sheet.ts'
import { textWidth } from './width.ts'

/** Puts running text on a sheet. */
export interface Writer {
  /** Periods here end no sentence, as in code. */
  literalPunctuation: boolean
  /** Spaces here do not break the line, as in `@w`. */
  noBreak: boolean
  /** Nor does the line break between wide characters, as in a node's name. */
  keepsWideTogether: boolean
  /** `typed` is the text before a change of case, which decides whether a period ends a sentence. */
  text(text: string, typed?: string): void
  /** Adds to the current word, spaces and all, with no bearing on where a sentence ends. */
  glue(text: string, width?: number): void
  /** Says whether the last word ends a sentence. */
  setSentenceEnd(ends: boolean): void
  /** Lets a period end the sentence even after a capital. */
  allowSentenceEnd(): void
  /** Fixes the last word on its line. */
  settle(): void
  breakLine(): void
}

/** Keeps lines and spaces as they are, but for spaces at the end of a line. */
export class UnfilledWriter implements Writer {
  literalPunctuation = false
  noBreak = false
  keepsWideTogether = false
  private pendingSpace = ''

  constructor(
    private readonly sheet: Sheet,
    private readonly indent: number,
  ) {}

  text(text: string): void {
    for (let start = 0; start < text.length; ) {
      const newline = text.indexOf('\n', start)
      const lineEnd = newline < 0 ? text.length : newline
      let end = lineEnd
      while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--
      if (end > start) this.glue(text.slice(start, end), end - start)
      if (newline < 0) this.pendingSpace += text.slice(end)
      else this.breakLine()
      start = lineEnd + 1
    }
  }

  glue(text: string, width = textWidth(text)): void {
    const { sheet, pendingSpace } = this
    if (sheet.column < this.indent) {
      sheet.spaces(this.indent - sheet.column)
      sheet.column = this.indent
    }
    if (pendingSpace) sheet.write(pendingSpace)
    sheet.write(text)
    sheet.column += pendingSpace.length + width
    this.pendingSpace = ''
  }

  breakLine(): void {
    this.pendingSpace = ''
    this.sheet.newline()
  }

  setSentenceEnd(): void {}
  allowSentenceEnd(): void {}
  settle(): void {}
}

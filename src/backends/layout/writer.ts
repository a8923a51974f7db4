import type { Sheet } from './sheet.ts'
import { textWidth } from './width.ts'

/** Puts running text on a sheet. */
export interface Writer {
  /** Periods here end no sentence, as in code. */
  literalPunctuation: boolean
  /** Spaces here do not break the line, as in `@w`. */
  noBreak: boolean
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
  /** Ends the text, but not its last line. */
  end(): void
}

/** Keeps lines and spaces as they are, and only indents. */
export class UnfilledWriter implements Writer {
  literalPunctuation = false
  noBreak = false
  /** White space that starts a line, held back since a line of nothing else comes out empty. */
  private leading = ''

  constructor(
    private readonly sheet: Sheet,
    private readonly indent: number,
  ) {}

  text(text: string): void {
    for (let start = 0; start < text.length; ) {
      const newline = text.indexOf('\n', start)
      const line = newline < 0 ? text.slice(start) : text.slice(start, newline)
      if (this.sheet.column === 0 && !/[^ \t]/.test(line)) this.leading += line
      else if (line) this.glue(line, line.length)
      if (newline < 0) return
      this.breakLine()
      start = newline + 1
    }
  }

  glue(text: string, width = textWidth(text)): void {
    const { sheet } = this
    if (sheet.column < this.indent) {
      sheet.spaces(this.indent - sheet.column)
      sheet.column = this.indent
    }
    sheet.write(this.leading + text)
    sheet.column += this.leading.length + width
    this.leading = ''
  }

  breakLine(): void {
    this.leading = ''
    this.sheet.newline()
  }

  end(): void {
    if (this.leading) this.glue('')
  }

  setSentenceEnd(): void {}
  allowSentenceEnd(): void {}
  settle(): void {}
}

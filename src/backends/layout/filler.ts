import { charCodeAt } from '../../syntax/characters.ts'
import type { Sheet } from './sheet.ts'
import { characterWidth, textWidth } from './width.ts'
import type { Writer } from './writer.ts'

const NEWLINE = 10
const SPACE = 32
const NO_WORD = -1

const CLOSER = 1
const STOP = 2
const PUNCTUATION = new Uint8Array(128)
for (const closer of '"\')]') PUNCTUATION[closer.charCodeAt(0)] = CLOSER
for (const stop of '.?!') PUNCTUATION[stop.charCodeAt(0)] = STOP

const isPrintable = (code: number): boolean => code > SPACE && code < 127

function isCapital(code: number): boolean {
  return code < 128 ? code >= 65 && code <= 90 : /\p{Lu}/u.test(String.fromCharCode(code))
}

/**
 * Fills words into lines, with two spaces after a sentence. A word is written at once, and moved to the next line
 * if it grows too long for this one.
 */
export class Filler implements Writer {
  literalPunctuation = false
  noBreak = false
  keepsWideTogether = false
  /** Each line of the source stays a line, as in `@flushleft`. */
  keepsLines = false
  /** The spaces that are to come before the next word. */
  private pendingSpaces = 0
  private sentenceEnded = false
  private afterCapital = false
  /** No word of ours is on the line yet. */
  private lineIsFresh = true
  /** Where on the sheet the current word starts, and the spaces before it. */
  private wordStart = NO_WORD
  private gapStart = 0
  private wordColumn = 0
  private mayMoveWord = false

  constructor(
    private readonly sheet: Sheet,
    private readonly width: number,
    private indent: number,
    private readonly nextIndent: number,
    private readonly frenchSpacing: boolean,
  ) {}

  text(text: string, typed?: string): void {
    const { sheet } = this
    const { length } = text
    for (let position = 0; position < length; ) {
      const code = charCodeAt.call(text, position)
      if (code === SPACE || (code >= 9 && code <= 13)) {
        if (code === NEWLINE && this.keepsLines) this.breakLine()
        else this.space()
        position++
        continue
      }
      if (this.wordStart === NO_WORD) this.beginWord()
      sheet.reserve(length - position + 4)
      const { lines } = sheet
      const start = position
      position = isPrintable(code) ? this.asciiWords(text, position) : this.otherCharacter(text, position)
      this.noteEnding(typed ?? text, start, position, sheet.lines > lines)
      if (typed !== undefined) this.noteEndingInCapitals(typed, start, position)
    }
  }

  glue(text: string, width = textWidth(text)): void {
    const { sheet } = this
    if (this.wordStart === NO_WORD) this.beginWord()
    const { column } = sheet
    sheet.write(text)
    sheet.column = column + width
    if (sheet.column > this.width) this.moveWordDown()
  }

  setSentenceEnd(ends: boolean): void {
    this.sentenceEnded = ends
  }

  allowSentenceEnd(): void {
    this.afterCapital = false
  }

  settle(): void {
    this.wordStart = NO_WORD
  }

  writePendingSpaces(): void {
    if (this.pendingSpaces > 0 && !this.lineIsFresh) this.glue('')
  }

  breakLine(): void {
    this.sheet.newline()
    this.wordStart = NO_WORD
    this.lineIsFresh = true
    this.indent = this.nextIndent
    this.afterCapital = false
  }

  private get gap(): number {
    return this.sentenceEnded && !this.frenchSpacing && !this.literalPunctuation ? 2 : 1
  }

  private get wordEndsInSpace(): boolean {
    const { bytes, length } = this.sheet
    return this.wordStart !== NO_WORD && length > this.wordStart && bytes[length - 1] === SPACE
  }

  private space(): void {
    this.afterCapital = false
    if (!this.noBreak) {
      this.wordStart = NO_WORD
      this.pendingSpaces = Math.max(this.pendingSpaces, this.gap)
      // The line ends as soon as it has no room for the space.
      if (!this.lineIsFresh && this.sheet.column + this.pendingSpaces > this.width) this.breakLine()
    } else if (!this.wordEndsInSpace) {
      this.glue(' '.repeat(this.gap))
    }
  }

  private beginWord(): void {
    const { sheet } = this
    const isAtMargin = this.lineIsFresh && (sheet.column === 0 || sheet.column < this.indent)
    const gap = isAtMargin ? this.indent - sheet.column : this.pendingSpaces
    this.mayMoveWord = sheet.column > 0
    this.gapStart = sheet.length
    sheet.spaces(gap)
    sheet.column += gap
    this.wordStart = sheet.length
    this.wordColumn = sheet.column
    this.lineIsFresh = false
    this.pendingSpaces = 0
  }

  /**
   * Writes printable ASCII, and returns the position after it. It goes on over each single space that can end neither
   * the line nor a sentence, which most are.
   */
  private asciiWords(text: string, start: number): number {
    const { sheet } = this
    const { bytes } = sheet
    const { length } = text
    const lineStart = sheet.length - sheet.column
    const lineEnd = this.noBreak || this.keepsLines ? 0 : lineStart + this.width
    let end = sheet.length
    let position = start
    let lastGap = NO_WORD
    for (let previous = SPACE; position < length; position++) {
      let code = charCodeAt.call(text, position)
      if (code <= SPACE || code >= 127) {
        if ((code !== SPACE && code !== NEWLINE) || end >= lineEnd || PUNCTUATION[previous] !== 0) break
        if (position + 1 === length || !isPrintable(charCodeAt.call(text, position + 1))) break
        lastGap = end
        code = SPACE
      }
      bytes[end++] = code
      previous = code
    }
    sheet.length = end
    sheet.column = end - lineStart
    if (lastGap !== NO_WORD) {
      this.gapStart = lastGap
      this.wordStart = lastGap + 1
      this.wordColumn = this.wordStart - lineStart
      this.mayMoveWord = true
    }
    if (sheet.column > this.width) this.moveWordDown()
    return position
  }

  /** Writes a character that is not printable ASCII, and returns the position after it. */
  private otherCharacter(text: string, position: number): number {
    const { sheet } = this
    const width = characterWidth(text.codePointAt(position) ?? 0)
    const next = sheet.put(text, position)
    sheet.column += width
    // GNU does not count the space before a wide character.
    const uncounted = width === 2 ? this.wordStart - this.gapStart : 0
    if (sheet.column - uncounted > this.width) this.moveWordDown()
    // A line may break after any wide character.
    if (width === 2 && !this.noBreak && !this.keepsWideTogether) this.wordStart = NO_WORD
    return next
  }

  private moveWordDown(): void {
    if (!this.mayMoveWord) return
    const { sheet, gapStart, wordStart, nextIndent } = this
    const movedStart = gapStart + 1 + nextIndent
    sheet.reserve(1 + nextIndent)
    const { bytes, length } = sheet
    const shift = movedStart - wordStart
    // For a few bytes, loops are much quicker than `copyWithin` and `fill`.
    if (shift > 0) for (let from = length - 1; from >= wordStart; from--) bytes[from + shift] = bytes[from] ?? 0
    else if (shift < 0) bytes.copyWithin(movedStart, wordStart, length)
    bytes[gapStart] = NEWLINE
    for (let position = gapStart + 1; position < movedStart; position++) bytes[position] = SPACE
    sheet.length += shift
    sheet.lines++
    sheet.column += nextIndent - this.wordColumn
    this.wordStart = movedStart
    this.mayMoveWord = this.afterCapital = false
  }

  /** In text that was put in capitals, only a capital as typed, and right before it, keeps a period from ending a sentence. */
  private noteEndingInCapitals(typed: string, start: number, end: number): void {
    const words = typed.slice(start, end)
    if (/\P{Lu}[.?!][.?!"')\]]*$/u.test(words)) this.sentenceEnded = !this.literalPunctuation
    if (/\P{Lu}$/u.test(words)) this.afterCapital = false
  }

  /** A sentence ends in a period, question or exclamation mark, perhaps before closers, but not after a capital. */
  private noteEnding(text: string, start: number, end: number, moved: boolean): void {
    let position = end - 1
    let found = 0
    for (; position >= start; position--) {
      const code = charCodeAt.call(text, position)
      const kind = code < 128 ? (PUNCTUATION[code] ?? 0) : 0
      if (kind === 0) {
        this.afterCapital = isCapital(code)
        break
      }
      found |= kind
    }
    // GNU forgets the capital in a word that it has just moved to the next line.
    if (moved) this.afterCapital = false
    if (found & STOP) this.sentenceEnded = !this.afterCapital && !this.literalPunctuation
    else if (position >= start) this.sentenceEnded = false
  }
}

import { eastAsianWidth } from 'get-east-asian-width'

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cc}\u200b-\u200f\u2060\ufeff]/u
const NOT_PLAIN = /[^ -~]/
const widths = new Map<number, number>()

/** The columns that a character beyond ASCII takes on a terminal. */
export function characterWidth(codePoint: number): number {
  let width = widths.get(codePoint)
  if (width === undefined) {
    width = ZERO_WIDTH.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint)
    widths.set(codePoint, width)
  }
  return width
}

export function textWidth(text: string): number {
  if (!NOT_PLAIN.test(text)) return text.length
  let width = 0
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0
    width += codePoint > 127 ? characterWidth(codePoint) : codePoint >= 32 && codePoint < 127 ? 1 : 0
  }
  return width
}

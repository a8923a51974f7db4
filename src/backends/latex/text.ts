import { unicodePunctuation } from '../toolkit.ts'
import type { BookState } from './state.ts'

const TAB_WIDTH = 8

/** Where a line may break in code: after a separator inside a word, and anywhere in a very long one. */
const CODE_BREAK = /(?<=[\p{L}\d]{2}(?:[-_/]|::))(?=[\p{L}\d]{2})|(?<=\S{12}[.,=&?|:;])(?=[\p{L}\d]\S{3})/u
const LONG_WORD = /[!-~]{24}(?=[!-~]{8})/g

function withBreaks(state: BookState, text: string, separators: boolean): string {
  const pieces = separators ? text.split(CODE_BREAK) : [text]
  // The escaper turns a space of no width into a place to break.
  return state.escaper.escape(pieces.map((piece) => piece.replace(LONG_WORD, '$&\u200b')).join('\u200b'))
}

function expandTabs(line: string, start: number): string {
  let added = start
  return line.replace(/\t/g, (_tab, offset: number) => {
    const width = TAB_WIDTH - ((offset + added) % TAB_WIDTH)
    added += width - 1
    return ' '.repeat(width)
  })
}

function renderLines(state: BookState, text: string): string {
  const lines = text.split('\n').map((typed, position, all) => {
    if (position > 0) state.column = 0
    const line = expandTabs(position < all.length - 1 ? typed.trimEnd() : typed, state.column)
    state.column += line.length
    // TeX keeps a lone space between two words, and no other.
    return withBreaks(state, line, false).replace(/(?<!\S) | (?!\S)/g, '\\ ')
  })
  return lines.join('\\\\\n')
}

/** Some of a manual's own text, in the face that is in force. */
export function renderText(state: BookState, value: string): string {
  const { raw, code, lines, noBreak } = state.face
  if (raw) return value
  const text = code ? value : unicodePunctuation(value)
  if (lines) return renderLines(state, text)
  if (noBreak) return state.escaper.escape(text.replace(/[ \t\n]+/g, '\u00a0'))
  const breaks = code === true && state.settings.allowcodebreaks !== 'false'
  return withBreaks(state, text.replace(/\n[ \t\n\f\r]*/g, '\n'), breaks)
}

import type { Command } from './commands.ts'
import type { Flow } from './parser.ts'

/** What ends a run of inline elements, besides a block command and the end of the source. */
export interface Mode {
  /** Finds the next character that is not plain text here. */
  readonly special: RegExp
  /** `line`: any newline ends the run. `paragraph`: an empty line does. `lines`: neither. */
  readonly extent: 'line' | 'paragraph' | 'lines'
  /** A closing brace ends the run. */
  readonly braced: boolean
  /** What a brace without a command means. */
  readonly bareBraces: 'error' | 'literal' | 'stop'
  /** A line that starts with `* ` ends the run. */
  readonly menu: boolean
  /** The line of a definition goes on after `@` and a newline. */
  readonly continued: boolean
  /** Commands that the caller reads itself. */
  readonly stopAt: ((command: Command) => boolean) | undefined
}

/** `separators` are characters that end the run. */
export function defineMode(extent: Mode['extent'], separators = '', traits: Partial<Mode> = {}): Mode {
  // A newline before an ordinary character, indented or not, is plain text, so that most lines cost nothing.
  const newline = extent === 'line' ? '\\n' : `\\n(?![^\\s@*#]|[ \\t]+[^\\s@#{}\\x7f${separators}])`
  const special = new RegExp(`[@{}\\x7f${separators}]|${newline}`, 'g')
  return {
    special,
    extent,
    braced: false,
    bareBraces: 'error',
    menu: false,
    continued: false,
    stopAt: undefined,
    ...traits,
  }
}

function family(extent: Mode['extent'], traits: Partial<Mode> = {}): Record<'open' | 'braced' | 'argument', Mode> {
  return {
    open: defineMode(extent, '', traits),
    braced: defineMode(extent, '', { ...traits, braced: true }),
    argument: defineMode(extent, ',', { ...traits, braced: true }),
  }
}

const LITERAL = family('lines', { bareBraces: 'literal' })
export const IN_LINE = family('line')
const IN_CONTINUED_LINE = family('line', { continued: true })
export const MODES: Record<Flow, typeof LITERAL> = {
  // A form feed ends a paragraph.
  filled: { ...family('paragraph'), open: defineMode('paragraph', '\\f') },
  preformatted: family('lines'),
  math: LITERAL,
  raw: LITERAL,
}

/** The modes for braces that are opened in `mode`. */
export function modesInside(mode: Mode): typeof LITERAL {
  if (mode.bareBraces === 'literal') return LITERAL
  if (mode.extent === 'line') return mode.continued ? IN_CONTINUED_LINE : IN_LINE
  return mode.extent === 'paragraph' ? MODES.filled : MODES.preformatted
}

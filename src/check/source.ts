/** From the tree back to the text that the author typed. */
import { perObject } from '../syntax/per-object.ts'
import type { SourceFile } from '../syntax/source-file.ts'
import type { PlacedStretch, Stretch } from '../syntax/stretch.ts'

export interface Range {
  readonly start: number
  readonly end: number
}

/** Offsets are into the text of the file, in which each line ends in a line feed. */
export interface FileRange extends Range {
  readonly source: SourceFile
}

/** The text into which the offsets of a stretch's elements point. */
export const sourceOf = perObject(({ steps }: Stretch): string =>
  steps.map((step) => (step.kind === 'text' ? step.text : '')).join(''),
)

/** Where a range of a stretch lies, unless it runs from one file into another. */
export function inFile({ spans }: PlacedStretch, { start, end }: Range): FileRange | undefined {
  const position = spans.findLastIndex(({ at }) => at <= start)
  const span = spans[position]
  if (!span || end > (spans[position + 1]?.at ?? end)) return undefined
  const shift = span.offset - span.at
  return { source: span.file.source, start: start + shift, end: end + shift }
}

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

const COMMAND = /@([\w-]+)/y

/** The built-in command that is typed at an offset. What a macro made lies at the macro's call, so it has none. */
export function typedCommand(stretch: Stretch, at: number): string | undefined {
  const name = matchAt(COMMAND, sourceOf(stretch), at)?.[1]
  const binding = stretch.writes.get(`command ${name}`) ?? stretch.reads.get(`command ${name}`)
  return name === 'value' || (typeof binding === 'object' && binding.kind !== 'indexEntry') ? undefined : name
}

/** The whole line around an offset, with its line feed. */
export function lineAt(text: string, at: number): Range {
  const end = text.indexOf('\n', at)
  return { start: at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1, end: end < 0 ? text.length : end + 1 }
}

/** A range without the white space at its ends. */
export function trimmed(text: string, { start, end }: Range): Range {
  const inner = text.slice(start, end)
  const from = end - inner.trimStart().length
  return { start: from, end: from + inner.trim().length }
}

export interface Arguments {
  /** Each with the white space around it. */
  readonly ranges: readonly Range[]
  /** The offset of the closing brace, or else of the comment or line feed that ends the line. */
  readonly end: number
}

const PIECE = /(@c(?:omment)?(?![\w-]))[^\n]*|@[^\n]|[{},\n]/g

/** The arguments of the command at an offset: in braces if it has them, else on the rest of its line. */
export function argumentsAt(text: string, at: number): Arguments {
  let start = at + (matchAt(COMMAND, text, at)?.[0].length ?? 0)
  const braced = text.charAt(start) === '{'
  if (braced) start++
  const ranges: Range[] = []
  let depth = 0
  for (let found = matchAt(PIECE, text, start); found; found = PIECE.exec(text)) {
    const { 0: piece, 1: comment, index } = found
    const endsLine = piece === '\n' || comment !== undefined
    if (braced ? piece === '}' && depth === 0 : endsLine)
      return { ranges: [...ranges, { start, end: index }], end: index }
    if (piece === '{') depth++
    else if (piece === '}') depth--
    else if (piece === ',' && depth === 0) {
      ranges.push({ start, end: index })
      start = index + 1
    }
  }
  return { ranges: [...ranges, { start, end: text.length }], end: text.length }
}

const CONDITIONAL = /@(?:end[ \t]+)?if[a-z]+/

export const hasConditional = (text: string): boolean => CONDITIONAL.test(text)

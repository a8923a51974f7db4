/** The comments that silence messages: `@c texi-ignore`, `@c texi-ignore-node` and `@c texi-ignore-file`. */
import { SEVERITIES } from '../diagnostics/codes.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/suggest.ts'
import { perObject } from '../syntax/per-object.ts'
import type { SourceFile } from '../syntax/source-file.ts'
import { diagnoseIn } from '../syntax/stretch.ts'

interface Silence {
  /** Lines, counted from 1. */
  readonly first: number
  readonly last: number
  /** If there are none, it silences every code. */
  readonly codes: readonly string[]
  /** The offset of the comment. */
  readonly at: number
}

// What follows ' -- ' is the author's reason.
const COMMENT =
  /^((?:@.|[^@])*?)@c(?:omment)?[ \t]+texi-ignore(-node|-file)?(?:[ \t]+(?!--)(.*?))?(?:[ \t]+--.*)?[ \t]*$/
const COMMENT_LINE = /^\s*@c(omment)?\b/

function reach(lines: readonly string[], own: number, scope: string | undefined, isAlone: boolean): [number, number] {
  if (scope === '-file') return [0, lines.length]
  if (scope === '-node') {
    const start = lines.findLastIndex((line, position) => position <= own && line.startsWith('@node'))
    const next = lines.findIndex((line, position) => position > own && line.startsWith('@node'))
    return [start, next < 0 ? lines.length : next - 1]
  }
  const line = isAlone ? lines.findIndex((each, position) => position > own && !COMMENT_LINE.test(each)) : own
  return [line, line]
}

const silencesIn = perObject(({ text }: SourceFile): Silence[] => {
  if (!text.includes('texi-ignore')) return []
  const lines = text.split('\n')
  return lines.flatMap((line, position) => {
    const [, before, scope, list = ''] = (line.includes('texi-ignore') && COMMENT.exec(line)) || []
    if (before === undefined) return []
    const [first, last] = reach(lines, position, scope, before.trim() === '')
    const at = lines.slice(0, position).reduce((offset, { length }) => offset + length + 1, before.length)
    return { first: first + 1, last: last + 1, codes: list.match(/[\w-]+/g) ?? [], at }
  })
})

export function isSilenced({ code, range }: Diagnostic, source: SourceFile | undefined): boolean {
  if (!source || !range) return false
  return silencesIn(source).some(
    ({ first, last, codes }) =>
      range.line >= first && range.line <= last && (codes.length === 0 || codes.includes(code)),
  )
}

/** Notes on the comments that name no message, and so do not silence what they were meant to. */
export function unknownCodes(source: SourceFile): Diagnostic[] {
  return silencesIn(source).flatMap(({ codes, at }) =>
    codes
      .filter((code) => !Object.hasOwn(SEVERITIES, code))
      .map((code) => {
        const hint = didYouMean(code, Object.keys(SEVERITIES)) ?? "put ' -- ' before a reason"
        return diagnoseIn(source, { code: 'unknown-code', message: `no message has the code '${code}'`, at, hint })
      }),
  )
}

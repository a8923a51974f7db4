import type { Code } from '../diagnostics/codes.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'

/** The messages about something that an included file may define. */
const UNDEFINED: ReadonlySet<Code> = new Set(['undefined-flag', 'unknown-command', 'unknown-index'])
/** A macro may open or close a block, so these can follow from a call of one that is unknown. */
const OF_BLOCKS: ReadonlySet<Code> = new Set(['unmatched-end', 'unclosed-block', 'misplaced-command'])

/** Whether a message says that a file could not be included. */
export const isGap = ({ code }: Diagnostic): boolean => code === 'missing-file' || code === 'outside-project'
const lineOf = ({ file, range }: Diagnostic): string => `${file}:${range?.line}`

/** After a file that could not be included, the lack of what it would have defined is no mistake of its own. */
export function withoutEchoes(diagnostics: Diagnostic[]): Diagnostic[] {
  const firstGap = diagnostics.findIndex(isGap)
  if (firstGap < 0) return diagnostics
  const later = diagnostics.slice(firstGap)
  const spoiltLines = new Set(later.filter(({ code }) => UNDEFINED.has(code)).map(lineOf))
  const lacksMacro = later.some(({ code }) => code === 'unknown-command')
  const missing = new Set<string>()
  const isOwnMistake = (diagnostic: Diagnostic): boolean => {
    const { code, subject } = diagnostic
    if (!isGap(diagnostic)) return !spoiltLines.has(lineOf(diagnostic)) && !(lacksMacro && OF_BLOCKS.has(code))
    if (subject === undefined) return true
    const isRepeated = missing.has(subject)
    missing.add(subject)
    // Its name may hold a flag that the earlier file would have set.
    return !isRepeated && (diagnostic === later[0] || !spoiltLines.has(lineOf(diagnostic)))
  }
  return [...diagnostics.slice(0, firstGap), ...later.filter(isOwnMistake)]
}

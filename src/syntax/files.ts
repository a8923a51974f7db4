/** The commands that read another file. */
import { parsePlainLine } from './inlines.ts'
import { LIMITS, type Parser } from './parser.ts'
import type { Fault, SourceFile } from './source-file.ts'

/** Each call of a macro that a missing file would define is an error. They are not shown, and must not end the parse. */
const MOST_ECHOES = 100_000

/** Reads a file name from the rest of the line, and finds the file. */
export function readFileArgument(parser: Parser, command: string, at: number): { name: string; source?: SourceFile } {
  const name = parsePlainLine(parser, command, at)
  const encoding = parser.environment.variable('encoding')
  if (!name) {
    parser.report('missing-argument', `@${command} needs a file name`, at)
    return { name }
  }
  const source = parser.files.find(name, encoding)
  if (!source) {
    const refusal = parser.files.refusal(name)
    if (refusal) parser.report('outside-project', `the file '${name}' may not be read`, at, refusal)
    else parser.report('missing-file', `cannot find the file '${name}'`, at, 'name its folder with -I', undefined, name)
    if (parser.policy.reportsCauses && command === 'include')
      parser.usage.errors = Math.min(parser.usage.errors, -MOST_ECHOES)
    // Whether and why a host refuses is not among what a stretch records.
    parser.reusable = false
  } else if (command !== 'include') parser.inserts.push({ name, encoding, text: source.text })
  return { name, source }
}

const DECLARE = "save it as UTF-8, or declare its encoding, as in '@documentencoding ISO-8859-1'"
/** Declaring UTF-8 for the sake of one included file would spoil the others. */
const SAVE_ALIKE = "save it in the manual's encoding, or save all its files as UTF-8 and declare that"

/** Each fault's message and hint, and whether makeinfo passes over it in silence. */
const FAULTS: Record<Exclude<Fault, 'binary'>, readonly [string, string, boolean]> = {
  undeclared: ['this file is not valid UTF-8, so it is read as Windows-1252', DECLARE, false],
  notAscii: ['this file is neither ASCII nor UTF-8, so it is read as Windows-1252', DECLARE, true],
  invalid: ['this file has bytes that are not valid in its encoding', 'check the @documentencoding line', false],
  looksUtf8: ['this file looks like UTF-8, but another encoding is declared', "write '@documentencoding UTF-8'", true],
}

/** At the start of a file: reports what is wrong with its bytes. */
export function reportFault(parser: Parser, { fault }: SourceFile): void {
  if (!fault) return
  const at = parser.input.at + fault.at
  parser.reusable = false
  if (fault.kind === 'binary') return parser.giveUp('not-texinfo', 'this is a binary file, not Texinfo source', at)
  const [message, usualHint, isOurs] = FAULTS[fault.kind]
  const isPart = fault.kind === 'looksUtf8' && parser.input.depth > 1
  const hint = isPart ? SAVE_ALIKE : usualHint
  if (parser.policy.addsWarnings || !isOurs) parser.report('invalid-bytes', message, at, hint)
}

// An empty file still costs time.
const COST_OF_AN_INCLUDE = 200

export function include(parser: Parser, at: number): void {
  const { input } = parser
  const { name, source } = readFileArgument(parser, 'include', at)
  if (!source) return
  if (input.isReading(source.path)) return parser.exceed(`'${name}' includes itself`, at)
  if (input.depth > LIMITS.includeDepth) {
    return parser.exceed(`files include each other more than ${LIMITS.includeDepth} deep`, at)
  }
  if (input.hasIncluded(source.path)) parser.spend(source.text.length + COST_OF_AN_INCLUDE, at)
  if (parser.isOverLimit) return
  input.include(source, name, parser.environment.variable('encoding'))
  reportFault(parser, source)
}

import type { Diagnostic } from './diagnostic.ts'
import { formatPretty, type Palette, printable } from './format.ts'

export const REPORTERS = ['pretty', 'gnu', 'json', 'github', 'sarif'] as const
export type ReporterName = (typeof REPORTERS)[number]

export interface Reporter {
  /** The text for one message, as soon as it is known. */
  each?(diagnostic: Diagnostic): string
  /** It is for people, so many like messages are folded, and errors come last. */
  readonly arranges?: boolean
  /** One document for all messages, which goes to standard output at the end. */
  all?(diagnostics: readonly Diagnostic[]): string
}

/** Gives a path as a forge knows it: from the repository's root, or absolute if it lies outside. */
type FromRoot = (path: string) => string

const withHint = ({ message, hint }: Diagnostic): string => (hint ? `${message} (${hint})` : message)

function gnu(diagnostic: Diagnostic): string {
  const { file, range, severity, code } = diagnostic
  return printable(
    `${range ? `${file}:${range.line}:${range.column}` : file}: ${severity}: ${withHint(diagnostic)} [${code}]`,
  )
}

/** A workflow command, which GitHub Actions shows beside the line. */
function github(diagnostic: Diagnostic, fromRoot: FromRoot): string {
  const { file, range, severity, code } = diagnostic
  const encode = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent)
  const place = range && { line: range.line, col: range.column, endColumn: range.column + range.length }
  const properties = Object.entries({ file: fromRoot(file), ...place, title: code }).map(
    ([key, value]) => `${key}=${encode(String(value), /[%\r\n:,]/g)}`,
  )
  return `::${severity === 'note' ? 'notice' : severity} ${properties.join(',')}::${encode(printable(withHint(diagnostic)), /%/g)}`
}

function json(diagnostics: readonly Diagnostic[]): string {
  const entries = diagnostics.map(({ severity, code, message, file, range, hint, macros = [], includedFrom = [] }) => {
    const place = range && { line: range.line, column: range.column, length: range.length }
    return { severity, code, message, file, ...place, hint, macros, includedFrom }
  })
  return JSON.stringify(entries, undefined, 2)
}

function uriOf(path: string): string {
  const encoded = path.split('/').map(encodeURIComponent).join('/')
  if (/^[a-z]:\//i.test(path)) return `file:///${encoded.replace('%3A', ':')}`
  return path.startsWith('/') ? `file://${encoded}` : encoded
}

function sarif(diagnostics: readonly Diagnostic[], version: string, fromRoot: FromRoot): string {
  const results = diagnostics.map((diagnostic) => {
    const { file, range, severity, code } = diagnostic
    const region = range && { startLine: range.line, startColumn: range.column, endColumn: range.column + range.length }
    const artifactLocation = { uri: uriOf(fromRoot(file)) }
    return {
      ruleId: code,
      level: severity,
      // In SARIF, a single brace starts or ends a placeholder.
      message: { text: withHint(diagnostic).replace(/[{}]/g, '$&$&') },
      locations: [{ physicalLocation: { artifactLocation, region } }],
    }
  })
  const rules = [...new Set(diagnostics.map(({ code }) => code))].map((id) => ({ id }))
  const run = { tool: { driver: { name: 'texi', version, rules } }, columnKind: 'utf16CodeUnits', results }
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] },
    undefined,
    2,
  )
}

export function createReporter(name: ReporterName, palette: Palette, version: string, fromRoot: FromRoot): Reporter {
  const reporters: Record<ReporterName, Reporter> = {
    pretty: { arranges: true, each: (diagnostic) => `${formatPretty(diagnostic, palette)}\n` },
    gnu: { each: gnu },
    github: { each: (diagnostic) => github(diagnostic, fromRoot) },
    json: { all: json },
    sarif: { all: (diagnostics) => sarif(diagnostics, version, fromRoot) },
  }
  return reporters[name]
}

/** Puts messages in the order in which a person should meet them. */
import type { Severity } from './codes.ts'
import type { Diagnostic } from './diagnostic.ts'

/** Stands for the rest of many messages of one kind. */
export interface Fold extends Pick<Diagnostic, 'severity' | 'code'> {
  readonly folded: number
}

/** How many of a kind are shown. Each error must be mended, so only a flood of them is cut short. */
const SHOWN: Record<Severity, number> = { note: 3, warning: 3, error: 30 }

function byKind(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  const kinds = new Map<string, Diagnostic[]>()
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.severity} ${diagnostic.code}`
    const like = kinds.get(key) ?? []
    kinds.set(key, like)
    like.push(diagnostic)
  }
  return [...kinds.values()]
}

/** Keeps the order, and puts a count in the place of the first message of each kind that is one too many. */
function fold(diagnostics: readonly Diagnostic[]): (Diagnostic | Fold)[] {
  const replacements = new Map<Diagnostic, Fold[]>()
  for (const like of byKind(diagnostics)) {
    const [first, ...rest] = like.slice(SHOWN[like[0]?.severity ?? 'error'])
    // A count in the place of one message would save nothing.
    if (!first || rest.length === 0) continue
    replacements.set(first, [{ severity: first.severity, code: first.code, folded: 1 + rest.length }])
    for (const diagnostic of rest) replacements.set(diagnostic, [])
  }
  return diagnostics.flatMap((diagnostic): (Diagnostic | Fold)[] => replacements.get(diagnostic) ?? [diagnostic])
}

/** Warnings and notes by their kind, and then the errors, which are the last thing on the screen. */
export function arrange(diagnostics: readonly Diagnostic[], folds: boolean): (Diagnostic | Fold)[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  const others = diagnostics.filter(({ severity }) => severity !== 'error')
  return folds ? fold([...byKind(others).flat(), ...errors]) : [...others, ...errors]
}

export const describeFold = ({ severity, code, folded }: Fold): string =>
  `… and ${folded} more ${severity}s of this kind [${code}]; --verbose shows them`

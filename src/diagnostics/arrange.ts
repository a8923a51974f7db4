/** Puts messages in the order in which a person should meet them. */
import type { Diagnostic } from './diagnostic.ts'

/** Stands for the rest of many messages of one kind. */
export interface Fold extends Pick<Diagnostic, 'severity' | 'code'> {
  readonly folded: number
}

const SHOWN = 3

/** Warnings and notes by their kind, and then the errors, which are the last thing on the screen. */
export function arrange(diagnostics: readonly Diagnostic[], folds: boolean): (Diagnostic | Fold)[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  const others = diagnostics.filter(({ severity }) => severity !== 'error')
  if (!folds) return [...others, ...errors]
  const kinds = new Map<string, Diagnostic[]>()
  for (const diagnostic of others) {
    const key = `${diagnostic.severity} ${diagnostic.code}`
    const like = kinds.get(key) ?? []
    kinds.set(key, like)
    like.push(diagnostic)
  }
  const fold = (like: readonly Diagnostic[]): readonly (Diagnostic | Fold)[] => {
    // A count in the place of one message would save nothing.
    const surplus = like[SHOWN + 1]
    if (!surplus) return like
    return [...like.slice(0, SHOWN), { severity: surplus.severity, code: surplus.code, folded: like.length - SHOWN }]
  }
  return [...[...kinds.values()].flatMap(fold), ...errors]
}

export const describeFold = ({ severity, code, folded }: Fold): string =>
  `… and ${folded} more ${severity}s of this kind [${code}]; --verbose shows them`

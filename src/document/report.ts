import { type Code, FORGIVEN } from '../diagnostics/codes.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { explainSlip } from '../diagnostics/slips.ts'
import { AS_GNU, type Policy } from '../syntax/policy.ts'
import { diagnose, type PlacedStretch } from '../syntax/stretch.ts'

export interface Spot {
  readonly placed: PlacedStretch
  readonly element: { readonly at: number }
}

/** A message about an element of a manual, such as one of its landmarks. */
export const diagnosticAt = ({ placed, element }: Spot, code: Code, message: string, hint?: string): Diagnostic =>
  diagnose(placed, { code, message, hint, at: element.at })

export type Report = (spot: Spot, code: Code, message: string, hint?: string, subject?: string) => void

export function underPolicy(diagnostic: Diagnostic, { forgivesMistakes, reportsCauses }: Policy): Diagnostic {
  const isForgiven = forgivesMistakes && FORGIVEN.has(diagnostic.code)
  const weighed: Diagnostic = isForgiven ? { ...diagnostic, severity: 'warning' } : diagnostic
  return reportsCauses ? explainSlip(weighed) : weighed
}

export function reportInto(diagnostics: Diagnostic[], policy: Policy = AS_GNU): Report {
  return ({ placed, element }, code, message, hint, subject) => {
    const diagnostic = diagnose(placed, { code, message, hint, subject, at: element.at })
    diagnostics.push(underPolicy(diagnostic, policy))
  }
}

import { type Code, FORGIVEN } from '../diagnostics/codes.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { explainSlip } from '../diagnostics/slips.ts'
import { diagnose, type PlacedStretch } from '../syntax/stretch.ts'

export interface Spot {
  readonly placed: PlacedStretch
  readonly element: { readonly at: number }
}

export type Report = (spot: Spot, code: Code, message: string, hint?: string, subject?: string) => void

/** A message as a lenient command gives it. */
export function forgive(diagnostic: Diagnostic): Diagnostic {
  return explainSlip(FORGIVEN.has(diagnostic.code) ? { ...diagnostic, severity: 'warning' } : diagnostic)
}

export function reportInto(diagnostics: Diagnostic[], lenient = false): Report {
  return ({ placed, element }, code, message, hint, subject) => {
    const diagnostic = diagnose(placed, { code, message, hint, subject, at: element.at })
    diagnostics.push(lenient ? forgive(diagnostic) : diagnostic)
  }
}

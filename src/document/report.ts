import type { Code } from '../diagnostics/codes.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { diagnose, type PlacedStretch } from '../syntax/stretch.ts'

export interface Spot {
  readonly placed: PlacedStretch
  readonly element: { readonly at: number }
}

export type Report = (spot: Spot, code: Code, message: string, hint?: string) => void

export function reportInto(diagnostics: Diagnostic[]): Report {
  return ({ placed, element }, code, message, hint) => {
    diagnostics.push(diagnose(placed, { code, message, hint, at: element.at }))
  }
}

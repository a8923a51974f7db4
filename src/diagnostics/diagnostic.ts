import type { Code, Severity } from './codes.ts'

/** A place in a file. Lines and columns count from 1. */
export interface Place {
  file: string
  line: number
  column: number
}

export interface Diagnostic {
  severity: Severity
  code: Code
  message: string
  file: string
  /** Absent where the message is about a file as a whole. */
  range?: { line: number; column: number; length: number; lineText: string }
  hint?: string
  /** The name of the file or node that is missing, or of the block that is never closed. */
  subject?: string
  /** The macros that were being expanded, innermost first. */
  macros?: readonly string[]
  /** The `@include` lines that led to the file, innermost first. */
  includedFrom?: readonly Place[]
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error')
}

export const messageKey = ({ file, range, message }: Diagnostic): string =>
  `${file}:${range?.line}:${range?.column}:${message}`

/** A mistake that is met once per format is still one mistake. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [messageKey(diagnostic), diagnostic])).values()]
}

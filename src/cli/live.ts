/** What `texi watch` and `texi serve` share. */

import { printable } from '../diagnostics/format.ts'
import { reasonOf, UsageError } from '../pipeline/errors.ts'
import { printUsageError } from './usage.ts'

const MOST_NAMED = 3

export function nameFiles(paths: readonly string[]): string {
  const more = paths.length - MOST_NAMED
  return printable(paths.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : ''))
}

export function printFailure(error: unknown): void {
  printUsageError(error instanceof UsageError ? error : new UsageError(reasonOf(error)))
}

export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve())
  })
}

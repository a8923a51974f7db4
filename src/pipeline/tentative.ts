import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { fails } from './manual-set.ts'
import type { Manual } from './project/manual.ts'
import { isTemplate, productOf } from './project/source-names.ts'

/** The note that stands for the errors of a tentative manual, which must not fail the build. */
export function tentativeNote(
  manual: Manual,
  diagnostics: readonly Diagnostic[],
  isSkipped = true,
): Diagnostic | undefined {
  const { path } = manual
  const [first, ...others] = manual.isTentative ? diagnostics.filter((each) => fails(manual, [each])) : []
  if (!first) return undefined
  const more = others.length > 0 ? ` (and ${others.length} more)` : ''
  const hints = [
    first.hint ?? (isTemplate(path) && `the project's own build may be needed to make ${productOf(path)} of it`),
    others.length > 0 && `'texi build ${path}' shows the errors`,
  ]
  return {
    ...first,
    severity: 'note',
    code: 'skipped-manual',
    message: `${path} ${isSkipped ? 'is skipped' : 'has an error'}: ${first.message}${more}`,
    hint: hints.filter(Boolean).join('; ') || undefined,
  }
}

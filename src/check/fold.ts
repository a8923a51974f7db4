import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { Finding } from './lint.ts'

/** The messages of some findings, in which the first of each group stands for the rest. */
export function foldGroups(findings: readonly Finding[]): Diagnostic[] {
  const sizes = new Map<string, number>()
  const firsts = findings.filter(({ group }) => {
    if (!group) return true
    sizes.set(group.key, (sizes.get(group.key) ?? 0) + 1)
    return sizes.get(group.key) === 1
  })
  return firsts.map(({ diagnostic, group }) => {
    const more = group ? (sizes.get(group.key) ?? 1) - 1 : 0
    if (more === 0) return diagnostic
    return {
      ...diagnostic,
      message: `${diagnostic.message}, and ${more} more like it ${group?.where}`,
      hint: [diagnostic.hint, '--verbose shows each'].filter(Boolean).join('; '),
    }
  })
}

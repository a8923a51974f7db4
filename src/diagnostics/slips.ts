/** The slips of newcomers, whose first symptom points away from their cause. */
import type { Diagnostic } from './diagnostic.ts'

function hintFor({ code, range }: Diagnostic): string | undefined {
  if (!range) return undefined
  const before = range.lineText.slice(0, range.column - 1)
  const after = range.lineText.slice(range.column - 1)
  if (/\w/.test(before.slice(-1)) && /^@[\w-]+\.[a-z]{2}/i.test(after))
    return "write '@@' for the at sign of an address"
  const command = code === 'misplaced-brace' && after.startsWith('{') && /^\s*(@[a-z]+)$/.exec(before)?.[1]
  if (command) return `${command} takes no braces`
  if (code === 'undefined-reference' && /^@node\s[^,]+,[^,]+$/.test(after)) {
    return 'a comma ends the name of a node, and what follows it names the next node'
  }
  return undefined
}

export function explainSlip(diagnostic: Diagnostic): Diagnostic {
  const hint = hintFor(diagnostic)
  return hint ? { ...diagnostic, hint } : diagnostic
}

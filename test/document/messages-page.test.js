import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { FORGIVEN, SEVERITIES } from '../../src/diagnostics/codes.ts'
import { RULE_SEVERITIES } from '../../src/diagnostics/rule-codes.ts'

test('docs/messages.md lists every code once, under its severity', () => {
  const page = readFileSync(new URL('../../docs/messages.md', import.meta.url), 'utf8')
  const listed = page
    .split('\n## ')
    .flatMap((part) => [...part.matchAll(/^\| `([\w-]+)` \|/gm)].map(([, code]) => `${code}: ${part.split('\n')[0]}`))
  const headings = { error: 'Errors', warning: 'Warnings', note: 'Notes' }
  const headingOf = (code, severity) => {
    if (code in RULE_SEVERITIES) return 'Rules of `texi check`'
    return FORGIVEN.has(code) ? 'Forgiven errors' : headings[severity]
  }
  const known = Object.entries(SEVERITIES).map(([code, severity]) => `${code}: ${headingOf(code, severity)}`)
  expect(listed.sort()).toEqual(known.sort())
})

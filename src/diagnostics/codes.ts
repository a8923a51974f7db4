import { RULE_SEVERITIES } from './rule-codes.ts'

export type Severity = 'error' | 'warning' | 'note'

/** Every kind of message, with its severity. The names are stable: scripts may match on them. */
export const SEVERITIES = {
  'unknown-command': 'error',
  'misplaced-brace': 'error',
  'missing-braces': 'error',
  'unclosed-brace': 'error',
  'unclosed-block': 'error',
  'unmatched-end': 'error',
  'misplaced-command': 'error',
  'missing-argument': 'error',
  'bad-argument': 'error',
  'bad-macro': 'error',
  'recursive-macro': 'error',
  'limit-exceeded': 'error',
  'missing-file': 'error',
  'unknown-index': 'error',
  'too-many-columns': 'error',
  'user-error': 'error',
  'duplicate-target': 'error',
  'undefined-reference': 'error',
  'skipped-level': 'error',
  'removed-command': 'error',
  'misplaced-continuation': 'error',
  'repeated-target': 'error',
  'not-texinfo': 'error',
  'duplicate-manual': 'error',
  'write-failed': 'error',
  'outside-project': 'error',
  'undefined-flag': 'warning',
  'empty-argument': 'warning',
  'extra-argument': 'warning',
  'not-at-line-start': 'warning',
  'doubtful-nesting': 'warning',
  'obsolete-command': 'warning',
  'redefined-command': 'warning',
  'unknown-encoding': 'warning',
  'invalid-bytes': 'warning',
  'missing-image': 'warning',
  'shared-image': 'warning',
  'section-level': 'warning',
  'menu-structure': 'warning',
  'info-name': 'warning',
  'not-in-menu': 'warning',
  'name-spelling': 'warning',
  'repeated-command': 'warning',
  'doubtful-place': 'warning',
  'merged-index': 'warning',
  'missing-top': 'warning',
  'supplied-version': 'note',
  'unused-config': 'note',
  ...RULE_SEVERITIES,
} as const satisfies Record<string, Severity>

export type Code = keyof typeof SEVERITIES

/** The errors that have one obvious meaning. A lenient build makes them warnings. */
export const FORGIVEN: ReadonlySet<Code> = new Set([
  'removed-command',
  'misplaced-continuation',
  'skipped-level',
  'repeated-target',
])

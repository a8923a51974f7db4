/** The rules of `texi check`, which a build does not apply, with their severities. */
export const RULE_SEVERITIES = {
  'cross-manual-reference': 'error',
  'stale-menu': 'warning',
  'stale-pointer': 'warning',
  'node-name': 'warning',
  'image-alt': 'warning',
  'unused-macro': 'warning',
  'after-bye': 'warning',
  'direntry-file': 'warning',
  'direntry-form': 'warning',
  'missing-direntry': 'warning',
  'xref-start': 'warning',
  'xref-punctuation': 'warning',
  'see-xref': 'warning',
  'pxref-place': 'warning',
  'sc-capitals': 'warning',
  'duplicate-index-entry': 'warning',
  'similar-index-entry': 'warning',
  'index-after-item': 'warning',
  'quoted-term': 'warning',
  'doubled-word': 'warning',
} as const

export type RuleCode = keyof typeof RULE_SEVERITIES

/** The rules that apply only if the configuration gives them a level. docs/check.md tells how often each is wrong. */
export const OFF_BY_DEFAULT: ReadonlySet<string> = new Set<RuleCode>(['quoted-term', 'sc-capitals', 'missing-direntry'])

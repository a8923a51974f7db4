// Checks and fixes manuals in memory.

import { Checker } from '../../src/check/checker.ts'
import { agreedFixes, applyEdits, byFile, sureFixes } from '../../src/check/fixes.ts'
import { RULE_SEVERITIES } from '../../src/diagnostics/rule-codes.ts'
import { loadDocument } from '../../src/document/load.ts'
import { memoryHost } from '../../src/syntax/host.ts'
import { LENIENT } from '../../src/syntax/policy.ts'

const ALL_BUT_ONE = { ...RULE_SEVERITIES, 'missing-direntry': 'off' }
const formats = ['html', 'info']

/** `text` is the manual `pot`, and `others` are more manuals by name. */
function check(text, others = {}, messages = ALL_BUT_ONE) {
  const files = { pot: text, ...others }
  const host = memoryHost(files)
  const manuals = Object.keys(files).map((name) => ({
    manual: { name, path: name, formats, messages },
    edition(format) {
      const document = loadDocument(name, host.read(name), {
        host,
        searchPath: ['.'],
        formats: [format],
        policy: LENIENT,
      })
      return { document, diagnostics: document.diagnostics }
    },
  }))
  const [pot] = manuals
  return formats.map((format) => ({
    document: pot.edition(format).document,
    findings: new Checker(manuals).findings(pot, format),
  }))
}

export const codesOf = (...args) => check(...args)[1].findings.map(({ diagnostic }) => diagnostic.code)

export function fixed(text) {
  const [file] = byFile(sureFixes(check(text)))
  return file ? fixed(applyEdits(text, file.edits)) : text
}

/** The text after all that an editor offers for it, guesses too. */
export function offered(text) {
  return applyEdits(text, byFile(agreedFixes(check(text)))[0]?.edits ?? [])
}

// Checks and fixes manuals in memory.

import { Checker } from '../../src/check/checker.ts'
import { agreedFixes, applyEdits, byFile } from '../../src/check/fixes.ts'
import { RULE_SEVERITIES } from '../../src/diagnostics/rule-codes.ts'
import { loadDocument } from '../../src/document/resolve.ts'
import { memoryHost } from '../../src/syntax/host.ts'
import { LENIENT } from '../../src/syntax/policy.ts'

const formats = ['html', 'info']

/** `text` is the manual `pot`, and `others` are more manuals by name. All rules are on. */
function check(text, others = {}) {
  const files = { pot: text, ...others }
  const host = memoryHost(files)
  const manuals = Object.keys(files).map((name) => ({
    manual: { name, path: name, formats, messages: RULE_SEVERITIES },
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

export const codesOf = (text, others) => check(text, others)[1].findings.map(({ diagnostic }) => diagnostic.code)

export function fixed(text) {
  const [file] = byFile(agreedFixes(check(text)))
  return file ? fixed(applyEdits(text, file.edits)) : text
}

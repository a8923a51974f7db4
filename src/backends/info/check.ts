/** What Info, alone among the formats, cannot hold. */
import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic.ts'
import type { Document, Located } from '../../document/document.ts'
import { type Report, reportInto, type Spot } from '../../document/report.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Menu, Reference } from '../../syntax/tree.ts'
import { IN_MENU_NAME } from '../layout/menus.ts'
import { IN_LABEL, IN_LABELLED_NAME } from './references.ts'

const HINT = 'it is quoted in the output, but not every Info reader understands that'

function checkName(spot: Spot, what: string, text: string, problem: RegExp, report: Report): void {
  const found = problem.exec(text)?.[0]
  if (found) report(spot, 'info-name', `in Info, ${what} should not contain '${found}'`, HINT)
}

function checkReference(spot: Spot, { name, target, label, title }: Reference, toFloat: boolean, report: Report): void {
  if (name === 'link') return
  const shown = label.length > 0 || toFloat ? label : title
  if (shown.length > 0) checkName(spot, `the label of @${name}`, plainText(shown, { inFull: true }), IN_LABEL, report)
  checkName(
    spot,
    `the node name in this @${name}`,
    target.key,
    shown.length > 0 || toFloat ? IN_LABELLED_NAME : IN_LABEL,
    report,
  )
}

const lacksPunctuation = ({ name, label, title, isPunctuated }: Reference): boolean =>
  name === 'xref' && isPunctuated === false && label.length + title.length > 0

function checkMenu({ placed }: Located, { children }: Menu, report: Report): void {
  for (const element of children) {
    if (element.type !== 'menuEntry') continue
    const { label, target } = element
    const spot = { placed, element }
    if (label) checkName(spot, 'the label of a menu entry', plainText(label), IN_LABEL, report)
    checkName(spot, 'the node name in this menu entry', target.key, label ? IN_MENU_NAME : IN_LABEL, report)
  }
}

function checkTop({ landmarks, targets, diagnostics }: Document, report: Report): void {
  const first = landmarks.find(({ element }) => element.type === 'node')
  if (!first || targets.has('Top') || hasErrors(diagnostics)) return
  report(
    first,
    'missing-top',
    "Info readers open a manual at the node 'Top', and there is none",
    "start with '@node Top'",
  )
}

export function checkInfo(document: Document): Diagnostic[] {
  const { landmarks, policy, targets } = document
  const diagnostics: Diagnostic[] = []
  const report = reportInto(diagnostics, policy)
  if (policy.addsWarnings) checkTop(document, report)
  const inCopying: Located[] = []
  const printsIndex = landmarks.some(({ element }) => element.type === 'printIndex')
  let copies = 0
  for (const located of landmarks) {
    const { element, unit } = located
    switch (element.type) {
      case 'reference':
        // A reference to a float is labelled with its number.
        checkReference(located, element, targets.get(element.target.key)?.element.type === 'float', report)
        // For authors, `texi check` has a rule that can mend this.
        if (policy.warnsOfHarmless && lacksPunctuation(element) && !hasErrors(document.diagnostics))
          report(located, 'info-name', 'a period or a comma must follow this @xref')
        break
      case 'menu':
        checkMenu(located, element, report)
        break
      case 'node':
        checkName(located, "a node's name", element.name.key, /,/, report)
        if (policy.warnsOfHarmless && unit.landmarks.some(({ type }) => type === 'indexEntry') && printsIndex)
          checkName(located, 'the name of a node with index entries', element.name.key, IN_MENU_NAME, report)
        for (const pointer of element.pointers ?? []) checkName(located, 'a pointer', pointer?.key ?? '', /,/, report)
        if (unit.node && !unit.node.element.pointers && unit.node.section?.parent?.node?.menus.length === 0) {
          checkName(located, 'a name in a generated menu', element.name.key, IN_LABEL, report)
        }
        break
      case 'footnote':
        if (!unit.node && !element.region) report(located, 'doubtful-place', 'this @footnote is outside any node')
        break
      case 'insertion':
        if (element.name === 'insertcopying' && unit.node) copies++
        break
      case 'anchor':
      case 'float':
        if (element.region === 'copying' && element.name) inCopying.push(located)
        else if (!unit.node && !element.region && element.name) {
          report(located, 'doubtful-place', `this @${element.type} is outside any node`)
        }
        break
    }
  }
  for (const located of copies > 1 && !hasErrors(document.diagnostics) ? inCopying : []) {
    report(
      located,
      'repeated-target',
      `@insertcopying puts this @${located.element.type} in ${copies} places`,
      'move it out of @copying',
    )
  }
  return diagnostics
}

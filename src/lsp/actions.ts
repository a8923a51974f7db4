/** The fixes of `texi check`, as code actions. */
import { type CodeAction, CodeActionKind, type CodeActionParams } from 'vscode-languageserver'
import type { Checker } from '../check/checker.ts'
import { agreedFixes, byFile } from '../check/fixes.ts'
import { toMessage } from './messages.ts'
import type { Uris } from './places.ts'
import type { View } from './workspace.ts'

export function codeActions(
  { manual, source }: View,
  { range, context }: CodeActionParams,
  checker: Checker,
  uris: Uris,
): CodeAction[] {
  const editions = manual.manual.formats.map((format) => ({
    document: manual.edition(format).document,
    findings: checker.findings(manual, format),
  }))
  const agreed = new Set(agreedFixes(editions))
  const actions: CodeAction[] = []
  for (const { diagnostic, fixes } of editions.flatMap(({ findings }) => findings)) {
    const line = (diagnostic.range?.line ?? 0) - 1
    if (diagnostic.file !== source.path || line < range.start.line || line > range.end.line) continue
    for (const { title, edits } of fixes.filter((fix) => agreed.has(fix))) {
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toMessage(diagnostic)],
        edit: uris.edit(edits),
      })
    }
  }
  const own = byFile([...agreed]).find((file) => file.source.path === source.path)
  if (own)
    actions.push({
      title: 'Make all fixes in this file',
      kind: CodeActionKind.SourceFixAll,
      edit: uris.edit(own.edits),
    })
  return actions.filter(({ kind }) => context.only?.some((wanted) => kind?.startsWith(wanted)) ?? true)
}

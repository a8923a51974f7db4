/** The fixes of `texi check` as code actions, with those that `--fix` leaves to the author. */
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
  const editions = checker.editions(manual).map(({ document, findings }) => ({
    document,
    findings: findings.filter(({ fixes }) => fixes.some(({ edits }) => edits[0]?.source.path === source.path)),
  }))
  const agreed = new Set(agreedFixes(editions, checker.witnesses([manual], editions)))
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
  const own = byFile([...agreed].filter(({ isGuess }) => !isGuess)).find((file) => file.source.path === source.path)
  if (own)
    actions.push({
      title: 'Make all safe fixes in this file',
      kind: CodeActionKind.SourceFixAll,
      edit: uris.edit(own.edits),
    })
  return actions.filter(({ kind }) => context.only?.some((wanted) => kind?.startsWith(wanted)) ?? true)
}

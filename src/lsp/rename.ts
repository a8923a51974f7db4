/** Renames a node or an anchor, and leaves an `@anchor` so that the old addresses stay. */
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver'
import { type Checker, documentsOf } from '../check/checker.ts'
import type { FileEdit } from '../check/lint.ts'
import { troubleInName } from '../check/rules/names.ts'
import { type FileRange, lineAt, matchAt } from '../check/source.ts'
import { COMMANDS } from '../syntax/commands.ts'
import { allMentions, mentionAt, type PlacedMention, targetOf } from './names.ts'
import type { View } from './workspace.ts'

const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message)

/** The name at an offset. It throws if there is none that can be renamed. */
export function renamable(view: View, offset: number, checker: Checker): PlacedMention {
  const found = mentionAt(view, offset)
  if (!found) throw refusal('There is no name of a node or an anchor here.')
  const target = targetOf(view, found.mention, checker)
  if (!target) throw refusal(`'${found.mention.key}' is not declared in this project.`)
  if (target.name.key === 'Top') throw refusal('The Top node must keep its name.')
  return found
}

function checkName(view: View, { mention }: PlacedMention, name: string, checker: Checker): void {
  const trouble = troubleInName(name) ?? (/[@{}\x00-\x1f\x7f]|^\(/.test(name) ? 'markup' : undefined)
  if (name === '') throw refusal('The new name is empty.')
  if (trouble) throw refusal(`The new name has ${trouble}, which would break references to it.`)
  const editions = [...(mention.manual === undefined ? documentsOf(view.manual) : checker.named(mention.manual))]
  if (/^top$/i.test(name) || editions.some(({ targets }) => targets.has(name)))
    throw refusal(`The name '${name}' is taken.`)
}

const COMMAND_LINE = /@(\w+).*\n/y

/** It goes after the node's heading, since a heading should follow its `@node` line at once. */
function anchorFor({ source, start, end }: FileRange): FileEdit {
  const { text } = source
  const anchor = `@anchor{${text.slice(start, end)}}`
  const line = lineAt(text, start)
  const command = text.lastIndexOf('@', start - 1)
  if (/^@(named)?anchor/.test(text.slice(command, start))) return { source, start: command, end: command, text: anchor }
  const [next = '', name = ''] = matchAt(COMMAND_LINE, text, line.end) ?? []
  const isHeading = ['section', 'heading'].includes(COMMANDS.get(name)?.kind ?? '')
  // Before the line feed, which the editor's text may lack at its end.
  const at = line.end + (isHeading ? next.length : 0) - 1
  return { source, start: at, end: at, text: `\n${anchor}` }
}

export function rename(view: View, offset: number, newName: string, checker: Checker): FileEdit[] {
  const found = renamable(view, offset, checker)
  const name = newName.trim().replace(/ +/g, ' ').normalize()
  checkName(view, found, name, checker)
  // A mention that a macro made stays as it is; the anchor keeps it right.
  const typed = allMentions(view, found.mention, checker).filter(({ mention }) => mention.range)
  const declarations = typed.filter(({ mention }) => mention.role === 'declaration')
  if (declarations.length === 0) throw refusal(`A macro declares '${found.mention.key}', so it must be renamed there.`)
  return [...declarations.map(({ range }) => anchorFor(range)), ...typed.map(({ range }) => ({ ...range, text: name }))]
}

/** Renames a node, an anchor or a float everywhere or not at all, and leaves an `@anchor` so that its addresses stay. */

import { LSPErrorCodes, ResponseError } from 'vscode-languageserver'
import { documentsOf } from '../../check/checker.ts'
import { applyEdits } from '../../check/fixes.ts'
import type { FileEdit } from '../../check/lint.ts'
import { troubleInName } from '../../check/rules/names.ts'
import { type FileRange, lineAt, matchAt } from '../../check/source.ts'
import { isGap } from '../../document/echoes.ts'
import { isMarkdownName } from '../../pipeline/markdown/name.ts'
import { COMMANDS } from '../../syntax/commands.ts'
import { allMentions, mentionAt, type PlacedMention, targetOf } from '../names.ts'
import { rangeOf } from '../places.ts'
import type { View, Workspace } from '../workspace.ts'
import { ManualText, type PlacedName } from './manual-text.ts'
import { scan, typedAt } from './scan.ts'
import { findFault } from './verify.ts'

const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message)
const placeName = (range: FileRange): string => `${range.source.path}:${rangeOf(range).start.line + 1}`

/** A plain name in text that no format of the manual shows, such as the other branch of a conditional. */
function unparsedMentionAt({ source }: View, offset: number): PlacedMention | undefined {
  const typed = scan(source.text, false).names.find(({ at, end }) => at <= offset && offset <= end)
  if (!typed || !/^[^@\\]+$/.test(typed.name)) return undefined
  const { role, name, manual, at, start, end } = typed
  return { mention: { role, key: name, manual, at, range: { start, end } }, range: { source, start, end } }
}

/** The name at an offset. It throws if there is none that can be renamed. */
export function renamable(view: View, offset: number, { checker }: Workspace): PlacedMention {
  const found = mentionAt(view, offset) ?? unparsedMentionAt(view, offset)
  if (!found) throw refusal('There is no name of a node or an anchor here.')
  const { mention } = found
  if (/^(top|)$/i.test(mention.key)) throw refusal('The Top node must keep its name.')
  if (mention.role !== 'declaration' && !targetOf(view, mention, checker))
    throw refusal(`'${mention.key}' is not declared in this project.`)
  return found
}

function checkSpelling(name: string): void {
  const trouble = troubleInName(name) ?? (/[@{}\\\x00-\x1f\x7f]|^\(/.test(name) ? 'markup' : undefined)
  if (name === '') throw refusal('The new name is empty.')
  if (trouble) throw refusal(`The new name has ${trouble}, which would break references to it.`)
  if (/^top$/i.test(name)) throw refusal(`The name '${name}' is taken.`)
}

const COMMAND_LINE = /@(\w+).*\n/y

/** It goes after the node's heading, since a heading should follow its `@node` line at once. */
function anchorFor({ source, start, end, at }: PlacedName): FileEdit {
  const { text } = source
  const anchor = `@anchor{${text.slice(start, end)}}`
  if (text.slice(at, start).includes('{')) return { source, start: at, end: at, text: anchor }
  const line = lineAt(text, start)
  const [next = '', name = ''] = matchAt(COMMAND_LINE, text, line.end) ?? []
  const isHeading = ['section', 'heading'].includes(COMMANDS.get(name)?.kind ?? '')
  // Before the line feed, which the editor's text may lack at its end.
  const after = line.end + (isHeading ? next.length : 0) - 1
  return { source, start: after, end: after, text: `\n${anchor}` }
}

/** One name, in all the manuals of a workspace. */
class Rename {
  private readonly texts: readonly ManualText[]
  /** The manuals that have the node. There are several if they share the file that declares it. */
  private readonly homes = new Set<ManualText>()
  private readonly spellings: Set<string>
  /** The manuals in which the parser sees the name, typed or not. */
  private readonly mentioning = new Set<ManualText>()

  constructor(
    view: View,
    private readonly found: PlacedMention,
    private readonly workspace: Workspace,
  ) {
    const { checker } = workspace
    const { manual, key } = found.mention
    const texts = workspace.manuals.map((builder) => new ManualText(builder))
    this.texts = texts
    const seen = allMentions(view, found.mention, checker)
    const typed = seen.flatMap(({ mention, range }) => (mention.range ? typedAt(range.source.text, range) : []))
    this.spellings = new Set([key, ...typed])
    for (const text of this.texts)
      if (seen.some(({ range }) => text.files.has(range.source.path))) this.mentioning.add(text)
    const home = manual === undefined ? view.manual : checker.find(manual, view.document)
    for (const text of this.texts) if (text.builder === home) this.homes.add(text)
    // A set's loop also visits what is added to it.
    for (const { names } of this.homes) {
      const declared = new Set(names.filter((name) => this.declares(name)).map((name) => this.idOf(name)))
      for (const text of this.texts)
        if (text.names.some((name) => this.declares(name) && declared.has(this.idOf(name)))) this.homes.add(text)
    }
    // An open file that a manual includes only under a flag has been taken for a manual by itself.
    const parts = texts.filter((text) => this.isPart(text))
    this.texts = texts.filter((text) => !parts.includes(text))
    for (const part of parts) this.homes.delete(part)
  }

  edits(to: string): FileEdit[] {
    const inMarkdown = [...this.homes].map(({ builder }) => builder.manual.path).find(isMarkdownName)
    if (inMarkdown) throw refusal(`'${this.found.mention.key}' comes from ${inMarkdown}, so it must be renamed there.`)
    for (const home of this.homes) this.checkHome(home, to)
    const names = new Map<string, PlacedName>()
    for (const text of this.texts) {
      for (const name of text.names.filter((each) => this.isMeant(text, each))) {
        this.checkTyped(name)
        this.checkManuals(text, name)
        names.set(this.idOf(name), name)
      }
    }
    for (const text of this.texts) this.checkShared(text, names)
    const typed = [...names.values()]
    const declarations = typed.filter(({ role }) => role === 'declaration')
    if (declarations.length === 0)
      throw refusal(`A macro declares '${this.found.mention.key}', so it must be renamed there.`)
    const edits = [
      ...declarations.map(anchorFor),
      ...typed.map(({ source, start, end }) => ({ source, start, end, text: to })),
    ]
    this.verify(edits, to)
    return edits
  }

  private isPart({ builder }: ManualText): boolean {
    const { workspace } = this
    const top = workspace.realPath(builder.manual.path)
    const hasTop = ({ files }: ManualText): boolean =>
      [...files.keys()].some((path) => workspace.realPath(path) === top)
    return workspace.isLoneFile(builder) && this.texts.some((other) => other.builder !== builder && hasTop(other))
  }

  private idOf({ source, start }: FileRange): string {
    return `${this.workspace.realPath(source.path)}:${start}`
  }

  private declares({ role, name }: PlacedName): boolean {
    return role === 'declaration' && this.spellings.has(name)
  }

  private isHome(from: ManualText, manual: string | undefined): boolean {
    if (manual === undefined) return this.homes.has(from)
    const named = this.workspace.checker.find(manual, from.builder.manual)
    return [...this.homes].some(({ builder }) => builder === named)
  }

  private isMeant(text: ManualText, name: PlacedName): boolean {
    if (!text.expansions(name.name).some((each) => this.spellings.has(each)) && !this.spellings.has(name.name))
      return false
    if (name.manual === undefined) return this.homes.has(text)
    return text.manualsOf(name).some((manual) => this.isHome(text, manual))
  }

  private checkHome({ builder, names }: ManualText, to: string): void {
    const { name } = builder.manual
    const editions = [...documentsOf(builder)]
    const declaration = names.find((each) => each.role === 'declaration' && each.name.normalize() === to)
    if (declaration || editions.some(({ targets }) => targets.has(to)))
      throw refusal(`The name '${to}' is taken in ${name}${declaration ? `, at ${placeName(declaration)}` : ''}.`)
    const gap = editions
      .flatMap(({ diagnostics }) => diagnostics)
      .find((diagnostic) => isGap(diagnostic) || diagnostic.code === 'limit-exceeded')
    if (gap) throw refusal(`Not all of ${name} can be read, so the rename could miss something: ${gap.message}.`)
    if (this.workspace.isLoneFile(builder) && !editions.some(({ targets }) => targets.has('Top')))
      throw refusal('No manual in the open folders includes this file, so its menus and references cannot be found.')
  }

  private checkTyped(name: PlacedName): void {
    const isMade = [...name.name.matchAll(/@([A-Za-z][\w-]*)/g)].some(
      ([, command = '']) => command === 'value' || command.startsWith('inline') || !COMMANDS.has(command),
    )
    const place = placeName(name)
    if (isMade) throw refusal(`A macro or a flag makes the name at ${place}, so it must be changed there.`)
    if (name.sharedBy)
      throw refusal(`At ${place}, the macro @${name.sharedBy} does more with the name than refer to it.`)
  }

  /** A flag may choose the manual that a reference leads into. */
  private checkManuals(text: ManualText, name: PlacedName): void {
    const { checker } = this.workspace
    const other = text
      .manualsOf(name)
      .find((each) => checker.find(each, text.builder.manual) && !this.isHome(text, each))
    if (other)
      throw refusal(`The name at ${placeName(name)} may also lead into ${other}, where it would not be renamed.`)
  }

  /** In a file that two manuals include, one name may lead to two different nodes. */
  private checkShared(text: ManualText, renamed: ReadonlyMap<string, PlacedName>): void {
    if (this.homes.has(text) || !text.names.some((name) => this.declares(name))) return
    const shared = text.names.find(
      (name) => name.manual === undefined && this.spellings.has(name.name) && renamed.has(this.idOf(name)),
    )
    if (shared)
      throw refusal(
        `The name at ${placeName(shared)} also leads to another node of that name, in ${text.builder.manual.name}.`,
      )
  }

  private verify(edits: readonly FileEdit[], to: string): void {
    const { workspace } = this
    const realOf = ({ source }: FileEdit): string => workspace.realPath(source.path)
    const bytes = new Map<string, Uint8Array>()
    for (const [real, { source }] of new Map(edits.map((edit) => [realOf(edit), edit]))) {
      const own = edits.filter((edit) => realOf(edit) === real)
      // The byte-order mark overrides any @documentencoding.
      bytes.set(real, Buffer.from(`\ufeff${applyEdits(source.text, own)}`))
    }
    const edited = (path: string): Uint8Array | undefined => bytes.get(workspace.realPath(path))
    for (const text of this.texts) {
      if (!this.mentioning.has(text) && ![...text.files.keys()].some(edited)) continue
      const from = this.found.mention.key
      const fault = findFault(text, { from, to, edited, pointsHome: ({ manual }) => this.isHome(text, manual) })
      if (fault) throw refusal(fault)
    }
  }
}

export function rename(view: View, offset: number, newName: string, workspace: Workspace): FileEdit[] {
  const found = renamable(view, offset, workspace)
  const name = newName.trim().replace(/ +/g, ' ').normalize()
  checkSpelling(name)
  return new Rename(view, found, workspace).edits(name)
}

/**
 * Finds the names in a file by its text alone. The parser sees only the branches of conditionals that hold and the calls of
 * macros, but a rename must reach the other branches and the macros' bodies too.
 */
import { entryNameAt, type Mention } from '../../check/mentions.ts'
import { argumentsAt, lineAt, matchAt, type Range, trimmed } from '../../check/source.ts'
import { COMMANDS } from '../../syntax/commands.ts'

export interface TypedName extends Range {
  readonly role: Mention['role']
  /** Where its command or menu entry starts. */
  readonly at: number
  /** As it is typed, with its spaces collapsed. */
  readonly name: string
  /** The same, for the manual that it points into. */
  readonly manual: string | undefined
}

export interface TypedMacro extends Range {
  readonly name: string
  readonly parameters: readonly string[]
}

/** A command that is not built in. */
export interface Call {
  readonly name: string
  readonly at: number
}

export interface Scan {
  readonly text: string
  readonly names: TypedName[]
  readonly includes: { readonly name: string; readonly isInMenu: boolean }[]
  /** The range of each is its body. */
  readonly macros: TypedMacro[]
  readonly aliases: { readonly name: string; readonly target: string }[]
  readonly calls: Call[]
  readonly values: { readonly flag: string; readonly value: string }[]
  /** The flags and the formats that its conditionals ask about. */
  readonly flags: Set<string>
  readonly formats: Set<string>
}

export const typedAt = (text: string, { start, end }: Range): string =>
  text.slice(start, end).trim().replace(/\s+/g, ' ')

/** A name may start with its manual in parentheses. */
function typedName(text: string, role: TypedName['role'], at: number, argument: Range, manual = ''): TypedName {
  const { start, end } = trimmed(text, argument)
  const [prefix = '', own = ''] = /^\(([^)]*)\)/.exec(text.slice(start, end)) ?? []
  const range = trimmed(text, { start: start + prefix.length, end })
  return { role, at, ...range, name: typedAt(text, range), manual: manual || own || undefined }
}

/** For each kind of reference, the position of the argument that names the manual. */
const MANUAL_ARGUMENT: Readonly<Record<string, number>> = { ref: 3, xref: 3, pxref: 3, inforef: 2, link: 2 }
/** For each command that declares a name, the position of that name. */
const NAME_ARGUMENT: Readonly<Record<string, number>> = { node: 0, anchor: 0, namedanchor: 0, float: 1 }

/** The names in the arguments at an offset, if they are those of `command`. */
export function namesOf(text: string, command: string, at: number): TypedName[] {
  const isReference = Object.hasOwn(MANUAL_ARGUMENT, command)
  if (!isReference && !Object.hasOwn(NAME_ARGUMENT, command)) return []
  const { ranges } = argumentsAt(text, at)
  const typed = ranges.map((range) => typedAt(text, range))
  const manual = isReference ? typed[MANUAL_ARGUMENT[command] ?? 0] : undefined
  // With only a printed manual, it points into a book.
  if (isReference && !manual && typed[4]) return []
  return ranges.flatMap((range, position) => {
    if (isReference) return position === 0 ? typedName(text, 'reference', at, range, manual) : []
    if (position === NAME_ARGUMENT[command]) return typedName(text, 'declaration', at, range)
    return command === 'node' ? typedName(text, 'pointer', at, range) : []
  })
}

const TOKEN = /@([A-Za-z][\w-]*)|@[^\n]|^\*[ \t]/gm
const MACRO_HEAD = /@\w+[ \t]+([\w-]+)[ \t]*(?:\{([^}\n]*)\})?/y
const FIRST_WORD = /@[\w-]+[ \t{]*([^\s,{}]*)[ \t]*(?:=[ \t]*)?(.*)/y

/** The offset at which to go on, after a command whose contents are not Texinfo. */
function skip(text: string, command: string, at: number): number | undefined {
  if (command === 'c' || command === 'comment') return lineAt(text, at).end
  const after = (found: number): number => (found < 0 ? text.length : found + 1)
  if (command === 'verb') return after(text.indexOf(`${text.charAt(at + 6)}}`, at + 7))
  if (command !== 'verbatim' && command !== 'ignore') return undefined
  return after(matchAt(new RegExp(`^[ \\t]*@end[ \\t]+${command}\\b`, 'gm'), text, at)?.index ?? -1)
}

class Scanner {
  readonly found: Scan
  private readonly openMacros: Omit<TypedMacro, 'end'>[] = []

  constructor(
    private readonly text: string,
    private isInMenu: boolean,
  ) {
    const lists = { names: [], includes: [], macros: [], aliases: [], calls: [], values: [] }
    this.found = { text, ...lists, flags: new Set(), formats: new Set() }
  }

  run(): void {
    const { text } = this
    let position = 0
    for (let token = matchAt(TOKEN, text, 0); token; token = matchAt(TOKEN, text, position)) {
      const { 0: whole, 1: command, index: at } = token
      const resume = command === undefined ? undefined : skip(text, command, at)
      position = resume ?? at + whole.length
      if (whole.startsWith('*')) this.entry(at)
      else if (command !== undefined && resume === undefined) this.command(command, at)
    }
  }

  private entry(at: number): void {
    const name = this.isInMenu || this.openMacros.length > 0 ? entryNameAt(this.text, at) : undefined
    if (name) this.found.names.push(typedName(this.text, 'entry', at, name))
  }

  private command(command: string, at: number): void {
    const { text, found } = this
    const kind = COMMANDS.get(command)?.kind
    found.names.push(...namesOf(text, command, at))
    if (kind === 'menu') this.isInMenu = true
    else if (kind === 'macro') this.macro(at)
    else if (kind === 'raw') found.formats.add(command)
    else if (kind === undefined) found.calls.push({ name: command, at })
    else if (/^(end|include|set|alias|if\w+|inline\w+)$/.test(command)) this.directive(command, at)
  }

  private macro(at: number): void {
    const [, name = '', list = ''] = matchAt(MACRO_HEAD, this.text, at) ?? []
    this.openMacros.push({ name, parameters: list.match(/[\w-]+/g) ?? [], start: lineAt(this.text, at).end })
  }

  private directive(command: string, at: number): void {
    const { text, found, isInMenu } = this
    const [, word = '', rest = ''] = matchAt(FIRST_WORD, text, at) ?? []
    if (command === 'end') {
      const macro = /macro$/.test(word) ? this.openMacros.pop() : undefined
      if (macro) found.macros.push({ ...macro, end: at })
      if (word === 'menu' || word === 'direntry') this.isInMenu = false
    } else if (command === 'include') {
      const name = typedAt(text, { start: at + '@include'.length, end: argumentsAt(text, at).end })
      found.includes.push({ name, isInMenu })
    } else if (command === 'set') found.values.push({ flag: word, value: rest.trim() })
    else if (command === 'alias') {
      const [name = '', target = ''] = `${word} ${rest}`.match(/[\w-]+/g) ?? []
      found.aliases.push({ name, target })
    } else if (/if(set|clear)$/.test(command)) found.flags.add(word)
    else found.formats.add(command.startsWith('inline') ? word : command.replace(/^if(not)?/, ''))
  }
}

/** `isInMenu`: the file is included inside a menu. */
export function scan(text: string, isInMenu: boolean): Scan {
  const scanner = new Scanner(text, isInMenu)
  scanner.run()
  return scanner.found
}

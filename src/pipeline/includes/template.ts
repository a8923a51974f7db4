/** Fills the placeholders of a `NAME.texi.in`, as the project's `configure` would. */
import { COMMANDS } from '../../syntax/commands.ts'
import type { SourceFile } from '../../syntax/source-file.ts'

export interface FilledTemplate {
  readonly source: SourceFile
  /** The placeholders that got a value which nobody defined. */
  readonly guessed: ReadonlyMap<string, string>
  /** The placeholders that have no value and stay as typed, each with the offset of its first use. */
  readonly unknown: ReadonlyMap<string, number>
}

export interface Values {
  readonly defined: ReadonlyMap<string, string>
  /** The name of the manual. */
  readonly name: string
  /** The flags of a `version.texi`. */
  version(): Readonly<Record<string, string>>
}

/** A comment and `@@` are passed over. */
const PIECE = /@@|@c(?:omment)?[ \t].*|@([A-Za-z_]\w*)@/g
/** Other words between two at signs are more likely a command and the start of the next. */
const USUAL_NAME = /^((\w+_)?[A-Z_][A-Z\d_]{2,}|[a-z_]*(dir|prefix))$/

/** A short name such as `@g@` is a placeholder if the word after it is no command either, as in `@g@troff`. */
function unusualNames({ text }: SourceFile): Set<string> {
  const isCommand = (name: string): boolean =>
    COMMANDS.has(name) || new RegExp(`@(r?macro|linemacro|alias)[ \\t]+${name}\\b`).test(text)
  const pairs = [...text.matchAll(/(?<!@)@([A-Za-z_]\w*)@([A-Za-z]\w*)(?![\w{])/g)]
  return new Set(pairs.flatMap(([, name = '', next = '']) => (isCommand(name) || isCommand(next) ? [] : name)))
}

function guess(placeholder: string, { name, version }: Values): string | undefined {
  if (/^(\w+_)?(VERSION|EDITION)$/.test(placeholder)) return version().VERSION
  if (/^UPDATED_?MONTH$/.test(placeholder)) return version()['UPDATED-MONTH']
  if (placeholder === 'UPDATED') return version().UPDATED
  const escapedName = name.replace(/[@{}]/g, '@$&')
  if (/^PACKAGE(_(TAR)?NAME)?$/.test(placeholder)) return escapedName
  return placeholder === 'PACKAGE_STRING' ? `${escapedName} ${version().VERSION}` : undefined
}

export function fillTemplate(template: SourceFile, values: Values): FilledTemplate {
  const guessed = new Map<string, string>()
  const unknown = new Map<string, number>()
  const unusual = unusualNames(template)
  const replacement = (name: string, at: number): string | undefined => {
    if (COMMANDS.has(name)) return undefined
    // A value must not move the lines below it.
    const defined = values.defined.get(name)?.replace(/\s*\n\s*/g, ' ')
    if (defined !== undefined || !(USUAL_NAME.test(name) || unusual.has(name))) return defined
    const value = guess(name, values)
    if (value !== undefined) guessed.set(name, value)
    else if (!unknown.has(name)) unknown.set(name, at)
    return value ?? `@@${name}@@`
  }
  let text = ''
  let done = 0
  PIECE.lastIndex = 0
  for (let piece = PIECE.exec(template.text); piece; piece = PIECE.exec(template.text)) {
    const { 0: whole, 1: name, index } = piece
    const value = name === undefined ? undefined : replacement(name, index)
    if (value !== undefined) {
      text += template.text.slice(done, index) + value
      done = index + whole.length
    } else if (name !== undefined) PIECE.lastIndex-- // The second at sign starts a command of its own.
  }
  const source = done === 0 ? template : { ...template, text: text + template.text.slice(done), isFilled: true }
  return { source, guessed, unknown }
}

/** The commands that are written from the way that they were typed, since the tree keeps little or nothing of them. */

import type { Typed } from '../../syntax/tree.ts'
import { commands, plainText } from '../toolkit.ts'
import { type Attributes, blockTag, escapeText, tag, tagIfAny } from './markup.ts'
import type { Writer } from './writer.ts'

/** The commands whose line is parted into attributes, with the names of those. */
const FIELDS: Readonly<Record<string, readonly [separator: RegExp, ...names: string[]]>> = {
  alias: [/\s*=\s*/, 'new', 'existing'],
  definfoenclose: [/\s*,\s*/, 'command', 'open', 'close'],
  synindex: [/\s+/, 'from', 'to'],
  syncodeindex: [/\s+/, 'from', 'to'],
}

/** The commands whose line is text, and whose first word is an attribute too. */
const NAMING: Readonly<Record<string, string>> = {
  set: 'name',
  clear: 'name',
  unmacro: 'name',
  clickstyle: 'command',
}

/** The commands whose line is text, and an attribute too. */
const DESCRIBING: Readonly<Record<string, string>> = {
  setfilename: 'file',
  verbatiminclude: 'file',
  documentencoding: 'encoding',
  documentlanguage: 'xml:lang',
  listoffloats: 'type',
}

const takesValue = (name: string): boolean =>
  name !== 'pagesizes' &&
  (name === 'need' || ['setting', 'space', 'printIndex', 'declaration'].includes(commands.get(name)?.kind ?? ''))

function lineCommand({ name, arguments: [argument = []], line }: Typed, writer: Writer): string {
  const text = line?.trim() ?? plainText(argument).trim()
  const contents = line === undefined ? writer.argument(argument) : writer.all([{ type: 'text', at: 0, value: text }])
  const naming = NAMING[name]
  if (naming) return tag(name, contents, { [naming]: /[^\s@{]+/.exec(text)?.[0] })
  const describing = DESCRIBING[name]
  if (describing) return tag(name, contents, { [describing]: text })
  const [separator, ...names] = FIELDS[name] ?? []
  if (separator) {
    const values = text.split(separator)
    const fields: Attributes = Object.fromEntries(names.map((field, position) => [field, values[position]]))
    return tag(name, '', { ...fields, line: text })
  }
  return takesValue(name) ? tag(name, '', { value: text, line: text }) : tag(name, contents)
}

function macro({ name, arguments: words, line, body = '' }: Typed): string {
  const [defined, ...parameters] = words.map((word) => plainText(word).trim())
  const head = parameters.map((parameter) => tag('formalarg', escapeText(parameter))).join('')
  return blockTag(name, head, escapeText(body), { name: defined, line })
}

export function typedCommand(typed: Typed | undefined, writer: Writer): string {
  // The setting comes from the command line, or from a flag.
  if (!typed) return ''
  const { name, line = '', body = '' } = typed
  switch (commands.get(name)?.kind) {
    case 'macro':
      return macro(typed)
    case 'ignore':
    case 'raw':
      return blockTag(name, '', escapeText(body))
    case 'caption':
      return `${tag(name, writer.running(false).all(typed.blocks ?? []))}\n`
    case 'bye':
      return `${tag(name, escapeText(line))}\n${tagIfAny('postambleafterend', escapeText(body))}`
    case 'indexModifier':
    case 'indent':
    case 'aside':
    case 'pageField':
    case 'noEffect':
      return tag(name, writer.argument(typed.arguments[0]))
    default:
      return `${lineCommand(typed, writer)}\n`
  }
}

export const asTyped = ({ typed }: { readonly typed?: Typed }, writer: Writer): string => typedCommand(typed, writer)

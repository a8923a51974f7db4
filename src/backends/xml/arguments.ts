import type { ArgumentName } from '../../syntax/arguments.ts'
import type { Inlines } from '../../syntax/tree.ts'
import { commands } from '../toolkit.ts'
import { tag } from './markup.ts'
import type { Writer } from './writer.ts'

type Tags = Readonly<Partial<Record<ArgumentName, string>>>

/** Most tags are a command's name with one of these after it. */
const SUFFIXES: Tags = {
  node: 'nodename',
  label: 'refname',
  title: 'title',
  manual: 'infofile',
  text: 'content',
  meaning: 'desc',
  condition: 'format',
  file: 'file',
  width: 'width',
  height: 'height',
  extension: 'extension',
  kind: 'type',
  name: 'name',
  start: 'first',
}

const URL: Tags = { address: 'urefurl', label: 'urefdesc', replacement: 'urefreplacement' }
const REFERENCE: Tags = {
  node: 'xrefnodename',
  label: 'xrefinfoname',
  title: 'xrefprinteddesc',
  manual: 'xrefinfofile',
  printedManual: 'xrefprintedname',
}

/** The tags that do not follow that rule. */
const IRREGULAR: Readonly<Record<string, Tags>> = {
  url: URL,
  uref: URL,
  email: { address: 'emailaddress', label: 'emailname' },
  ref: REFERENCE,
  xref: REFERENCE,
  pxref: REFERENCE,
  inforef: { manual: 'inforefinfoname' },
  abbr: { text: 'abbrword' },
  acronym: { text: 'acronymword' },
  image: { alt: 'alttext' },
  inlinefmtifelse: { text: 'inlinefmtifelsecontentif', otherwise: 'inlinefmtifelsecontentelse' },
  quotation: { label: 'quotationtype' },
  smallquotation: { label: 'quotationtype' },
}

/** Each argument in its element. An empty one is left out, unless it follows the last comma. */
export function namedArguments(command: string, values: readonly Inlines[], writer: Writer): string {
  const described = commands.get(command)?.arguments ?? []
  return described
    .map(({ name, isCode }, position) => {
      const value = values[position]
      if (!value || (value.length === 0 && (position === 0 || position < values.length - 1))) return ''
      const tagName = IRREGULAR[command]?.[name] ?? command + SUFFIXES[name]
      return tag(tagName, (isCode ? writer.in('code') : writer).argument(value))
    })
    .join('')
}

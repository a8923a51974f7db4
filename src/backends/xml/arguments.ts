import type { Inlines } from '../../syntax/tree.ts'
import { tag } from './markup.ts'
import type { Writer } from './writer.ts'

/** The arguments that name something, so that their quotes and dashes stay as typed. */
const CODE =
  /(nodename|infofile|url|address|imagefile|width|height|extension|floattype|identifier|format|rawcontent)$|^inforefinfoname$/

/** The elements for the arguments of the commands that have several. */
const URL = ['urefurl', 'urefdesc', 'urefreplacement']
const REFERENCE = ['xrefnodename', 'xrefinfoname', 'xrefprinteddesc', 'xrefinfofile', 'xrefprintedname']
const ARGUMENTS: Readonly<Record<string, readonly string[]>> = {
  url: URL,
  uref: URL,
  email: ['emailaddress', 'emailname'],
  ref: REFERENCE,
  xref: REFERENCE,
  pxref: REFERENCE,
  inforef: ['inforefnodename', 'inforefrefname', 'inforefinfoname'],
  link: ['linknodename', 'linkrefname', 'linkinfofile'],
  abbr: ['abbrword', 'abbrdesc'],
  acronym: ['acronymword', 'acronymdesc'],
  image: ['imagefile', 'imagewidth', 'imageheight', 'alttext', 'imageextension'],
  inlinefmt: ['inlinefmtformat', 'inlinefmtcontent'],
  inlineraw: ['inlinerawformat', 'inlinerawcontent'],
  inlineifset: ['inlineifsetformat', 'inlineifsetcontent'],
  inlineifclear: ['inlineifclearformat', 'inlineifclearcontent'],
  inlinefmtifelse: ['inlinefmtifelseformat', 'inlinefmtifelsecontentif', 'inlinefmtifelsecontentelse'],
  float: ['floattype', 'floatname'],
  quotation: ['quotationtype'],
  smallquotation: ['quotationtype'],
  cartouche: ['cartouchetitle'],
  enumerate: ['enumeratefirst'],
}

/** Each argument in its element. An empty one is left out, unless it follows the last comma. */
export function namedArguments(command: string, values: readonly Inlines[], writer: Writer): string {
  const names = ARGUMENTS[command] ?? []
  return values
    .slice(0, names.length)
    .map((value, position) => {
      const name = names[position] ?? ''
      if (value.length === 0 && (position === 0 || position < values.length - 1)) return ''
      return tag(name, (CODE.test(name) ? writer.in('code') : writer).argument(value))
    })
    .join('')
}

/** The arguments of the commands that take several, or whose one argument is not simply their text. */

export interface Argument<Name extends string = string> {
  readonly name: Name
  /** It names something, so its quotes and dashes stay as typed. */
  readonly isCode: boolean
}

const code = <const Name extends string>(name: Name): Argument<Name> => ({ name, isCode: true })
const prose = <const Name extends string>(name: Name): Argument<Name> => ({ name, isCode: false })

const REFERENCE = [code('node'), prose('label'), prose('title'), code('manual'), prose('printedManual')]
const URL = [code('address'), prose('label'), prose('replacement')]
const ABBREVIATION = [prose('text'), prose('meaning')]
const CONDITIONAL = [code('condition'), prose('text')]

/** In the order in which they are typed. */
const ARGUMENTS = {
  ref: REFERENCE,
  xref: REFERENCE,
  pxref: REFERENCE,
  inforef: [code('node'), prose('label'), code('manual')],
  link: [code('node'), prose('label'), code('manual')],
  url: URL,
  uref: URL,
  email: [code('address'), prose('label')],
  abbr: ABBREVIATION,
  acronym: ABBREVIATION,
  anchor: [code('name')],
  namedanchor: [code('name'), prose('label')],
  image: [code('file'), code('width'), code('height'), prose('alt'), code('extension')],
  inlinefmt: CONDITIONAL,
  inlineifset: CONDITIONAL,
  inlineifclear: CONDITIONAL,
  inlinefmtifelse: [...CONDITIONAL, prose('otherwise')],
  inlineraw: [code('condition'), code('text')],
  // These stand on the command's line.
  float: [code('kind'), prose('name')],
  quotation: [prose('label')],
  smallquotation: [prose('label')],
  cartouche: [prose('title')],
  enumerate: [prose('start')],
}

export type ArgumentName = (typeof ARGUMENTS)[keyof typeof ARGUMENTS][number]['name']
export type Arguments = readonly Argument<ArgumentName>[]

const BY_NAME: ReadonlyMap<string, Arguments> = new Map(Object.entries(ARGUMENTS))

export const argumentsOf = (command: string): Arguments => BY_NAME.get(command) ?? []

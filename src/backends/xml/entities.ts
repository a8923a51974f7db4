/** The entities by which Texinfo XML writes glyphs and punctuation. */

import type { GlyphName } from '../../syntax/glyphs.ts'
import { commands } from '../toolkit.ts'

/** Any other glyph's entity has the name of its command. */
const RENAMED: Readonly<Record<string, string>> = {
  AA: 'Aring',
  aa: 'aring',
  AE: 'AElig',
  ae: 'aelig',
  DH: 'ETH',
  dh: 'eth',
  L: 'Lslash',
  l: 'lslash',
  O: 'Oslash',
  o: 'oslash',
  OE: 'OElig',
  oe: 'oelig',
  TH: 'THORN',
  th: 'thorn',
  ss: 'szlig',
  TeX: 'tex',
  LaTeX: 'latex',
  arrow: 'rarr',
  registeredsymbol: 'registered',
  error: 'errorglyph',
  pounds: 'pound',
  exclamdown: 'iexcl',
  questiondown: 'iquest',
  geq: 'ge',
  leq: 'le',
  print: 'printglyph',
  textdegree: 'deg',
  tie: 'nbsp',
  guillemetleft: 'laquo',
  guillemetright: 'raquo',
  guilsinglleft: 'lsaquo',
  guilsinglright: 'rsaquo',
  quotedblbase: 'bdquo',
  quotesinglbase: 'sbquo',
  quotedblleft: 'ldquo',
  quotedblright: 'rdquo',
  quoteleft: 'lsquo',
  quoteright: 'rsquo',
}

type Table = ReadonlyMap<string, readonly [entity: string, value: string]>

/** The commands whose name is one character. */
const SYMBOLS: Table = new Map([
  ['@', ['arobase', '@']],
  ['{', ['lbrace', '{']],
  ['}', ['rbrace', '}']],
  ['&', ['ampsymbol', '&']],
  ['\\', ['backslash', '\\']],
  ['*', ['linebreak', '\n']],
  ['.', ['eosperiod', '.']],
  ['?', ['eosquest', '?']],
  ['!', ['eosexcl', '!']],
  [':', ['noeos', '']],
  ['-', ['hyphenbreak', '\u00ad']],
  ['/', ['slashbreak', '\u200b']],
])

const PUNCTUATION: Table = new Map([
  ['---', ['textmdash', '—']],
  ['--', ['textndash', '–']],
  ['``', ['textldquo', '“']],
  ["''", ['textrdquo', '”']],
  ['`', ['textlsquo', '‘']],
  ["'", ['textrsquo', '’']],
])

const nameOf = (glyph: string): string => RENAMED[glyph] ?? glyph

const VALUES: ReadonlyMap<string, string> = new Map([
  ...[...commands].flatMap(([name, { text }]) => (text === undefined ? [] : [[nameOf(name), text] as const])),
  ...SYMBOLS.values(),
  ...PUNCTUATION.values(),
  ['formfeed', ' '],
  ['verticaltab', ' '],
])

export const glyphEntity = (glyph: GlyphName): string => `&${nameOf(glyph)};`

export function symbolEntity(command: string): string | undefined {
  const symbol = SYMBOLS.get(command)
  return symbol && `&${symbol[0]};`
}

export function withPunctuation(text: string): string {
  return text.replace(/---?|``?|''?/g, (typed) => `&${PUNCTUATION.get(typed)?.[0]};`)
}

/** An entity's value is parsed once more where it is used, so an ampersand is escaped twice. */
const reference = (character: string): string => (character === '&' ? '&#38;#38;' : `&#${character.codePointAt(0)};`)

/** Declares the entities that some XML uses, so that it can be read without fetching the DTD. */
export function declarations(xml: string): string {
  const used = new Set(xml.match(/&\w+;/g))
  return [...VALUES]
    .filter(([name]) => used.has(`&${name};`))
    .map(([name, value]) => `<!ENTITY ${name} "${value.replace(/\W/gu, reference)}">\n`)
    .join('')
}

/** The commands that stand for a fixed character or word: its Unicode form, then its ASCII stand-in. */
const GLYPHS = {
  AA: ['Å', 'AA'],
  aa: ['å', 'aa'],
  AE: ['Æ', 'AE'],
  ae: ['æ', 'ae'],
  DH: ['Ð', 'D'],
  dh: ['ð', 'd'],
  L: ['Ł', '/L'],
  l: ['ł', '/l'],
  O: ['Ø', '/O'],
  o: ['ø', '/o'],
  OE: ['Œ', 'OE'],
  oe: ['œ', 'oe'],
  TH: ['Þ', 'TH'],
  th: ['þ', 'th'],
  ss: ['ß', 'ss'],
  TeX: ['TeX', 'TeX'],
  LaTeX: ['LaTeX', 'LaTeX'],
  ampchar: ['&', '&'],
  atchar: ['@', '@'],
  backslashchar: ['\\', '\\'],
  comma: [',', ','],
  hashchar: ['#', '#'],
  lbracechar: ['{', '{'],
  rbracechar: ['}', '}'],
  arrow: ['→', '->'],
  click: ['→', '->'],
  bullet: ['•', '*'],
  copyright: ['©', '(C)'],
  registeredsymbol: ['®', '(R)'],
  dots: ['…', '...'],
  enddots: ['...', '...'],
  equiv: ['≡', '=='],
  error: ['error→', 'error-->'],
  euro: ['€', 'Euro'],
  pounds: ['£', '#'],
  exclamdown: ['¡', '!'],
  questiondown: ['¿', '?'],
  expansion: ['↦', '==>'],
  geq: ['≥', '>='],
  leq: ['≤', '<='],
  minus: ['−', '-'],
  ordf: ['ª', 'a'],
  ordm: ['º', 'o'],
  point: ['⋆', '-!-'],
  print: ['⊣', '-|'],
  result: ['⇒', '=>'],
  textdegree: ['°', 'o'],
  tie: [' ', ' '],
  guillemetleft: ['«', '<<'],
  guillemetright: ['»', '>>'],
  guillemotleft: ['«', '<<'],
  guillemotright: ['»', '>>'],
  guilsinglleft: ['‹', '<'],
  guilsinglright: ['›', '>'],
  quotedblbase: ['„', ',,'],
  quotesinglbase: ['‚', ','],
  quotedblleft: ['“', '"'],
  quotedblright: ['”', '"'],
  quoteleft: ['‘', '`'],
  quoteright: ['’', "'"],
  today: ['', ''],
} as const

export type GlyphName = keyof typeof GLYPHS

export function isGlyphName(name: string): name is GlyphName {
  return Object.hasOwn(GLYPHS, name)
}

export const GLYPH_NAMES: readonly GlyphName[] = Object.keys(GLYPHS).filter(isGlyphName)

const LETTERS: ReadonlySet<string> = new Set('AA aa AE ae DH dh L l O o OE oe TH th ss'.split(' '))

export const isLetterGlyph = (name: GlyphName): boolean => LETTERS.has(name)
export const unicodeGlyph = (name: GlyphName): string => GLYPHS[name][0]
export const asciiGlyph = (name: GlyphName): string => GLYPHS[name][1]

/** Each accent's combining character, then its ASCII stand-in, in which `_` is the letter. */
const ACCENTS = {
  "'": ['\u0301', "_'"],
  '`': ['\u0300', '_`'],
  '^': ['\u0302', '_^'],
  '~': ['\u0303', '_~'],
  '=': ['\u0304', '_='],
  '"': ['\u0308', '_"'],
  ',': ['\u0327', '_,'],
  H: ['\u030b', "_''"],
  dotaccent: ['\u0307', '_.'],
  ringaccent: ['\u030a', '_*'],
  tieaccent: ['\u0361', '_['],
  u: ['\u0306', '_('],
  ubaraccent: ['\u0332', '__'],
  udotaccent: ['\u0323', '._'],
  v: ['\u030c', '_<'],
  ogonek: ['\u0328', '_;'],
  dotless: ['', '_'],
} as const

export type AccentName = keyof typeof ACCENTS

export const ACCENT_NAMES: readonly AccentName[] = Object.keys(ACCENTS).filter((name): name is AccentName =>
  Object.hasOwn(ACCENTS, name),
)

export function unicodeAccent(name: AccentName, letters: string): string {
  if (name === 'dotless') return letters === 'i' ? 'ı' : letters === 'j' ? 'ȷ' : letters
  const [mark] = ACCENTS[name]
  if (name === 'tieaccent') return letters.slice(0, 1) + mark + letters.slice(1)
  // Unicode composes accents with the dotted i and j.
  return `${letters === 'ı' ? 'i' : letters === 'ȷ' ? 'j' : letters}${mark}`.normalize()
}

export function asciiAccent(name: AccentName, letters: string): string {
  return ACCENTS[name][1].replace('_', () => letters)
}

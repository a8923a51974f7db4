/** Chooses the book's fonts, and finds the characters that none has. */
import { type Diagnostic, type Document, diagnosticAt, type Spot } from '../toolkit.ts'
import { quoted } from './syntax.ts'

export interface FontSettings {
  readonly fonts?: readonly string[] | undefined
  readonly codeFonts?: readonly string[] | undefined
}

/** What the typesetter knows of the fonts on this machine. */
export interface FontCatalogue {
  /** Those of some characters that no font has. */
  missingCharacters(characters: readonly string[]): string[]
  /** Those of some families that are not there. */
  missingFamilies(families: readonly string[]): string[]
}

/** The compiler has these built in. */
const SERIF = 'Libertinus Serif'
const MONO = 'DejaVu Sans Mono'

const pan = (region: string): string[] =>
  ['Serif', 'Sans'].flatMap((style) => [`Noto ${style} CJK ${region}`, `Noto ${style} ${region}`])

/** Chinese, Japanese and Korean draw the same characters differently. These are the usual fonts of each system. */
const CJK_FONTS: readonly (readonly [language: RegExp, families: readonly string[]])[] = [
  [
    /^zh-(TW|HK|MO)/,
    [
      ...pan('TC'),
      'Source Han Serif TC',
      'Songti TC',
      'PMingLiU',
      'Microsoft JhengHei',
      'AR PL UMing TW',
      'WenQuanYi Zen Hei',
      'WenQuanYi Micro Hei',
    ],
  ],
  [
    /^zh\b/,
    [
      ...pan('SC'),
      'Source Han Serif SC',
      'Songti SC',
      'SimSun',
      'Microsoft YaHei',
      'AR PL UMing CN',
      'WenQuanYi Zen Hei',
      'WenQuanYi Micro Hei',
      'Droid Sans Fallback',
    ],
  ],
  [
    /^ja\b/,
    [
      ...pan('JP'),
      'Source Han Serif',
      'Hiragino Mincho ProN',
      'Yu Mincho',
      'MS Mincho',
      'IPAexMincho',
      'IPAMincho',
      'IPAexGothic',
      'IPAGothic',
    ],
  ],
  [
    /^ko\b/,
    [...pan('KR'), 'Source Han Serif K', 'AppleMyungjo', 'Batang', 'Malgun Gothic', 'NanumMyeongjo', 'UnBatang'],
  ],
]

/** The language whose CJK fonts a book needs. If it declares none of those, its letters tell. */
export function fontLanguage(declared: string, parts: readonly string[]): string {
  const has = (letters: RegExp): boolean => parts.some((part) => letters.test(part))
  if (/^(zh|ja|ko)\b/.test(declared) || !has(/[\u3040-\u9fff\uac00-\ud7a3]/)) return declared
  return has(/[\u3041-\u30fa]/) ? 'ja' : has(/[\uac00-\ud7a3]/) ? 'ko' : 'zh'
}

/** The template's `serif` and `mono`. A character that these lack comes from any font that has it. */
export function fontDefinitions(settings: FontSettings, language: string, catalogue: FontCatalogue): string {
  const candidates = CJK_FONTS.find(([pattern]) => pattern.test(language))?.[1] ?? []
  const absent = catalogue.missingFamilies(candidates)
  const cjk = candidates.filter((family) => !absent.includes(family))
  const list = (configured: readonly string[] = [], builtIn: string): string =>
    `(${[...configured, builtIn, ...cjk].map((family) => `${quoted(family)},`).join(' ')})`
  return `#let serif = ${list(settings.fonts, SERIF)}\n#let mono = ${list(settings.codeFonts, MONO)}`
}

/** Visible characters beyond the Latin letters, all of which the built-in fonts have. */
const UNCERTAIN = /[^\0-\u017f\p{Default_Ignorable_Code_Point}\p{Z}]/gu
/** The types of element whose text is not in the book. */
const UNPRINTED: ReadonlySet<unknown> = new Set(['menu', 'raw', 'inlineRaw', 'comment', 'skipped'])

/** Each character that a font may lack, with the place where it is first used. */
function firstUses({ stretches }: Document): Map<string, Spot> {
  const uses = new Map<string, Spot>()
  // An element that a build shares, such as `@code{nil}`, has no position, so the search starts at its parent's.
  const visit = (element: unknown, placed: Spot['placed'], outerAt: number): void => {
    if (typeof element !== 'object' || element === null || ('type' in element && UNPRINTED.has(element.type))) return
    const at = 'at' in element && typeof element.at === 'number' ? Math.max(element.at, outerAt) : outerAt
    if ('value' in element && typeof element.value === 'string') {
      for (const character of element.value.match(UNCERTAIN) ?? [])
        if (!uses.has(character)) uses.set(character, { placed, element: { at } })
    } else for (const part of Object.values(element)) visit(part, placed, at)
  }
  for (const placed of stretches) visit(placed.stretch.children, placed, 0)
  return uses
}

/** The place of a character itself, given that of an element before it. */
function exactSpot({ placed, element }: Spot, character: string): Spot {
  const source = placed.stretch.steps.map((step) => (step.kind === 'text' ? step.text : '')).join('')
  return { placed, element: { at: Math.max(element.at, source.indexOf(character, element.at)) } }
}

const SCRIPTS =
  `Arabic Armenian Bengali Bopomofo Braille Canadian_Aboriginal Cherokee Coptic Cyrillic Devanagari Ethiopic
  Georgian Greek Gujarati Gurmukhi Han Hangul Hebrew Hiragana Kannada Katakana Khmer Lao Latin Malayalam Mongolian Myanmar
  Nko Ogham Oriya Runic Sinhala Syriac Tamil Telugu Thaana Thai Tibetan Tifinagh Yi`.split(/\s+/)

/** What a message calls a character. */
function kindOf(character: string): string {
  const script = SCRIPTS.find((name) => new RegExp(`\\p{Script=${name}}`, 'u').test(character))
  if (script) return `${script.replace('_', ' ')} characters`
  return /\p{Extended_Pictographic}/u.test(character) ? 'emoji' : 'characters'
}

const SHOWN = 4
const codePoint = (character: string): string =>
  `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`

/** One warning for each script that would print as boxes, at its first use. */
function missingScripts(document: Document, catalogue: FontCatalogue): Diagnostic[] {
  const uses = firstUses(document)
  const byKind = new Map<string, string[]>()
  for (const character of catalogue.missingCharacters([...uses.keys()])) {
    const kind = kindOf(character)
    byKind.set(kind, [...(byKind.get(kind) ?? []), character])
  }
  return [...byKind].flatMap(([kind, characters]) => {
    const [first = ''] = characters
    const spot = uses.get(first)
    const shown = characters.slice(0, SHOWN).map((character) => `${character} (${codePoint(character)})`)
    const more = characters.length > SHOWN ? ` and ${characters.length - SHOWN} more` : ''
    const message = `no font has the ${kind} ${shown.join(', ')}${more}, so the PDF shows boxes`
    const hint =
      'install a font that has them, or name one in the configuration: "pdf": { "fontFolders": ["fonts"], "fonts": ["NAME"] }'
    return spot ? diagnosticAt(exactSpot(spot, first), 'missing-font', message, hint) : []
  })
}

export function checkFonts(document: Document, settings: FontSettings, catalogue: FontCatalogue): Diagnostic[] {
  const named = new Set([...(settings.fonts ?? []), ...(settings.codeFonts ?? [])])
  const unknown = catalogue.missingFamilies([...named]).map(
    (family): Diagnostic => ({
      severity: 'warning',
      code: 'missing-font',
      file: document.path,
      message: `cannot find the font family '${family}' for PDF`,
      hint: 'install it, or add its folder to "fontFolders" under "pdf" in the configuration',
    }),
  )
  return [...unknown, ...missingScripts(document, catalogue)]
}

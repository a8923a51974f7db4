/** Makes text safe for TeX: each character shows as itself, in any engine. */
import { inScript, SCRIPT_RUN } from './scripts.ts'
import { ACCENTS, boxDrawing, MATH_SYMBOLS, SPECIALS } from './symbols.ts'

/** The characters beyond ASCII that LaTeX knows and Latin Modern has. */
const IN_FONT = /^(?![ĦħĸĿŀŉŦŧſ])[\u00a1-\u017fȷȘșȚț–—‘’‚“”„†‡•…‰‹›€™]$/

/** Between each of these pairs a font would make a ligature that is another character, such as `«` of `<<`. */
const BEFORE_LIGATURE = /[-–](?=-)|<(?=<)|>(?=>)|,(?=,)|[!?‘](?=‘)|’(?=’)/g

const NOT_PLAIN = /[\\{}$&#%_^~"'`]|[^\t\n -~]/g
const NOT_PLAIN_OR_RUN = new RegExp(`${SCRIPT_RUN}|\\p{L}\\p{M}+|${NOT_PLAIN.source}`, 'gu')
const BEYOND_LATIN = /[^\0-\u017f–—‘’“”]/

/** What keeps two pieces of LaTeX from making a ligature where they meet. In LuaTeX, braces do not. */
export function ligatureGuard(before: string, after: string): string {
  const pair = before.slice(-8).replace(/\}+$/, '').slice(-1) + after.replace(/^\{+/, '').charAt(0)
  return pair.search(BEFORE_LIGATURE) === 0 ? '\\/' : ''
}

/** A Latin letter with accents, built from its parts. */
function accented(letter: string): string | undefined {
  const [base = '', ...marks] = letter.normalize('NFD')
  if (marks.length === 0 || !/[a-zæøıȷ]/i.test(base) || !marks.every((mark) => ACCENTS.has(mark))) return undefined
  // pdfTeX can put an accent above only on a bare letter, so those below come last.
  const isBelow = (mark: string): number => Number(mark >= '\u0316')
  marks.sort((one, other) => isBelow(one) - isBelow(other))
  return marks.reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, base)
}

/** A control character as Emacs shows it. */
const controlName = (code: number): string =>
  code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : `\\${code.toString(8)}`

export class Escaper {
  /** The characters that the fonts lack, by their script. */
  readonly scripts = new Map<string, Set<string>>()

  escape(text: string): string {
    return this.characters(text).replace(BEFORE_LIGATURE, '$&\\/')
  }

  private characters(text: string): string {
    if (!BEYOND_LATIN.test(text)) return text.replace(NOT_PLAIN, (character) => this.character(character))
    let escaped = ''
    let end = 0
    const composed = text.normalize()
    for (const { 0: found, index, groups = {} } of composed.matchAll(NOT_PLAIN_OR_RUN)) {
      const script = Object.keys(groups).find((name) => groups[name] !== undefined)
      // A Greek letter that stands alone is a symbol.
      const piece = script && !MATH_SYMBOLS.has(found) ? this.foreign(script, found) : this.character(found)
      escaped += composed.slice(end, index) + piece
      end = index + found.length
    }
    return escaped + composed.slice(end)
  }

  private character(character: string): string {
    const special = SPECIALS.get(character) ?? boxDrawing(character)
    if (special !== undefined) return special
    if (IN_FONT.test(character)) return character
    if (/\p{Cc}/u.test(character)) return this.escape(controlName(character.charCodeAt(0)))
    const symbol = MATH_SYMBOLS.get(character)
    return symbol ? `\\texiSymbol{${symbol}}` : (accented(character) ?? this.foreign('Other', character))
  }

  private foreign(script: string, text: string): string {
    const used = this.scripts.get(script) ?? new Set()
    for (const character of text) if (character > '\x7f' && !IN_FONT.test(character)) used.add(character)
    this.scripts.set(script, used)
    return inScript(script, text)
  }
}

/** Text for a bookmark or the PDF's properties, which no font limits. */
export const pdfString = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/[^A-Za-z0-9 .,:;()/+*=@-]|-(?=-)/gu, (found) => `\\unichar{${found.codePointAt(0)}}`)

/** An address as `\href` takes it, also inside another command's argument. */
export const hrefString = (address: string): string =>
  address
    .replace(/[^!-~]+|[\\{}^"<>`|$]/g, (found) =>
      Array.from(
        new TextEncoder().encode(found),
        (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
      ).join(''),
    )
    .replace(/[%#&]/g, '\\$&')

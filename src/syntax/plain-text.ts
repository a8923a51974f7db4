import { BEYOND_ASCII } from './characters.ts'
import { CODE_STYLES } from './commands.ts'
import { asciiAccent, asciiGlyph, type GlyphName, isLetterGlyph, unicodeAccent, unicodeGlyph } from './glyphs.ts'
import {
  type Inline,
  type Inlines,
  type Name,
  NOTHING,
  type Reference,
  type Text,
  textElement,
  type Url,
} from './tree.ts'

export interface PlainStyle {
  /** Spell accents and glyphs in ASCII. */
  readonly ascii?: boolean
  /** Other text for some glyphs. */
  readonly glyphs?: Readonly<Partial<Record<GlyphName, string>>>
  /** Put `@sc` in capitals. */
  readonly capitals?: boolean
  /** Show the marks of enclosures, the labels of addresses and the meanings of abbreviations. */
  readonly inFull?: boolean
  /** Show `@U` as its digits. */
  readonly codePoints?: boolean
  /** The text is for an id. */
  readonly inId?: boolean
  /** Other text for any element, or nothing to leave it as it is. */
  readonly special?: (element: Inline, style: PlainStyle) => string | undefined
  /** Applied to text that is not code, for quotes and dashes. */
  readonly prose?: ((text: string) => string) | undefined
}

const AS_TYPED: PlainStyle = {}

/** Logos such as `@TeX` keep their case. */
function inCapitals(elements: Inlines, style: PlainStyle): string {
  const isLogo = (element: Inline): boolean => element.type === 'glyph' && !isLetterGlyph(element.name)
  return elements
    .map((element) => (isLogo(element) ? plainInline(element, style) : plainInline(element, style).toUpperCase()))
    .join('')
}

/** The words that a link has besides its address, which may be none. */
export const linkLabel = ({ label, replacement }: Url): Inlines => (replacement.length > 0 ? replacement : label)

function plainUrl(link: Url, style: PlainStyle): string {
  const { name, address, replacement } = link
  const url = plainText(address, { ...style, prose: undefined })
  if (!style.inFull) return url
  const shown = plainText(linkLabel(link), style)
  return url && shown && name !== 'email' && replacement.length === 0 ? `${url} (${shown})` : shown || url
}

const shownName = ({ target, label, title, manual, printedManual }: Reference): Inlines =>
  [target.children, label, title, manual, printedManual].find((part) => part.length > 0) ?? NOTHING

function plainInline(element: Inline, style: PlainStyle): string {
  const special = style.special?.(element, style)
  if (special !== undefined) return special
  switch (element.type) {
    case 'text':
      return style.prose ? style.prose(element.value) : element.value
    case 'verb':
      return element.value
    case 'unicode':
      return (style.codePoints && element.digits) || element.value
    case 'style': {
      if (style.inId && element.idText !== undefined) return element.idText
      if (style.capitals && element.name === 'sc') return inCapitals(element.children, style)
      return plainText(
        element.children,
        style.prose && CODE_STYLES.has(element.name) ? { ...style, prose: undefined } : style,
      )
    }
    case 'enclosure': {
      const text = plainText(element.children, style)
      return style.inFull ? element.before + text + element.after : text
    }
    case 'abbreviation': {
      const text = plainText(element.children, style)
      return style.inFull && element.meaning.length > 0 ? `${text} (${plainText(element.meaning, style)})` : text
    }
    case 'inlineRaw':
    case 'titleFont':
      return plainText(element.children, style)
    case 'glyph':
      return style.glyphs?.[element.name] ?? (style.ascii ? asciiGlyph : unicodeGlyph)(element.name)
    case 'accent':
      return (style.ascii ? asciiAccent : unicodeAccent)(element.name, plainText(element.children, style))
    case 'control':
      return ' .?!'.includes(element.name) ? element.name : ''
    case 'break':
      return style.inFull ? '\n' : ' '
    case 'reference':
      return plainText(shownName(element), style)
    case 'url':
      return plainUrl(element, style)
    case 'image':
      return element.file
    default:
      return ''
  }
}

/** The characters that some elements stand for, without any marks of style. */
export function plainText(elements: Inlines, style: PlainStyle = AS_TYPED): string {
  const only = elements.length === 1 ? elements[0] : undefined
  if (only) return plainInline(only, style)
  let text = ''
  for (const element of elements) text += plainInline(element, style)
  return text
}

/** The text of a file name, a number or a keyword. */
export function literalText(elements: Inlines): string {
  return plainText(elements).trim()
}

const UNEVEN_SPACE = /[\t-\r]| {2}/

export function collapseSpaces(text: string): string {
  return UNEVEN_SPACE.test(text) ? text.replace(/[ \t-\r]+/g, ' ') : text
}

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13)
}

/** A part of a text. It has a place of its own if the text is as it was typed, and otherwise that of the whole. */
function sliceText({ value, at, end }: Text, from: number, to = value.length): Text {
  const part = value.slice(from, to)
  return end === at + value.length ? textElement(part, at + from, at + to) : textElement(part, at, end)
}

export function trimStart(elements: Inlines): Inlines {
  const first = elements[0]
  if (first?.type !== 'text' || !isSpace(first.value.charCodeAt(0))) return elements
  const value = first.value.replace(/^[ \t-\r]+/, '')
  return value ? elements.with(0, sliceText(first, first.value.length - value.length)) : elements.slice(1)
}

/** Drops white space from both ends. Unlike `String.trim`, it leaves no-break and ideographic spaces. */
export function trim(elements: Inlines): Inlines {
  let trimmed = trimStart(elements)
  const last = trimmed.at(-1)
  if (last?.type === 'text' && isSpace(last.value.charCodeAt(last.value.length - 1))) {
    let end = last.value.length
    while (isSpace(last.value.charCodeAt(end - 1))) end--
    trimmed = end ? trimmed.with(-1, sliceText(last, 0, end)) : trimmed.slice(0, -1)
  }
  return trimmed.length === 0 ? NOTHING : trimmed
}

/** Parts elements at an offset in the text element at `position`, dropping `skip` characters there. */
function splitText(elements: Inlines, position: number, offset: number, skip: number): [Inlines, Inlines] {
  const element = elements[position]
  if (element?.type !== 'text') return [elements, NOTHING]
  const piece = (from: number, to: number): Inline[] => (from < to ? [sliceText(element, from, to)] : [])
  return [
    [...elements.slice(0, position), ...piece(0, offset)],
    [...piece(offset + skip, element.value.length), ...elements.slice(position + 1)],
  ]
}

const IN_NAMES: PlainStyle = { glyphs: { error: 'error-->' }, codePoints: true, inId: true }

/** A name's text, normalized. Any spelling of `top` is the Top node, if it is a node that is named. */
export function nameKey(children: Inlines, isNode = true): string {
  const text = collapseSpaces(plainText(children, IN_NAMES))
  if (isNode && text.length === 3 && text.toLowerCase() === 'top') return 'Top'
  return BEYOND_ASCII.test(text) ? text.normalize() : text
}

/** Reads `node` or `(manual)node`. */
export function toName(written: Inlines): Name {
  const elements = trim(written)
  const first = elements[0]
  if (first?.type === 'text' && first.value.startsWith('(')) {
    let depth = 0
    for (const [position, element] of elements.entries()) {
      if (element.type !== 'text') continue
      for (const { 0: parenthesis, index } of element.value.matchAll(/[()]/g)) {
        depth += parenthesis === '(' ? 1 : -1
        if (depth > 0) continue
        const [head, tail] = splitText(elements, position, index, 1)
        const children = trim(tail)
        return { children, key: nameKey(children), manual: splitText(head, 0, 0, 1)[1] }
      }
    }
  }
  return { children: elements, key: nameKey(elements), manual: undefined }
}

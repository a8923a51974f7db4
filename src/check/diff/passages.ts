/** A node's text as readers see it, without what depends on its place: line breaks and the numbers of sections. */
import type { Unit } from '../../document/document.ts'
import { unicodePunctuation } from '../../document/punctuation.ts'
import { CODE_STYLES } from '../../syntax/commands.ts'
import { perObject } from '../../syntax/per-object.ts'
import { collapseSpaces, linkLabel, plainText } from '../../syntax/plain-text.ts'
import type { DefinitionLine, Inline, Inlines, Name, Reference, Style } from '../../syntax/tree.ts'
import { allParts, type Part } from '../walk.ts'

/** As Info marks them, so that a change of style is a change of words. */
const MARKS: Partial<Record<Style['name'], string>> = {
  emph: '__',
  strong: '**',
  dfn: '“”',
  key: '<>',
  cite: '‘’',
  t: '',
  math: '',
}
const LEADS: Partial<Record<Reference['name'], string>> = { xref: 'See ', inforef: 'See ', pxref: 'see ' }

function nameText({ key, manual }: Name): string {
  return manual ? `(${plainText(manual)})${key}` : key
}

function styled({ name, children }: Style, inCode: boolean): string {
  const isCode = CODE_STYLES.has(name)
  const text = readable(children, name !== 'r' && (inCode || isCode))
  if (name === 'var' || name === 'sc') return text.toUpperCase()
  const marks = MARKS[name] ?? (isCode && !inCode ? '‘’' : '')
  return marks.charAt(0) + text + marks.charAt(1)
}

function referenceText({ name, target, label, title, manual, printedManual }: Reference): string {
  const shown = readable(label.length > 0 ? label : title)
  const book = plainText(manual.length > 0 ? manual : printedManual)
  return `${LEADS[name] ?? ''}${shown && `${shown}: `}${book && `(${book})`}${nameText(target)}`
}

function inlineText(element: Inline, inCode: boolean): string {
  switch (element.type) {
    case 'text':
      return inCode ? element.value : unicodePunctuation(element.value)
    case 'style':
      return styled(element, inCode)
    case 'reference':
      return referenceText(element)
    case 'url':
      return `${readable(linkLabel(element))} <${plainText(element.address)}>`.trim()
    case 'abbreviation':
      return readable(element.children, inCode) + (element.meaning.length > 0 ? ` (${readable(element.meaning)})` : '')
    case 'raw':
      return passagesOf(element.children).join(' ')
    case 'footnote':
      return '[*]'
    case 'image':
      return `[${[element.file, readable(element.alt)].filter(Boolean).join(': ')}]`
    default:
      return plainText([element])
  }
}

function readable(inlines: Inlines, inCode = false): string {
  return inlines.map((element) => inlineText(element, inCode)).join('')
}

export const categoryOf = ({ category }: DefinitionLine): string =>
  typeof category === 'string' ? category : plainText(category)

const filled = (text: string): string => collapseSpaces(text).trim()
const lines = (text: string): string[] => text.split('\n').map((line) => line.trimEnd())

function passagesIn(part: Part): string[] {
  switch (part.type) {
    case 'paragraph':
    case 'section':
    case 'heading':
    case 'line':
    case 'term':
    case 'titleFont':
      return [filled(readable(part.children))]
    case 'preformatted':
    case 'displayMath':
      return lines(readable(part.children, true))
    case 'verbatim':
      return lines(part.value)
    case 'image':
      return [inlineText(part, false)]
    case 'quotation':
      return [part.label, ...part.authors].map((each) => filled(readable(each)))
    case 'container':
      return [filled(readable(part.title))]
    case 'raw':
      return passagesOf(part.children)
    case 'definitionLine': {
      const words = [part.owner, part.dataType, part.defined, part.parameters].map((each) => readable(each, true))
      return [filled(`${categoryOf(part)}: ${words.join(' ')}`)]
    }
    case 'menuEntry': {
      const label = part.label ? `${readable(part.label)}: ` : ''
      return [filled(`* ${label}${nameText(part.target)}: ${passagesOf(part.children).join(' ')}`)]
    }
    default:
      return []
  }
}

function passagesOf(blocks: readonly Part[]): string[] {
  const parts = allParts(blocks)
  // A description is filled into its entry's passage.
  const described = new Set(parts.flatMap((part) => (part.type === 'menuEntry' ? allParts(part.children) : [])))
  return parts.flatMap((part) => (described.has(part) ? [] : passagesIn(part))).filter(Boolean)
}

const withFootnotes = ({ blocks, landmarks }: Unit): Part[] => [
  ...blocks,
  ...landmarks.flatMap((each) => (each.type === 'footnote' ? each.children : [])),
]

/** A node's blocks with all within them, then those of its footnotes. */
export const partsShown = (unit: Unit): Part[] => allParts(withFootnotes(unit))

/** Text that stands in one place and shows in another, as `@settitle` does on every page. */
function metadataOf({ landmarks }: Unit): string[] {
  return landmarks.flatMap((each) =>
    each.type === 'metadata' ? filled(`@${each.name} ${readable(each.children)}`) : [],
  )
}

/** A node's paragraphs, headings and lines of examples, then those of its footnotes. */
export const passages = perObject((unit: Unit): string[] => [...passagesOf(withFootnotes(unit)), ...metadataOf(unit)])

/** How a node's words are set, as a list of commands. It shows the changes that leave the words as they were. */
import type { Document, Unit } from '../../document/document.ts'
import { DIRECTIONS } from '../../document/pointers.ts'
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { Inline, Inlines, Setting } from '../../syntax/tree.ts'
import type { Part } from '../walk.ts'
import { partsShown } from './passages.ts'

/** Commands that look the same as another. */
const LOOKS_LIKE: Readonly<Record<string, string>> = {
  command: 'code',
  env: 'code',
  file: 'code',
  option: 'code',
  slanted: 'i',
  ftable: 'table',
  vtable: 'table',
  smallexample: 'example',
  smalllisp: 'lisp',
  smalldisplay: 'display',
  smallformat: 'format',
  smallquotation: 'quotation',
  smallindentedblock: 'indentedblock',
}
/** These only steer the breaking of lines and pages, or do nothing. */
const UNSEEN = new Set(['asis', 'w', 'group', 'dmn', 'raggedright'])
/** The others are for TeX, or are compared in another way. */
const SEEN_SETTINGS: ReadonlySet<Setting['name']> = new Set([
  'codequotebacktick',
  'codequoteundirected',
  'deftypefnnewline',
  'documentlanguage',
  'exampleindent',
  'firstparagraphindent',
  'footnotestyle',
  'frenchspacing',
  'kbdinputstyle',
  'paragraphindent',
  'xrefautomaticsectiontitle',
] as const)

const command = (name: string, ...rest: string[]): string[] =>
  UNSEEN.has(name) ? [] : [[`@${LOOKS_LIKE[name] ?? name}`, ...rest].join(' ').trim()]

function inlineMarkup(element: Inline): string[] {
  if (element.type === 'break') return ['@*']
  if (element.type !== 'style') return []
  const text = collapseSpaces(plainText(element.children)).trim()
  return [...command(element.name).map((name) => `${name}{${text}}`), ...inlinesMarkup(element.children)]
}

const inlinesMarkup = (inlines: Inlines): string[] => inlines.flatMap(inlineMarkup)

/** Where a block ends shows in the number of its parts. */
const size = (parts: readonly Part[]): string => {
  const { length } = parts.filter(({ type }) => !/^(blank|indexEntry|anchor|pagination|lineEnd|comment)$/.test(type))
  return length === 1 ? '' : `(${length} parts)`
}

function partMarkup(document: Document, part: Part): string[] {
  switch (part.type) {
    case 'paragraph':
      return [...(part.indent ? command(part.indent) : []), ...inlinesMarkup(part.children)]
    case 'preformatted':
      return inlinesMarkup(part.children)
    case 'term':
      return ['@item', ...inlinesMarkup(part.children)]
    case 'section':
      return [...command(document.sections.get(part)?.command ?? part.name), ...inlinesMarkup(part.children)]
    case 'heading':
    case 'line':
      return [...command(part.name), ...inlinesMarkup(part.children)]
    case 'display':
      return command(part.name, part.labels.join(', '))
    case 'quotation':
    case 'container':
      return command(part.name, size(part.children))
    case 'definition':
      return command('deffn', size(part.children))
    case 'definitionLine':
      return inlinesMarkup(part.parameters)
    case 'list':
      return command(part.name, part.name === 'itemize' ? plainText(part.mark).replace('•', '') : part.start)
    case 'item':
    case 'tableEntry':
      return command(part.type === 'item' ? 'item' : 'table entry', size(part.children))
    case 'multitable':
      return command(
        'multitable',
        ...part.columns.map((each) => (typeof each === 'number' ? `${each}` : `{${plainText(each)}}`)),
      )
    case 'row':
      return part.heading ? ['@headitem'] : []
    case 'float':
      return command('float', part.kind.key)
    case 'insertion':
      return command(part.name)
    case 'printIndex':
      return command('printindex', part.index)
    case 'floatList':
      return command('listoffloats', part.kind)
    case 'space':
      return command('sp', `${part.lines}`)
    case 'verbatim':
      return ['@example']
    case 'displayMath':
      return ['@displaymath']
    case 'break':
      return ['@*']
    default:
      return []
  }
}

export function markupOf(document: Document, unit: Unit): string[] {
  const declarations = unit.landmarks.flatMap((each) => {
    if (each.type === 'indexMerge') return command(each.code ? 'syncodeindex' : 'synindex', each.from, each.to)
    return each.type === 'setting' && SEEN_SETTINGS.has(each.name) ? command(each.name, each.value) : []
  })
  return [...declarations, ...partsShown(unit).flatMap((part) => partMarkup(document, part))]
}

export function pointersOf({ node }: Unit): string[] {
  return DIRECTIONS.flatMap((direction) => {
    const name = node?.[direction]
    return name ? `${direction}: ${name.manual ? `(${plainText(name.manual)})` : ''}${name.key}` : []
  })
}

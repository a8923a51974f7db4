import { destinationOf, outlineEntry, planOf } from '../../backends/html/questions.ts'
import { describeSection } from '../../backends/questions.ts'
import type { Document, DocumentSection } from '../../document/document.ts'
import { sortedEntries } from '../../document/indices.ts'
import { sortedPunctuation } from '../../document/punctuation.ts'
import { collapseSpaces, type PlainStyle, plainText } from '../../syntax/plain-text.ts'
import type { Inlines } from '../../syntax/tree.ts'

type Place = { readonly file: string; readonly id: string; readonly startsPage?: boolean } | undefined

const AS_CODE: PlainStyle = { capitals: true, inFull: true }
const AS_PROSE: PlainStyle = { ...AS_CODE, prose: sortedPunctuation }
const textOf = (elements: Inlines, style = AS_CODE): string => collapseSpaces(plainText(elements, style))

function titleOf(section: DocumentSection): string {
  const { prefix, title } = describeSection(section)
  return `${prefix} ${textOf(title, AS_PROSE)}`.trimStart()
}

function line(place: Place, kind: string, name: string): string {
  if (!place) return ''
  return `${place.file}${place.startsPage || !place.id ? '' : `#${place.id}`}\t${kind}\t${name}\n`
}

/** A line for each place in the HTML: its address, its kind and its name, separated by tabs. */
export function internalLinks(document: Document): string {
  const { addresses } = planOf(document)
  const sections = [...document.sections.values()]
  const sectionLine = (section: DocumentSection, kind: string, name: string): string =>
    line(outlineEntry(document, section, false).address, kind, name)
  const targetLines = (type: string, kind = type): string[] =>
    [...document.targets].flatMap(([key, { element, name }]) =>
      element.type === type ? [line(destinationOf(document, key), kind, textOf(name.children))] : [],
    )
  const units = document.paging.bySection
    ? sections.flatMap((section) =>
        section.command === 'part' ? [] : [sectionLine(section, 'unit', titleOf(section))],
      )
    : targetLines('node', 'unit')
  const entries = [...document.indices.keys()].sort().flatMap((index) =>
    sortedEntries(document, index).map(({ element, code }) => {
      const terms = element.terms.map(({ children }) => textOf(children, code ? AS_CODE : AS_PROSE))
      return line(addresses.get(element), index, terms.join(', '))
    }),
  )
  return [
    ...units,
    ...sections.map((section) => sectionLine(section, 'section', `${section.command} ${titleOf(section)}`)),
    ...['node', 'anchor', 'float'].flatMap((type) => targetLines(type)),
    ...entries,
  ].join('')
}

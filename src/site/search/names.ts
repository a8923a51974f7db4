import { planOf } from '../../backends/html/questions.ts'
import type { Document, Unit } from '../../document/document.ts'
import { translateIfKnown } from '../../document/words.ts'
import { perObject } from '../../syntax/per-object.ts'
import type { IndexEntry, Landmark } from '../../syntax/tree.ts'
import { type Defined, definedIn } from '../manual/definitions.ts'
import { pageItem } from '../manual/page-tree.ts'
import { codeText, firstSentence, oneLine, proseText } from '../prose.ts'
import type { DefinitionData, NamesData, PlaceData } from './data.ts'

const describe = perObject(({ name, line, definition }: Defined): [signature: string, summary: string] => {
  const opening = definition.children
    .slice(definition.children.indexOf(line))
    .find((child) => child.type === 'paragraph')
  return [
    oneLine(`${codeText(line.dataType)} ${name} ${codeText(line.parameters)}`),
    firstSentence(proseText(opening?.children ?? [])),
  ]
})

const categoryOf = ({ line: { category } }: Defined, { settings }: Unit): string =>
  typeof category === 'string' ? translateIfKnown(settings.documentlanguage, category) : proseText(category)

// As typed, which is how a reader will type `--no-split`.
const entryText = perObject(({ terms }: IndexEntry): string =>
  terms.map(({ children }) => codeText(children)).join(', '),
)

export function pageNames(document: Document, file: string): NamesData {
  const { pages, addresses } = planOf(document)
  const title = pageItem(document, file)?.title ?? ''
  const definitions: DefinitionData[] = []
  const entries: PlaceData[] = []
  const headings: PlaceData[] = []
  const idHere = (landmark: Landmark): string | undefined => {
    const address = addresses.get(landmark)
    return address?.file === file ? address.id : undefined
  }
  for (const { unit, blocks } of pages.get(file)?.parts ?? []) {
    const ofDefinitions = new Set<Landmark>()
    for (const defined of definedIn(blocks)) {
      const id = idHere(defined.entry)
      if (id) definitions.push([defined.name, id, categoryOf(defined, unit), ...describe(defined)])
      ofDefinitions.add(defined.entry)
    }
    for (const landmark of unit.landmarks) {
      const id = ofDefinitions.has(landmark) ? undefined : idHere(landmark)
      if (id && landmark.type === 'indexEntry') entries.push([entryText(landmark), id])
      else if (id && (landmark.type === 'section' || landmark.type === 'heading')) {
        const heading = proseText(landmark.children)
        if (heading && heading !== title) headings.push([heading, id])
      }
    }
  }
  return { file, title, definitions, entries, headings }
}

import { planOf } from '../../backends/html/questions.ts'
import type { Document } from '../../document/document.ts'
import { perObject } from '../../syntax/per-object.ts'
import type { DefinitionLine } from '../../syntax/tree.ts'
import { categoryOf, type Defined, definedIn } from '../manual/definitions.ts'
import { codeText, firstSentence, oneLine, proseText } from '../prose.ts'
import type { DefinitionData } from './data.ts'

export const signatureOf = perObject(({ dataType, defined, parameters }: DefinitionLine): string =>
  oneLine(`${codeText(dataType)} ${codeText(defined)} ${codeText(parameters)}`),
)

const summaryOf = perObject(({ line, definition: { children } }: Defined): string => {
  const opening = children.slice(children.indexOf(line)).find((child) => child.type === 'paragraph')
  return firstSentence(proseText(opening?.children ?? []))
})

/** What the previews of links show. */
export function allDefinitions(document: Document): DefinitionData[] {
  const { addresses } = planOf(document)
  const definitions: DefinitionData[] = []
  for (const unit of document.units.values()) {
    for (const defined of definedIn(unit.blocks)) {
      const { name, line, entry } = defined
      const id = addresses.get(entry)?.id
      if (id) definitions.push([name, id, categoryOf(line, unit), signatureOf(line), summaryOf(defined)])
    }
  }
  return definitions
}

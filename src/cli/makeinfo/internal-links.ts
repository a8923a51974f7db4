import { planOf } from '../../backends/html/questions.ts'
import type { Document } from '../../document/document.ts'
import { sortedEntries } from '../../document/indices.ts'
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { Inlines, Landmark } from '../../syntax/tree.ts'

/** A line for each place in the HTML: its address, its kind and its name, parted by tabs. */
export function internalLinks(document: Document): string {
  const { pages, addresses } = planOf(document)
  const nameOf = (name: Inlines): string => collapseSpaces(plainText(name))
  const line = (element: Landmark, kind: string, name: string): string[] => {
    const address = addresses.get(element)
    return address ? [`${address.file}#${address.id}\t${kind}\t${name}\n`] : []
  }
  return [
    ...[...pages.values()].flatMap(({ file, parts, main }) => {
      const section = parts.find((part) => part.section)?.section
      const name = section ? nameOf(section.element.children) : main?.key
      return name === undefined ? [] : [`${file}\ttoc\t${name}\n`]
    }),
    ...[...document.sections.values()].flatMap(({ element, command }) =>
      line(element, 'section', `${command} ${nameOf(element.children)}`),
    ),
    ...[...document.targets.values()].flatMap(({ element, name }) =>
      line(element, element.type, nameOf(name.children)),
    ),
    ...[...document.indices.keys()]
      .sort()
      .flatMap((index) =>
        sortedEntries(document, index).flatMap(({ element }) =>
          line(element, index, element.terms.map(({ children }) => nameOf(children)).join(', ')),
        ),
      ),
  ].join('')
}

/** The questions that the package exports. */
import { type Document, perDocument } from '../../document/document.ts'
import { manualName } from '../../document/front-matter.ts'
import { unicodePunctuation } from '../../document/punctuation.ts'
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { PlacedStretch } from '../../syntax/stretch.ts'
import type { Blocks, Inlines } from '../../syntax/tree.ts'
import { manualFacts } from '../html/manual-facts.ts'
import { planOf } from '../html/questions.ts'

export interface About {
  readonly name: string
  readonly title: string
  readonly titleElements: Inlines
  readonly authors: readonly string[]
  /** A tag such as `pt-BR`. */
  readonly language: string
}

const asLine = (elements: Inlines, capitals = false): string =>
  collapseSpaces(plainText(elements, { prose: unicodePunctuation, capitals })).trim()

export function aboutManual(document: Document): About {
  const { title, language = '' } = manualFacts(document)
  const authors = document.landmarks.flatMap(({ element, unit }) =>
    element.type === 'metadata' && element.name === 'author' && (!unit.node || unit.key === 'Top')
      ? asLine(element.children) || []
      : [],
  )
  return {
    name: manualName(document),
    title: asLine(title, true),
    titleElements: title,
    authors,
    language: /^[a-z]{2,3}(?:_[A-Z]{2})?\b/.exec(language)?.[0].replace('_', '-') ?? 'en',
  }
}

export interface PageEntry {
  /** The name of its file in HTML. */
  readonly name: string
  /** That of the section which it starts with: 0 for `@top`, 1 for a chapter. */
  readonly level: number | undefined
}

/** The pages into which HTML divides a manual, in the order of the source. */
export const pagesOf = (document: Document): PageEntry[] =>
  [...planOf(document).pages.values()].map(({ file, main }) => ({ name: file, level: main?.node?.section?.level }))

export interface Source {
  /** All of them, also those before `@setfilename`, which no unit has. */
  readonly blocks: Blocks
  /** For the key of each unit, the text into which the `at` of its elements points. */
  readonly texts: Readonly<Record<string, string>>
}

const textOf = (placed: PlacedStretch | undefined): string =>
  (placed?.stretch.steps ?? []).map((step) => (step.kind === 'text' ? step.text : '')).join('')

export const sourceOf = perDocument(
  ({ stretches, units, targets }): Source => ({
    blocks: stretches.flatMap(({ stretch }) => stretch.children),
    texts: Object.fromEntries([...units.keys()].map((key) => [key, textOf(targets.get(key)?.placed ?? stretches[0])])),
  }),
)

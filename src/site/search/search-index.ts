import type { DefinitionData, NamesData, SiteData } from './data.ts'

/** Something that a search can find. */
export interface Findable {
  readonly kind: 'definition' | 'entry' | 'heading' | 'passage'
  readonly title: string
  /** Its text, folded. */
  readonly key: string
  readonly page: NamesData
  readonly id: string
  readonly definition?: DefinitionData
  readonly text?: string
}

/** Evens out case and quotes. The length stays, so that a place in the result is the same place in the text. */
export const fold = (text: string): string =>
  text.replaceAll('İ', 'i').toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replaceAll('\u00a0', ' ')

function namesOn(page: NamesData): Findable[] {
  const named = (kind: Findable['kind'], title: string, id: string): Findable => ({
    kind,
    title,
    key: fold(title),
    page,
    id,
  })
  return [
    ...page.definitions.map((definition) => ({ ...named('definition', definition[0], definition[1]), definition })),
    named('heading', page.title, ''),
    ...page.headings.map(([title, id]) => named('heading', title, id)),
    ...page.entries.map(([title, id]) => named('entry', title, id)),
  ]
}

/** One manual, ready to be searched. Its names come first, and its text when that has loaded. */
export class SearchIndex {
  readonly names: readonly Findable[]
  passages: readonly Findable[] = []

  constructor(
    readonly folder: string,
    readonly title: string,
    private readonly pages: SiteData['names'],
  ) {
    this.names = pages.flatMap(namesOn)
  }

  addText(texts: SiteData['text']): void {
    this.passages = this.pages.flatMap((page, position) =>
      (texts[position] ?? []).map(([id, heading, text]): Findable => {
        return { kind: 'passage', title: heading || page.title, key: fold(text), page, id, text }
      }),
    )
  }
}

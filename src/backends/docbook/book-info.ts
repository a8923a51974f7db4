/** What the book says of itself: its titles, authors and legal notice. */
import type { Document } from '../../document/document.ts'
import type { Block, Inline, Inlines, Metadata } from '../../syntax/tree.ts'
import { renderCopying } from './blocks.ts'
import { renderInlines } from './inlines.ts'
import { optionalTag, tag } from './markup.ts'
import type { BookState } from './state.ts'

interface Titles {
  readonly title: Inlines | undefined
  /** That of `@top`, for a book that has no other. */
  readonly topTitle: Inlines
  readonly subtitles: readonly Inlines[]
  readonly shortTitle: Inlines
  readonly authors: readonly Inlines[]
}

/** The elements of some text, with those inside its plainer blocks. */
function* elementsOf(elements: readonly (Block | Inline)[]): Generator<Block | Inline> {
  for (const element of elements) {
    yield element
    switch (element.type) {
      case 'paragraph':
      case 'preformatted':
      case 'line':
      case 'heading':
      case 'section':
      case 'display':
      case 'container':
        yield* elementsOf(element.children)
    }
  }
}

function titlesOf({ front, units, sections }: Document): Titles {
  const { titlepage = [], documentinfo = [] } = front.regions
  const onTitlePage = [...elementsOf([...documentinfo, ...titlepage])]
  const all = (name: Metadata['name']): Inlines[] =>
    onTitlePage.flatMap((element) => (element.type === 'metadata' && element.name === name ? [element.children] : []))
  const inTitleFont = (): Inlines | undefined => {
    const elements = [...onTitlePage, ...elementsOf([...units.values()].flatMap((unit) => unit.blocks))]
    return elements.find((element) => element.type === 'titleFont')?.children
  }
  const { title, shorttitlepage, settitle } = front.metadata
  const full = title ?? shorttitlepage ?? inTitleFont()
  return {
    title: full ?? settitle,
    topTitle: [...sections.keys()].find(({ name }) => name === 'top')?.children ?? [],
    subtitles: all('subtitle'),
    shortTitle: (full && settitle) ?? [],
    authors: all('author'),
  }
}

const line = (markup: string): string => markup && `${markup}\n`

export function renderBookInfo(state: BookState): string {
  const { title, topTitle, subtitles, shortTitle, authors } = state.context.ask(titlesOf, undefined)
  const names = authors.map((author) => line(tag('collab', tag('collabname', renderInlines(state, author)))))
  const credits = line(optionalTag('authorgroup', names.join(''))) + optionalTag('legalnotice', renderCopying(state))
  const titles =
    line(optionalTag('title', renderInlines(state, title ?? (credits ? topTitle : [])))) +
    line(optionalTag('subtitle', subtitles.map((subtitle) => renderInlines(state, subtitle)).join('\n'))) +
    line(optionalTag('titleabbrev', renderInlines(state, shortTitle)))
  return titles + line(optionalTag('bookinfo', titles + credits))
}

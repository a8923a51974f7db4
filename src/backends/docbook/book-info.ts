/** What the book says of itself: its titles, authors and legal notice. */
import type { Document } from '../../document/document.ts'
import type { Block, Blocks, Inlines, Metadata } from '../../syntax/tree.ts'
import { regionBlocks } from '../questions.ts'
import { renderCopying } from './blocks.ts'
import { renderInlines } from './inlines.ts'
import { optionalTag, tag } from './markup.ts'
import type { BookState } from './state.ts'

interface Titles {
  readonly title: Inlines
  readonly subtitles: readonly Inlines[]
  readonly shortTitle: Inlines
  readonly authors: readonly Inlines[]
}

function firstTitleFont(blocks: Blocks): Inlines | undefined {
  const inside = (block: Block) => (block.type === 'paragraph' || block.type === 'line' ? block.children : [block])
  return blocks.flatMap((block) => [...inside(block)]).find((element) => element.type === 'titleFont')?.children
}

function titlesOf({ front, landmarks, units }: Document): Titles {
  const all = (name: Metadata['name']): Inlines[] =>
    landmarks.flatMap(({ element }) => (element.type === 'metadata' && element.name === name ? [element.children] : []))
  const { title, shorttitlepage, settitle } = front.metadata
  const blocks = [...(front.regions.titlepage ?? []), ...[...units.values()].flatMap((unit) => unit.blocks)]
  const full = title ?? shorttitlepage ?? firstTitleFont(blocks)
  return {
    title: full ?? settitle ?? [],
    subtitles: all('subtitle'),
    shortTitle: (full && settitle) ?? [],
    authors: all('author'),
  }
}

export function renderBookInfo(state: BookState): string {
  const { title, subtitles, shortTitle, authors } = state.context.ask(titlesOf, undefined)
  const line = (markup: string): string => markup && `${markup}\n`
  const titles =
    line(optionalTag('title', renderInlines(state, title))) +
    line(optionalTag('subtitle', subtitles.map((subtitle) => renderInlines(state, subtitle)).join('\n'))) +
    line(optionalTag('titleabbrev', renderInlines(state, shortTitle)))
  const names = authors.map((author) => line(tag('collab', tag('collabname', renderInlines(state, author)))))
  const notice = state.context.ask(regionBlocks, 'copying') ? tag('legalnotice', renderCopying(state)) : ''
  return titles + line(optionalTag('bookinfo', titles + line(optionalTag('authorgroup', names.join(''))) + notice))
}

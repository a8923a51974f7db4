/** The title that an option puts at the start of the first page. */
import type { Document } from '../../document/document.ts'
import type { Metadata } from '../../syntax/tree.ts'
import { frontMatter } from '../questions.ts'
import { renderBlocks } from './blocks.ts'
import { type Content, element, tag } from './hast.ts'
import { renderInlines, renderRepeated } from './inlines.ts'
import { planOf } from './questions.ts'
import { type PageState, PROSE } from './state.ts'

const firstFile = (document: Document): string | undefined => planOf(document).pages.keys().next().value

/** `@title` and `@subtitle`, and on a title page `@author`. The other commands of their kind show nothing. */
export function renderMetadata(state: PageState, { name, children }: Metadata): Content[] | undefined {
  if (name === 'author' && state.inTitlePage)
    return [element('strong', name, renderInlines(state, children)), tag('br', {})]
  if (name !== 'title' && name !== 'subtitle') return undefined
  return [element(name === 'title' ? 'h1' : 'h3', name, renderInlines(state, children))]
}

export function renderTitlePage(state: PageState): Content[] {
  const { context, options } = state
  if (!options.title || context.ask(firstFile, undefined) !== state.file) return []
  const { regions, metadata } = context.ask(frontMatter, undefined)
  if (options.title === 'page' && regions.titlepage) {
    state.inTitlePage = true
    const content = renderBlocks(state, regions.titlepage)
    state.inTitlePage = false
    return [...content, tag('hr', {})]
  }
  const name = metadata.settitle ? 'settitle' : 'shorttitlepage'
  const title = metadata[name]
  return title ? [element('h1', name, renderRepeated(state, title, PROSE))] : []
}

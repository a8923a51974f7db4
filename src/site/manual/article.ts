import { renderBody } from '../../backends/html/body.ts'
import type { Content } from '../../backends/html/hast.ts'
import { pageFacts } from '../../backends/html/page-facts.ts'
import { serializeToBytes } from '../../backends/html/serialize.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { PageHeading } from '../design.ts'
import { openingWords } from '../headings.ts'
import { forOnePage } from './one-page.ts'
import type { PlacedManual } from './placed-manual.ts'
import { refineContent } from './refine.ts'

/** What the layout of a page needs to know of its text. */
export interface ArticleFacts {
  readonly headings: readonly PageHeading[]
  readonly opening: string | undefined
}

/** The text of a page, which is rendered once for both that page and the one-page version. */
export interface Article extends ArticleFacts {
  readonly html: Uint8Array
  readonly inOnePage: Uint8Array
}

export function articleTree(state: PageState, manual: PlacedManual): ArticleFacts & { readonly children: Content[] } {
  const children = renderBody(state, state.context.ask(pageFacts, state.file)?.parts ?? [])
  const headings = refineContent(state, children, manual.wordsOf(state.context), manual.linkRules)
  return { children, headings, opening: openingWords(children) }
}

export function renderArticle(state: PageState, manual: PlacedManual): Article {
  const { children, headings, opening } = articleTree(state, manual)
  const html = serializeToBytes({ type: 'root', children })
  return { html, inOnePage: forOnePage(state.context, state.file, html), headings, opening }
}

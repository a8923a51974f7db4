import { renderBody } from '../../backends/html/body.ts'
import { pageFacts } from '../../backends/html/page-facts.ts'
import { serialize } from '../../backends/html/serialize.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { Landing } from '../design.ts'
import { openingWords } from '../headings.ts'
import { encode } from './bytes.ts'
import { forOnePage } from './one-page.ts'
import { refineContent } from './refine.ts'

/** The text of a page, which is rendered once for both that page and the one-page version. */
export interface Article {
  readonly html: Uint8Array
  readonly inOnePage: Uint8Array
  readonly landings: readonly Landing[]
  readonly opening: string | undefined
}

export function renderArticle(state: PageState): Article {
  const { context, file } = state
  const children = renderBody(state, context.ask(pageFacts, file)?.parts ?? [])
  const landings = refineContent(state, children)
  const html = serialize({ type: 'root', children })
  return {
    html: encode(html),
    inOnePage: encode(forOnePage(context, file, html)),
    landings,
    opening: openingWords(children),
  }
}

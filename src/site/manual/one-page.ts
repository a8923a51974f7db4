import type { RenderContext } from '../../backends/backend.ts'
import { renderBody } from '../../backends/html/body.ts'
import { raw } from '../../backends/html/hast.ts'
import type { Address } from '../../backends/html/plan.ts'
import { pageFacts } from '../../backends/html/questions.ts'
import { serialize } from '../../backends/html/serialize.ts'
import { type HtmlOptions, PageState } from '../../backends/html/state.ts'
import { basicHead, blankPage, inlineStyles, siteLanguage } from '../frame.ts'
import type { Site } from '../site.ts'
import { manualLanguage, manualTitle, ONE_PAGE } from './page.ts'
import { pageDepth } from './page-tree.ts'
import { piecewise } from './pieces.ts'
import { refineContent } from './refine.ts'

/** Keeps the place of the content in the theme's layout. */
const CONTENT = '<texi-content>'

/** Ids are unique in a whole manual, so on one page they alone are the addresses. */
class OnePageState extends PageState {
  override href({ id }: Address): string {
    return `#${id}`
  }
}

/** Renders the whole manual as one file, which has its styles inside and needs no script. */
export function onePageRenderer(
  site: Site,
  manual: string,
  options: HtmlOptions,
): (context: RenderContext) => Uint8Array {
  const assemble = piecewise((context, file) => {
    const state = new OnePageState(context, options, file)
    const children = renderBody(state, context.ask(pageFacts, file)?.parts ?? [])
    refineContent(state, children, context.ask(pageDepth, file))
    return serialize({ type: 'root', children })
  })
  return (context) => {
    const title = context.ask(manualTitle, undefined) || manual
    const frame = serialize(
      site.look.layout({
        ...blankPage(site, `${manual}/${ONE_PAGE}`),
        kind: 'whole',
        title,
        language: context.ask(manualLanguage, undefined) ?? siteLanguage(site),
        head: [...basicHead(title), inlineStyles(site)],
        content: [raw(CONTENT)],
      }),
    )
    const [before = '', after = ''] = frame.split(CONTENT)
    return assemble(context, before, after)
  }
}

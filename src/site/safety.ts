/** What keeps a stranger's sources from running scripts in the reader's browser. */
import type { Backend } from '../backends/backend.ts'
import type { BlockHandlers } from '../backends/html/blocks.ts'
import { INLINE_HANDLERS, type InlineHandlers } from '../backends/html/inlines.ts'
import { planOf } from '../backends/html/questions.ts'

/** Browsers ignore white space and control characters in a scheme. */
export const runsScript = (url: string): boolean => /^(javascript|vbscript|data):/i.test(url.replace(/[\0-\x20]/g, ''))

export const isImageName = (path: string): boolean => /\.(png|jpe?g|gif|svg|webp|avif|ico)$/i.test(path)

/** An HTML backend that copies only real images. `@image` can name any file, such as a page full of scripts. */
export function copyingOnlyImages(html: Backend): Backend {
  return {
    ...html,
    outputs(document) {
      const { pages, redirects } = planOf(document)
      return html.outputs(document).filter((path) => pages.has(path) || redirects.has(path) || isImageName(path))
    },
  }
}

const nothing = (): undefined => undefined

export const SAFE_HANDLERS: { inline: Partial<InlineHandlers>; block: Partial<BlockHandlers> } = {
  inline: {
    raw: nothing,
    inlineRaw: nothing,
    url(state, url) {
      const rendered = INLINE_HANDLERS.url(state, url)
      if (Array.isArray(rendered) || rendered?.type !== 'element') return rendered
      return runsScript(String(rendered.properties.href)) ? rendered.children : rendered
    },
  },
  block: { raw: nothing },
}

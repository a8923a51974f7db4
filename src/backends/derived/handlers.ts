/** Where the formats that start from HTML need something else than a web page has. */
import { plainText } from '../../syntax/plain-text.ts'
import type { Footnote, Inlines } from '../../syntax/tree.ts'
import { renderBlocks } from '../html/blocks.ts'
import { type Content, element, text } from '../html/hast.ts'
import { appendTo, INLINE_HANDLERS, type Rendered, renderInlines } from '../html/inlines.ts'
import { footnoteNumber } from '../html/questions.ts'
import { type PageState, PROSE } from '../html/state.ts'
import type { Handlers } from './content.ts'
import { elementsOf, unlink } from './flow.ts'
import { imageHandler } from './images.ts'
import { renderIndexLines } from './index-lines.ts'

export const isAbsolute = (url: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(url)

export const nothing = (): undefined => undefined

function texOf(inlines: Inlines): string {
  const pieces = inlines.map((inline) => {
    if (inline.type !== 'style') return plainText([inline])
    const script = inline.name === 'sub' ? '_' : inline.name === 'sup' ? '^' : ''
    return script ? `${script}{${texOf(inline.children)}}` : texOf(inline.children)
  })
  return pieces.join('')
}

function withoutLinks(rendered: Rendered, isUseless: (href: string) => boolean): Content[] {
  const content: Content[] = []
  appendTo(content, rendered)
  for (const each of elementsOf(content))
    if (each.properties.href !== undefined && isUseless(String(each.properties.href))) unlink(each)
  return content
}

/** A footnote's text where it is called, as an `<aside>`, for formats that place footnotes themselves. */
export function footnoteInPlace(state: PageState, footnote: Footnote): Rendered {
  const number = state.repeating ? undefined : state.context.ask(footnoteNumber, footnote)
  if (number === undefined) return undefined
  const { display } = state
  state.display = undefined
  const aside = element(
    'aside',
    'footnote',
    state.withFace(PROSE, () => renderBlocks(state, footnote.children)),
  )
  state.display = display
  aside.properties.dataNumber = number
  return aside
}

/** `math` renders a formula's TeX. The default is a `span.math` or `div.displaymath` that holds it. */
export function derivedHandlers(
  imageExtensions: readonly string[],
  own: Handlers,
  math?: (tex: string, isBlock: boolean) => Content | undefined,
): Handlers {
  const image = imageHandler(imageExtensions)
  const formula = (inlines: Inlines, isBlock: boolean): Content => {
    const tex = texOf(inlines).trim()
    return math?.(tex, isBlock) ?? element(isBlock ? 'div' : 'span', isBlock ? 'displaymath' : 'math', [text(tex)])
  }
  return {
    inline: {
      image,
      style: (state, style) =>
        style.name === 'math' ? formula(style.children, false) : INLINE_HANDLERS.style(state, style),
      titleFont: (state, { children }) => element('strong', 'titlefont', renderInlines(state, children)),
      url: (state, url) =>
        withoutLinks(INLINE_HANDLERS.url(state, url), (href) => /^(%..)*(javascript|vbscript|data):/i.test(href)),
      reference(state, reference) {
        const isExternal = Boolean(reference.target.manual) || reference.manual.length > 0
        return withoutLinks(INLINE_HANDLERS.reference(state, reference), (href) => isExternal && !isAbsolute(href))
      },
      ...own.inline,
    },
    block: {
      displayMath: (_state, { children }) => formula(children, true),
      printIndex: renderIndexLines,
      ...own.block,
    },
  }
}

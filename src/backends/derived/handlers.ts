/** Where the formats that start from HTML need something else than a web page has. */

import type { Footnote, Inlines, Section } from '../../syntax/tree.ts'
import { elementsOf, isAbsolute, unlink } from '../flow.ts'
import { formulaTex } from '../formula-tex.ts'
import { renderBlocks } from '../html/blocks.ts'
import { type Content, text } from '../html/hast.ts'
import { appendTo, INLINE_HANDLERS, type Rendered, renderInlines, renderTarget, renderTitle } from '../html/inlines.ts'
import { create, inFont } from '../html/markup.ts'
import { footnoteNumber, sectionPlace } from '../html/questions.ts'
import { type PageState, PROSE } from '../html/state.ts'
import { toLatex } from '../latex.ts'
import type { Handlers } from './content.ts'
import { imageHandler } from './images.ts'
import { renderIndexLines } from './index-lines.ts'

function withoutLinks(rendered: Rendered, isUseless: (href: string) => boolean): Content[] {
  const content: Content[] = []
  appendTo(content, rendered)
  for (const each of elementsOf(content))
    if (each.properties.href !== undefined && isUseless(String(each.properties.href))) unlink(each)
  return content
}

/** A footnote's text where it is called, as an `<aside>`, for formats that place footnotes themselves. */
function footnoteInPlace(state: PageState, footnote: Footnote): Rendered {
  const number = state.repeating ? undefined : state.context.ask(footnoteNumber, footnote)
  if (number === undefined) return undefined
  const { display } = state
  state.display = undefined
  const content = state.withFace(PROSE, () => renderBlocks(state, footnote.children))
  state.display = display
  return create({ kind: 'footnote', number }, content)
}

function formula(inlines: Inlines, isBlock: boolean): Content {
  return create({ kind: isBlock ? 'displayMath' : 'math' }, [text(toLatex(formulaTex(inlines).trim()))])
}

function flatHeading(state: PageState, section: Section): Rendered {
  const place = state.context.ask(sectionPlace, section)
  if (!place) return undefined
  const { id, level, prefix, command } = place
  return create({ kind: 'section', level, number: prefix, command }, renderTitle(state, section.children), id)
}

export interface HandlerOptions {
  /** The extensions of the images that the format can show, best first. */
  readonly images?: readonly string[]
  /** An image whose name is a URL is shown, and is not a link. */
  readonly remoteImages?: boolean
  /** A footnote is an `<aside>` where it is called, and not a link to a list at the end. */
  readonly footnotesInPlace?: boolean
}

export function derivedHandlers({ images = [], remoteImages = false, footnotesInPlace }: HandlerOptions): Handlers {
  return {
    inline: {
      image: imageHandler(images, remoteImages),
      footnote: footnotesInPlace ? footnoteInPlace : INLINE_HANDLERS.footnote,
      style: (state, style) =>
        style.name === 'math' ? formula(style.children, false) : INLINE_HANDLERS.style(state, style),
      titleFont: (state, { children }) => inFont('titlefont', renderInlines(state, children)),
      url: (state, url) =>
        withoutLinks(INLINE_HANDLERS.url(state, url), (href) => /^(%..)*(javascript|vbscript|data):/i.test(href)),
      reference(state, reference) {
        const isExternal = Boolean(reference.target.manual) || reference.manual.length > 0
        return withoutLinks(INLINE_HANDLERS.reference(state, reference), (href) => isExternal && !isAbsolute(href))
      },
    },
    block: {
      displayMath: (_state, { children }) => formula(children, true),
      printIndex: renderIndexLines,
      node: (state, node) => renderTarget(state, node, 'node'),
      section: flatHeading,
    },
  }
}

/** The elements that the site renders differently from makeinfo. */

import type { Element } from 'hast'
import { unlink } from '../../backends/flow.ts'
import { formulaTex } from '../../backends/formula-tex.ts'
import { BLOCK_HANDLERS, type BlockHandlers, renderBlocks } from '../../backends/html/blocks.ts'
import { type Content, element, text } from '../../backends/html/hast.ts'
import { IMAGE_EXTENSIONS, remoteImageUrl } from '../../backends/html/images.ts'
import { INLINE_HANDLERS, type InlineHandlers, renderInlines } from '../../backends/html/inlines.ts'
import { inFont } from '../../backends/html/markup.ts'
import { isKind, meaningOf } from '../../backends/html/read-markup.ts'
import type { HtmlOptions } from '../../backends/html/state.ts'
import { findImage } from '../../backends/images.ts'
import { admonitionOf } from '../../document/admonitions.ts'
import { type Document, perDocument } from '../../document/document.ts'
import { textFile } from '../../syntax/text-file.ts'
import type { Image } from '../../syntax/tree.ts'
import { highlight } from '../code/highlight.ts'
import { addClass, asList, findAll, isElement } from '../elements.ts'
import { parseHtmlxref } from '../links/htmlxref.ts'
import { externalUrl, siteUrl } from '../links/manual-url.ts'
import { renderMath } from '../math.ts'
import { proseText } from '../prose.ts'
import type { Site } from '../site.ts'
import { targetPages } from '../summary.ts'
import { sameLanguageName } from '../translations.ts'
import { renderIndexList } from './index-list.ts'
import type { PlacedManual } from './placed-manual.ts'

const EVALUATION_GLYPHS = new Set(['result', 'expansion', 'print', 'error', 'equiv', 'point'])

const hasImage = (document: Document, image: Image): boolean =>
  (remoteImageUrl(image) ?? findImage(document, image, IMAGE_EXTENSIONS)) !== undefined

/** The `htmlxref.cnf` on a manual's search path. */
export const ownHtmlxref = perDocument(({ files }) =>
  textFile(files.find('htmlxref.cnf') ?? '', files.read('htmlxref.cnf') ?? new Uint8Array()),
)

const ownAddresses = perDocument((document) => parseHtmlxref([ownHtmlxref(document).text]))

const CSS_LENGTH = /^(?:\d*\.)?\d+(?:mm|cm|in|pt|pc|em)$/

/** A drawing may have no size of its own, and would then fill the page. So it gets the size that it has in print. */
function withSize(picture: Content, { width, height }: Image): Content {
  if (picture.type !== 'element' || !/\.svg$/i.test(String(picture.properties.src))) return picture
  if (CSS_LENGTH.test(width)) picture.properties.style = `width: ${width}`
  else if (CSS_LENGTH.test(height)) picture.properties.style = `max-height: ${height}`
  return picture
}

function toneOf(label: string, language: string): 'note' | 'warning' {
  const kind = admonitionOf(label, language)
  const warns = kind ? kind !== 'note' && kind !== 'tip' : /warning|caution|danger|important/i.test(label)
  return warns ? 'warning' : 'note'
}

function inlineHandlers(site: Site, { name, neighbour }: PlacedManual): Partial<InlineHandlers> {
  const urlOf = (document: Document, { manual, key }: { manual: string; key: string }): string | undefined => {
    // A translation leads to the other manual in its own language, if that has the node.
    const inLanguage = sameLanguageName(name, manual)
    const translated = inLanguage && neighbour(inLanguage)
    if (translated && (!key || targetPages(translated).has(key))) return `../${siteUrl(inLanguage, translated, key)}`
    const summary = neighbour(manual)
    return summary ? `../${siteUrl(manual, summary, key)}` : externalUrl(site, manual, key, ownAddresses(document))
  }
  return {
    style: (state, style) =>
      (style.name === 'math' && renderMath(site, formulaTex(style.children), false)) ||
      INLINE_HANDLERS.style(state, style),

    glyph(state, glyph) {
      const rendered = INLINE_HANDLERS.glyph(state, glyph)
      return state.display && EVALUATION_GLYPHS.has(glyph.name) ? element('span', 'glyph', asList(rendered)) : rendered
    },

    reference(state, reference) {
      const content = asList(INLINE_HANDLERS.reference(state, reference))
      for (const anchor of findAll(content, (each) => isKind(each, 'externalReference'))) {
        const meaning = meaningOf(anchor)
        if (meaning.kind !== 'externalReference') continue
        const href = state.context.ask(urlOf, { manual: meaning.manual, key: reference.target.key })
        if (href === undefined) unlink(anchor)
        else anchor.properties.href = href
      }
      return content
    },

    image: (state, image) =>
      state.context.ask(hasImage, image)
        ? asList(INLINE_HANDLERS.image(state, image)).map((picture) => withSize(picture, image))
        : element('span', 'missing-image', [text(proseText(image.alt) || image.file)]),

    titleFont: (state, { children }) => inFont('titlefont', renderInlines(state, children)),
  }
}

function isExample(block: Element): boolean {
  const meaning = meaningOf(block)
  return meaning.kind === 'display' && (meaning.name === 'example' || meaning.name === 'lisp')
}

function blockHandlers(site: Site, { name: manual, languageOf, wordsOf }: PlacedManual): Partial<BlockHandlers> {
  const defaultLanguage = site.settings.manuals?.[manual]?.codeLanguage ?? site.settings.codeLanguage
  return {
    display(state, display) {
      const content = asList(BLOCK_HANDLERS.display(state, display))
      const [box] = content.filter(isElement)
      if (!box || !isExample(box)) return content
      // An example inside this one has its own language.
      const parts = findAll(box.children, (inner) => inner.tagName === 'pre' || isExample(inner))
      const language = display.name.endsWith('lisp') ? 'lisp' : (display.labels[0] ?? defaultLanguage)
      highlight(
        parts.filter(({ tagName }) => tagName === 'pre'),
        language,
        site.tokenize,
      )
      return box
    },

    displayMath: (state, math) =>
      renderMath(site, formulaTex(math.children), true) ?? BLOCK_HANDLERS.displayMath(state, math),

    quotation(state, quotation) {
      const content = asList(BLOCK_HANDLERS.quotation(state, quotation))
      const [quote, ...authors] = content.filter(isElement)
      for (const author of authors) addClass(author, 'quotation-author')
      const label = proseText(quotation.label)
      if (quote && label) addClass(quote, toneOf(label, state.language ?? state.context.ask(languageOf, undefined)))
      return content
    },

    container(state, container) {
      if (container.name !== 'cartouche') return BLOCK_HANDLERS.container(state, container)
      const title = renderInlines(state, container.title)
      const heading = title.length > 0 ? [element('p', 'cartouche-title', title)] : []
      return element('div', 'cartouche', [...heading, ...renderBlocks(state, container.children)])
    },

    printIndex: (state, index) => renderIndexList(state, index, wordsOf(state.context)),
  }
}

export function siteHandlers(site: Site, manual: PlacedManual): NonNullable<HtmlOptions['handlers']> {
  return { inline: inlineHandlers(site, manual), block: blockHandlers(site, manual) }
}

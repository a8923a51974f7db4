import type { Document } from '../../document/document.ts'
import type { Backend, RenderContext } from '../backend.ts'
import { renderBlocks } from './blocks.ts'
import { renderBookInfo } from './book-info.ts'
import { type Division, divisionsOf } from './divisions.ts'
import { checkBookImages } from './images.ts'
import { renderInlines } from './inlines.ts'
import { anchor, startTag, tag } from './markup.ts'
import { BookState, type DocbookOptions } from './state.ts'

const PROLOGUE = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd" [
  <!ENTITY tex "TeX">
  <!ENTITY latex "LaTeX">
]>
`

/** The language in force where the first node starts. */
function bookLanguage({ units }: Document): string | undefined {
  const [, first] = units.values()
  return first?.settings.documentlanguage
}

function renderDivision(state: BookState, division: Division, language: string | undefined): string {
  const { closes, opening, id, settings, blocks } = division
  if (settings) state.settings = settings
  const ends = closes.map((name) => `</${name}>\n`).join('')
  if (!opening) return ends + (id === undefined ? '' : `${anchor(id)}\n`) + renderBlocks(state, blocks)
  const lang = opening.language === language ? undefined : opening.language
  const title = tag('title', renderInlines(state, opening.title))
  const content = renderBlocks(state, blocks)
  const text = opening.tag === 'part' && content.trim() ? tag('partintro', content) : content
  return `${ends}${startTag(opening.tag, { label: opening.label, id, lang })}\n${title}\n${text}`
}

function renderBook(context: RenderContext, options: DocbookOptions): string {
  const state = new BookState(context, options)
  const lang = context.ask(bookLanguage, undefined)
  if (lang) state.settings = { documentlanguage: lang }
  const info = renderBookInfo(state)
  const divisions = context.ask(divisionsOf, undefined).map((division) => renderDivision(state, division, lang))
  return `${PROLOGUE}${tag('book', `\n${info}${divisions.join('')}`, { id: options.fileName, lang })}\n`
}

/** DocBook 4.5, as `makeinfo --docbook` writes it. */
export function docbookBackend(options: DocbookOptions): Backend {
  return {
    formats: ['docbook'],
    // They decide where the index entries of a table go.
    keepsComments: true,
    outputs: () => [options.fileName],
    check: checkBookImages,
    render: (_path, context) => renderBook(context, options),
  }
}

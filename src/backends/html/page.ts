import type { Root } from 'hast'
import { unicodePunctuation } from '../../document/punctuation.ts'
import { around, translate } from '../../document/words.ts'
import { perObject } from '../../syntax/per-object.ts'
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { Blocks, Inlines } from '../../syntax/tree.ts'
import { regionBlocks } from '../questions.ts'
import { ABOUT_HEADING, renderAbout } from './about.ts'
import { renderBody } from './body.ts'
import { CONTENTS_HEADINGS, contentsAt } from './contents.ts'
import { type Content, link, tag, text } from './hast.ts'
import { renderRepeated } from './inlines.ts'
import { manualFacts } from './manual-facts.ts'
import { navigation } from './navigation.ts'
import type { PageFacts } from './page-facts.ts'
import type { Destination } from './questions.ts'
import { CODE, type PageState } from './state.ts'
import { asString } from './strings.ts'

/** The name of a node keeps its quotes and dashes as typed, and a title does not. */
interface PageName {
  readonly children: Inlines
  readonly kind: 'name' | 'prose'
}

const prose = (children: Inlines): PageName => ({ children, kind: 'prose' })

function pageTitle(state: PageState, name: PageName | undefined): string {
  const { title, language } = state.context.ask(manualFacts, undefined)
  const manual = asString(state, title, 'prose') || translate(language, 'Untitled Document')
  const own = name && asString(state, name.children, name.kind)
  return collapseSpaces(own && own !== manual ? `${own} (${manual})` : manual)
}

/** The paragraphs of a region as plain text. */
const proseOf = perObject((blocks: Blocks): string => {
  const paragraphs = blocks.map((block) => {
    if (block.type === 'paragraph' || block.type === 'preformatted')
      return plainText(block.children, { prose: unicodePunctuation }).trim()
    return block.type === 'quotation' || block.type === 'container' || block.type === 'display'
      ? proseOf(block.children)
      : ''
  })
  return paragraphs.filter(Boolean).join('\n\n')
})

function head({ context, options }: PageState, title: string): Content[] {
  const copying = context.ask(regionBlocks, 'copying')
  const description = context.ask(regionBlocks, 'documentdescription')
  const meta = (name: string, content: string): Content => tag('meta', { name, content })
  // The licences of most manuals want their notice in every copy.
  const notice: Content[] = copying ? [{ type: 'comment', value: proseOf(copying) }] : []
  return [
    tag('meta', { charSet: options.encoding?.name ?? 'utf-8' }),
    ...notice,
    tag('title', {}, [text(title)]),
    meta('description', description ? collapseSpaces(proseOf(description)) : title),
    meta('generator', `texi ${options.version}`),
    meta('viewport', 'width=device-width,initial-scale=1'),
  ]
}

const words = (value: string): Inlines => [{ type: 'text', at: 0, value }]

function pageName({ options }: PageState, page: PageFacts, language: string | undefined): PageName | undefined {
  const { parts, main, mainSection, footnotes, contents, isAbout } = page
  if (isAbout) return prose(words(ABOUT_HEADING))
  if (footnotes) return prose(words(translate(language, 'Footnotes')))
  if (contents) return prose(words(translate(language, CONTENTS_HEADINGS[contents])))
  const section = parts.find((part) => part.section)?.section?.own ?? (options.sectionTitles ? mainSection : undefined)
  if (!section) return main && { children: main.name.children, kind: 'name' }
  return prose(section.prefix ? [...words(`${section.prefix} `), ...section.title] : section.title)
}

function pageContent(state: PageState, { parts, contents, isAbout }: PageFacts): Content[] {
  if (contents) return contentsAt(state, 'separate', contents)
  return isAbout ? renderAbout(state) : renderBody(state, parts)
}

export function renderPage(state: PageState, page: PageFacts): Root {
  const { parts, main, footnotes, contents } = page
  const manual = state.context.ask(manualFacts, undefined)
  const language = manual.language?.replace('_', '-')
  const title = pageTitle(state, manual.isOnePage ? undefined : pageName(state, page, language))
  for (const footnote of footnotes ?? []) state.footnotes.push(footnote)
  if (footnotes || contents) state.settings = { documentlanguage: language }
  const content = pageContent(state, page)
  return state.options.theme.layout(
    {
      title,
      language,
      head: head(state, title),
      content,
      links: navigation(state, main, parts.find((part) => part.section)?.section),
    },
    state,
  )
}

/** Other manuals link to an anchor as if it were a node, so it needs a page that forwards. */
export function renderRedirect(state: PageState, destination: Destination): Root {
  const href = state.href(destination)
  const refresh = tag('meta', { httpEquiv: ['refresh'], content: `0; url=${href}` })
  const [before, after] = around(state.context.ask(manualFacts, undefined).language, 'This is now at {}.')
  const notice = tag('p', {}, [text(before), link(href, renderRepeated(state, destination.name, CODE)), text(after)])
  const page = [
    tag('head', {}, [...head(state, pageTitle(state, { children: destination.name, kind: 'name' })), refresh]),
    tag('body', {}, [notice]),
  ]
  return { type: 'root', children: [{ type: 'doctype' }, tag('html', {}, page)] }
}

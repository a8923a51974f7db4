import type { Element } from 'hast'
import type { Paging } from '../../document/document.ts'
import { translate } from '../../document/words.ts'
import { type Content, element, link, tag, text } from './hast.ts'
import { renderRepeated } from './inlines.ts'
import { manualFacts, type OutlineEntry, wholeOutline } from './questions.ts'
import { type PageState, PROSE } from './state.ts'

export const CONTENTS_ID = 'SEC_Contents'
export const SHORT_CONTENTS_ID = 'SEC_Shortcontents'

function numberedTitle(state: PageState, { prefix, title }: OutlineEntry): Content[] {
  const content = renderRepeated(state, title, PROSE)
  return prefix ? [text(`${prefix} `), ...content] : content
}

function contentsList(
  state: PageState,
  entries: readonly OutlineEntry[],
  short: boolean,
  linksToFull: boolean,
): Element {
  const items = entries.map((entry) => {
    const { contentsId, level } = entry
    const href = short && linksToFull && contentsId ? `#${contentsId}` : state.href(entry.address)
    const title = numberedTitle(state, entry)
    const content: Content[] =
      title.length > 0 && entry.address.id
        ? [tag('a', { id: contentsId && (short ? `s${contentsId}` : contentsId), href }, title)]
        : title
    if (entry.children.length > 0 && (!short || level === 0))
      content.push(contentsList(state, entry.children, short, linksToFull))
    return tag('li', {}, content)
  })
  return element('ul', state.context.ask(manualFacts, undefined).numbersSections ? 'toc-numbered-mark' : '', items)
}

export function renderContents(state: PageState, { full, short }: { full: boolean; short: boolean }): Content[] {
  const outline = state.context.ask(wholeOutline, undefined)
  // Beside parts, the chapters under `@top` are a group without a title.
  const entries = outline.flatMap((entry) => {
    if (entry.command !== 'top') return [entry]
    return outline.length > 1 && entry.children.length > 0 ? [{ ...entry, title: [] }] : entry.children
  })
  const region = (name: string, id: string, heading: string, list: Content): Content =>
    element(
      'div',
      `region-${name}`,
      [element('h2', `${name}-heading`, [text(heading)]), element('div', name, [list])],
      id,
    )
  return [
    ...(short
      ? [
          region(
            'shortcontents',
            SHORT_CONTENTS_ID,
            translate(state.language, 'Short Table of Contents'),
            contentsList(state, entries, true, full),
          ),
        ]
      : []),
    ...(full
      ? [
          region(
            'contents',
            CONTENTS_ID,
            translate(state.language, 'Table of Contents'),
            contentsList(state, entries, false, false),
          ),
        ]
      : []),
  ]
}

/** The tables of contents, if this is the place and the page for them. */
export function contentsAt(
  state: PageState,
  place: Paging['contents'],
  only?: 'contents' | 'shortcontents',
): Content[] {
  const { contents, contentsPlace } = state.context.ask(manualFacts, undefined)
  if (!contents || contentsPlace !== place || (place !== 'inline' && contents.file !== state.file)) return []
  return renderContents(state, only ? { full: only === 'contents', short: only === 'shortcontents' } : contents)
}

/** The list of the sections directly under one, which takes the place of its menu. */
export function renderSubsections(state: PageState, subsections: readonly OutlineEntry[]): Content[] {
  const items = subsections.flatMap(({ address, title }) =>
    title.length > 0 && address.id
      ? [tag('li', {}, [link(state.href(address), renderRepeated(state, title, PROSE))])]
      : [],
  )
  return subsections.length > 0 ? [element('ul', 'mini-toc', items)] : []
}

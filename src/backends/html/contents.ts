import type { Element } from 'hast'
import type { Paging } from '../../document/document.ts'
import { translate } from '../../document/words.ts'
import type { SectionFacts } from '../questions.ts'
import { titleRank } from './blocks.ts'
import { type Content, element, link, tag, text } from './hast.ts'
import { renderRepeated } from './inlines.ts'
import { manualFacts } from './manual-facts.ts'
import { create, createLink } from './markup.ts'
import type { ContentsKind } from './plan.ts'
import { type OutlineEntry, wholeOutline } from './questions.ts'
import { type PageState, PROSE } from './state.ts'

export const CONTENTS_ID = 'SEC_Contents'
export const SHORT_CONTENTS_ID = 'SEC_Shortcontents'

export const CONTENTS_HEADINGS = { contents: 'Table of Contents', shortcontents: 'Short Table of Contents' } as const

export function numberedTitle(state: PageState, { prefix, title }: SectionFacts): Content[] {
  const content = renderRepeated(state, title, PROSE)
  return prefix ? [text(`${prefix} `), ...content] : content
}

function contentsList(
  state: PageState,
  entries: readonly OutlineEntry[],
  short: boolean,
  fullFile: string | undefined,
): Element {
  // A second `@top` is lowered, but stays out of the table.
  const items = entries
    .filter((entry) => !entry.isTop || entry.level === 0)
    .map((entry) => {
      const { contentsId, level } = entry
      const href = state.href(short && fullFile && contentsId ? { file: fullFile, id: contentsId } : entry.address)
      const title = numberedTitle(state, entry)
      const id = contentsId && (short ? `s${contentsId}` : contentsId)
      const content: Content[] =
        title.length > 0 && entry.address.id
          ? [createLink({ kind: 'contentsLink', number: entry.prefix }, href, title, id)]
          : title
      if (entry.children.length > 0 && (!short || level === 0))
        content.push(contentsList(state, entry.children, short, fullFile))
      return tag('li', {}, content)
    })
  return create({ kind: 'contents', isNumbered: state.context.ask(manualFacts, undefined).numbersSections }, items)
}

function renderContents(state: PageState, { full, short }: { full: boolean; short: boolean }): Content[] {
  const { contents } = state.context.ask(manualFacts, undefined)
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
      [element(`h${titleRank(state, 1)}`, `${name}-heading`, [text(heading)]), element('div', name, [list])],
      id,
    )
  return [
    ...(short
      ? [
          region(
            'shortcontents',
            SHORT_CONTENTS_ID,
            translate(state.language, CONTENTS_HEADINGS.shortcontents),
            contentsList(state, entries, true, contents?.full ? contents.file : undefined),
          ),
        ]
      : []),
    ...(full
      ? [
          region(
            'contents',
            CONTENTS_ID,
            translate(state.language, CONTENTS_HEADINGS.contents),
            contentsList(state, entries, false, undefined),
          ),
        ]
      : []),
  ]
}

/** Renders the tables of contents if they belong at this position on this page. */
export function contentsAt(state: PageState, place: Paging['contents'], only?: ContentsKind): Content[] {
  const { contents, contentsPlace } = state.context.ask(manualFacts, undefined)
  if (!contents || contentsPlace !== place) return []
  if (only) return renderContents(state, { full: only === 'contents', short: only === 'shortcontents' })
  if (contents.file !== state.file) return []
  if (place !== 'last') return renderContents(state, contents)
  // At the end of a manual, the full table comes first.
  return [
    ...renderContents(state, { ...contents, short: false }),
    ...renderContents(state, { ...contents, full: false }),
  ]
}

/** The list of the sections directly under one, which takes the place of its menu. */
export function renderSubsections(state: PageState, subsections: readonly OutlineEntry[]): Content[] {
  const items = subsections.flatMap(({ address, title }) =>
    title.length > 0 && address.id
      ? [tag('li', {}, [link(state.href(address), renderRepeated(state, title, PROSE))])]
      : [],
  )
  return subsections.length > 0 ? [create({ kind: 'subsections' }, items)] : []
}

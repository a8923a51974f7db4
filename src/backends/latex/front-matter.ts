import { aboutManual, type Blocks, type Document, type FrontMatter } from '../toolkit.ts'
import { renderBlocks, renderCopying, renderWaitingLabels } from './blocks.ts'
import { renderLine } from './inlines.ts'
import { command, environment } from './markup.ts'
import { phrase } from './references.ts'
import type { BookState } from './state.ts'

export const frontOf = ({ front }: Document): FrontMatter => front

const hasChapters = ({ sections }: Document): boolean => [...sections.values()].some(({ level }) => level > 0)

const wantsShortContents = ({ landmarks }: Document): boolean =>
  landmarks.some(({ element }) => element.type === 'insertion' && element.name === 'shortcontents')

const onTitlePage = (state: BookState, blocks: Blocks = []): string =>
  state.with({ onTitlePage: true }, () => renderBlocks(state, blocks))

/** The manual's own `@titlepage`, or else one made of its title and its notices. */
function renderTitlePages(state: BookState): string {
  const { regions, metadata } = state.context.ask(frontOf, undefined)
  const own = onTitlePage(state, regions.titlepage)
  if (own) return own
  const { titleElements } = state.context.ask(aboutManual, undefined)
  const title = renderLine(state, metadata.shorttitlepage ?? titleElements, { repeated: true })
  const cover = onTitlePage(state, regions.documentinfo) || (title && `${command('texiTitle', title)}\n`)
  const notices = renderBlocks(state, regions.publication ?? []) + renderCopying(state)
  return cover + (notices && `\\texiPage\n\\vspace*{\\fill}\n${notices}`)
}

function renderContents(state: BookState): string {
  if (!state.context.ask(hasChapters, undefined)) return '\\mainmatter\n'
  const short = state.context.ask(wantsShortContents, undefined)
    ? `${command('texiShortContents', phrase(state, 'Short Table of Contents'))}\n`
    : ''
  return `${short}${command('texiContents', phrase(state, 'Table of Contents'))}\n`
}

export function renderFrontMatter(state: BookState): string {
  const pages = renderTitlePages(state) + renderWaitingLabels(state)
  return `\\frontmatter\n${pages && environment('texiTitlePages', pages)}${renderContents(state)}`
}

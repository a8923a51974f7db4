import { aboutManual, type Blocks, type Inlines } from '../toolkit.ts'
import { filled, levelOf, renderBlocks, renderLine } from './blocks.ts'
import { tagged } from './lists.ts'
import { escapeText, request } from './roff.ts'
import type { PageState } from './state.ts'

export interface PageSection {
  readonly title: string
  readonly blocks: Blocks
}

export interface Page {
  /** The name of its file, such as `wget.1`. */
  readonly path: string
  /** The name before the dash of its first line. */
  readonly name: string
  readonly description: Inlines
  readonly sections: readonly PageSection[]
}

/** Footnotes come before these. */
const CLOSING_SECTION = /^(SEE ALSO|AUTHORS?|COPYRIGHT)$/

function renderSection(state: PageState, { title, blocks }: PageSection): string[] {
  const levels = blocks.flatMap((block) =>
    block.type === 'section' || block.type === 'heading' ? state.context.ask(levelOf, block) : [],
  )
  // A chapter's title among sections does not make plain paragraphs of them all.
  state.subheadingLevel = levels.includes(2) ? 2 : levels.reduce((least, level) => Math.min(least, level), 4)
  const lines = renderBlocks(state, blocks)
  return lines.length > 0 ? [request('SH', escapeText(title)), ...lines] : []
}

function renderFootnotes(state: PageState): string[] {
  const lines: string[] = []
  // A footnote may add another.
  for (const [position, blocks] of state.footnotes.entries())
    lines.push(...tagged(state, [`[${position + 1}]`], blocks))
  return lines.length > 0 ? [request('SH', 'FOOTNOTES'), ...lines] : []
}

export function renderPage(state: PageState, { path, name, description, sections }: Page): string {
  const { context, manual } = state
  const dot = path.lastIndexOf('.')
  const date = manual.today.toISOString().slice(0, 10)
  const heads = [path.slice(0, dot).toUpperCase(), path.slice(dot + 1)].map(escapeText)
  const rendered = sections.map((section) => renderSection(state, section))
  const closing = sections.findIndex(({ title }) => CLOSING_SECTION.test(title))
  rendered.splice(closing < 0 ? sections.length : closing, 0, renderFootnotes(state))
  // A heading starts a paragraph itself.
  const body = rendered
    .flat()
    .filter((line, position, all) => line !== '.PP' || !/^\.S[HS] /.test(all[position - 1] ?? ''))
  const { title } = context.ask(aboutManual, undefined)
  return [
    ...(body.includes('.TS') ? [`'\\" t`] : []),
    '.\\" Made by texi from a Texinfo manual. Edit that, and not this file.',
    request('TH', ...heads, date, escapeText(manual.name), escapeText(title)),
    // Hyphenation would make options hard to search for. Newer groff takes the adjustment from the string.
    '.nh',
    '.ad l',
    '.ds AD l',
    request('SH', 'NAME'),
    ...filled(`${escapeText(name)} \\- ${renderLine(state, description) || escapeText(title || name)}`),
    ...body,
    '',
  ].join('\n')
}

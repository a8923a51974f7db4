import {
  type Document,
  type Heading,
  headingLevel,
  type Inlines,
  plainText,
  type Section,
  unicodePunctuation,
} from '../toolkit.ts'
import { pdfString } from './characters.ts'
import { renderLine } from './inlines.ts'
import { command } from './markup.ts'
import { phrase } from './references.ts'
import type { BookState } from './state.ts'

const LEVELS = ['part', 'chapter', 'section', 'subsection', 'subsubsection']

interface SectionFacts {
  readonly command: Section['name']
  readonly level: number
  readonly number: string
}

function factsOf({ sections }: Document, element: Section): SectionFacts {
  const { command = element.name, level = 1, number = '' } = sections.get(element) ?? {}
  return { command, level, number }
}

/** A title as the contents and the running heads show it, and as a bookmark does. */
function listedTitle(state: BookState, title: Inlines): string {
  const shown = renderLine(state, title, { repeated: true })
  const bookmark = plainText(title, { prose: unicodePunctuation }).trim()
  return shown === bookmark ? shown : command('texorpdfstring', shown, pdfString(bookmark))
}

export function beginMainMatter(state: BookState): string {
  if (state.inMainMatter) return ''
  state.inMainMatter = true
  return '\\mainmatter\n'
}

export function renderSection(state: BookState, section: Section): string {
  const { command: name, level, number } = state.context.ask(factsOf, section)
  // The title page has the title of the Top node.
  if (name === 'top') return ''
  if (level <= 1) state.footnotes = 0
  const prefix = name === 'appendix' && number ? phrase(state, 'Appendix {}', number) : number
  const [title, footnotes] = state.holdingFootnotes(() => state.takeLabels() + renderLine(state, section.children))
  const listed = listedTitle(state, section.children)
  const heading =
    level === 0
      ? command('texiPart', title + footnotes, listed)
      : level === 1
        ? command('texiChapter', number, prefix, title, listed) + footnotes
        : command('texiSection', LEVELS[level] ?? 'subsubsection', number, title, listed) + footnotes
  return `\n${beginMainMatter(state)}${heading}\n\n`
}

export function renderHeading(state: BookState, heading: Heading): string {
  const level = state.context.ask(headingLevel, heading)
  const [title, footnotes] = state.holdingFootnotes(() => state.takeLabels() + renderLine(state, heading.children))
  return `${command(level <= 1 ? 'texiMajorHeading' : `${LEVELS[level]}*`, title)}${footnotes}\n\n`
}

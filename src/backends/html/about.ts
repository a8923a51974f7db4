/** The page that `texi2html` made to explain its navigation. Builds install it by name, so it must be there. */
import { formatDate } from '../../document/punctuation.ts'
import { type Content, element, tag, text } from './hast.ts'
import type { PageState } from './state.ts'

export const ABOUT_HEADING = 'About This Document'

const LINKS = {
  Next: 'the section after this one, at the same level',
  Previous: 'the section before this one, at the same level',
  Up: 'the section that holds this one',
  Contents: 'the table of contents',
  Index: 'the first index',
}

export function renderAbout({ options }: PageState): Content[] {
  const origin = `texi ${options.version} made these pages on ${formatDate(options.today)}.`
  const meanings = Object.entries(LINKS).flatMap(([name, place]) => [
    tag('dt', {}, [text(name)]),
    tag('dd', {}, [text(place)]),
  ])
  const content = [
    element('h1', 'about-heading', [text(ABOUT_HEADING)]),
    tag('p', {}, [text(`${origin} The links at the top of a page lead to:`)]),
    tag('dl', {}, meanings),
  ]
  return [element('div', 'element-about', content, 'SEC_About')]
}

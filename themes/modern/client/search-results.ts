import type { Hit, MarkedText } from '../../../src/site/search/hits.ts'
import { rootUrl } from './data.ts'
import { make } from './dom.ts'
import { say } from './phrases.ts'
import { carryMarks } from './search-marks.ts'

const KINDS = { entry: 'Index', heading: 'Section', term: 'Text', text: 'Text', definition: 'Text' } as const

function marked({ text, marks }: MarkedText): (Node | string)[] {
  const pieces: (Node | string)[] = []
  let done = 0
  for (const [start, end] of marks) {
    pieces.push(text.slice(done, start), make('mark', {}, text.slice(start, end)))
    done = end
  }
  return [...pieces, text.slice(done)]
}

export function resultLink(hit: Hit, namesManual: boolean): HTMLAnchorElement {
  const { manual, href, kind, title, category, excerpt, words } = hit
  const heading = make(kind === 'definition' ? 'code' : 'span', { dir: 'auto' }, ...marked(title))
  const place = [namesManual ? manual.title : '', hit.place].filter(Boolean).join(' › ')
  const link = make(
    'a',
    { href: rootUrl() + href, role: 'option', tabindex: '-1' },
    make('span', { class: 'result-title' }, heading, ' ', make('small', {}, category ?? say(KINDS[kind]))),
    excerpt.text && make('span', { class: 'result-text', dir: 'auto' }, ...marked(excerpt)),
    place && make('span', { class: 'result-place' }, place),
  )
  link.addEventListener('click', ({ ctrlKey, metaKey, shiftKey }) => {
    if (!(ctrlKey || metaKey || shiftKey)) carryMarks(link, words)
  })
  return link
}

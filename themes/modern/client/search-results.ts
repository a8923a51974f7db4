import { excerpt, type Hit, wordsOf } from '../../../src/site/search/search.ts'
import { fold } from '../../../src/site/search/search-index.ts'
import { rootUrl } from './data.ts'
import { make } from './dom.ts'

const KINDS = { entry: 'Index', heading: 'Section', passage: 'Text', definition: '' }

/** Some text, with the words of the phrase marked. */
function marked(text: string, phrase: string): (Node | string)[] {
  const words = [phrase, ...wordsOf(phrase)].map((word) =>
    word.replace(/[^\w\s]/g, (sign) => (sign < '\x7f' ? `\\${sign}` : sign)),
  )
  const pieces: (Node | string)[] = []
  let end = 0
  for (const { 0: word, index } of fold(text).matchAll(new RegExp(words.join('|'), 'g'))) {
    pieces.push(text.slice(end, index), make('mark', {}, text.slice(index, index + word.length)))
    end = index + word.length
  }
  return [...pieces, text.slice(end)]
}

export function resultLink({ found, searchIndex, href }: Hit, phrase: string, namesManual: boolean): HTMLAnchorElement {
  const { kind, title, page, definition } = found
  const [, , category, signature = '', summary = ''] = definition ?? []
  const heading = definition
    ? make('code', {}, ...marked(signature, phrase))
    : make('span', {}, ...marked(title, phrase))
  const details = kind === 'passage' ? marked(excerpt(found, phrase), phrase) : summary ? [summary] : []
  const place = [namesManual ? searchIndex.title : '', page.title === title ? '' : page.title]
    .filter(Boolean)
    .join(' › ')
  return make(
    'a',
    { href: rootUrl() + href, role: 'option', tabindex: '-1' },
    make('span', { class: 'result-title' }, heading, ' ', make('small', {}, category ?? KINDS[kind])),
    details.length > 0 ? make('span', { class: 'result-text' }, ...details) : '',
    place && make('span', { class: 'result-place' }, place),
  )
}

import { describe, expect, test } from 'vitest'
import { chapter, manual } from '../project.js'
import { builtSite } from './sample.js'

const DEFINITIONS = ['set', '1+', 'display', 'mapcar', 'buffer-list', 'line-height', 'foo', 'sample-one']
  .map((name) => `@defun ${name} argument\nIt does something.\n@end defun\n`)
  .join('')
const PARAMETERS = '@table @code\n@item buffer-list\nThe buffers of a frame.\n@end table'

/** Each is a page of its own: its text, and the names that are links in it. */
const PAGES = [
  ['Use @code{mapcar} or @code{line-height}.', 'mapcar line-height'],
  ['The widget type @code{set} shows a list of check boxes.', ''],
  ['Try @code{set}, @code{1+} or @code{display}.', ''],
  ['The function @code{set} stores it.', 'set'],
  ['The @code{set} and @code{display}\nfunctions do.', 'set display'],
  ['It calls @code{1+}.  Then @code{display} returns.', '1+ display'],
  ['That is no function.  @code{set} is a type.', ''],
  ['Store it with @code{set} (@pxref{Functions}).', 'set'],
  ['Store it with @code{set} (@pxref{Parameters}).', ''],
  ['The @code{set} method stores it.', ''],
  ['The @code{rx} form @code{1+} repeats.', ''],
  ['Set @code{line-height}.\n\nThe @code{line-height} text property does it.', ''],
  ['The properties @code{face} and @code{line-height} do.', ''],
  ['Call the function @code{1+}.\n@table @code\n@item (1+ @var{rx})\nOnce or more.\n@end table', ''],
  ['Of these, @code{buffer-list} is always there.', ''],
  ['The function @code{buffer-list} has them.', 'buffer-list'],
  ['The function @code{foo} is an example.', ''],
]

const linksIn = (html) =>
  [...html.matchAll(/<a class="def-link"[^>]*><code[^>]*>(.*?)</g)].map(([, name]) => name).join(' ')
const source = (name, texts) =>
  manual(
    name,
    chapter('Functions', DEFINITIONS) +
      chapter('Parameters', PARAMETERS) +
      texts.map((text, number) => chapter(`Page ${number}`, text)).join(''),
  )

describe('a name in code', () => {
  test('is linked if it is distinctive or on evidence, and never where the page gives it another meaning', () => {
    const { page } = builtSite(
      {
        'a.texi': source(
          'a',
          PAGES.map(([text]) => text),
        ),
      },
      {},
      '-f',
      'html',
    )
    expect(PAGES.map(([text], number) => [text, linksIn(page(`a/Page-${number}.html`))])).toEqual(PAGES)
  })

  test('has its category as evidence in any language', () => {
    const text = 'Die Funktion @code{set}, aber nicht @code{display}.'
    const german = source('a', [text]).replace('@node Top', '@documentlanguage de\n@node Top')
    expect(linksIn(builtSite({ 'a.texi': german }, {}, '-f', 'html').page('a/Page-0.html'))).toBe('set')
  })

  test('can be excluded, and linking turned off, for the site or for one manual', () => {
    const names = ['a', 'b', 'c']
    const text = '@code{mapcar} @code{line-height} @code{sample-one}'
    const files = Object.fromEntries(names.map((name) => [`${name}.texi`, source(name, [text])]))
    const manuals = { b: { autoLinks: true }, c: { autoLinks: true, autoLinksExclude: ['mapcar'] } }
    const { page } = builtSite(files, { autoLinks: false, autoLinksExclude: ['sample-*', '*'], manuals }, '-f', 'html')
    expect(names.map((name) => linksIn(page(`${name}/Page-0.html`)))).toEqual(['', 'mapcar line-height', 'line-height'])
  })
})

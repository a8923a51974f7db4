import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { chapter, lacking, manual, onPath, project } from '../project.js'

const BODY = String.raw`The spread is
@tex
$$ s = \sqrt{v} $$
@end tex
@ifinfo
s = sqrt (v)
@end ifinfo
and no more. This @value{KIND} is short.

@float Figure,fig
@iftex
A drawing for print.
@end iftex
@ifinfo
[kettle]
@end ifinfo
@caption{The kettle.}
@end float

@iftex
Only for the book.
@end iftex`
const FLAGS = [
  ['tex', 'book'],
  ['info', 'file'],
  ['html', 'page'],
].map(([format, kind]) => `@if${format}\n@set KIND ${kind}\n@end if${format}\n`)

function built(formats, config = {}) {
  const made = project({
    'm.texi': FLAGS.join('') + manual('m', chapter('A', BODY)),
    'texi.config.json': JSON.stringify(config),
  })
  expect(made.texi(['build', '--strict', '-f', formats])).toMatchObject({ status: 0, stderr: '' })
  return made
}

test('the site, EPUB and Markdown have the formula and the figure, and Info keeps its own', () => {
  const { read, path } = built('html,epub,markdown,info')
  const epub = Object.values(unzipSync(readFileSync(path('build/epub/m.epub')))).map((bytes) => strFromU8(bytes))
  for (const page of [read('build/html/m/A.html'), epub.find((text) => text.includes('The spread'))]) {
    expect(page).toMatch(/The spread is.*<math.*<msqrt>.*and no more\. This page is short.*A drawing for print/s)
    expect(page).not.toMatch(/sqrt \(v\)|\[kettle]|Only for/)
  }
  expect(read('build/markdown/m/A.md')).toMatch(/The spread is.*s = \\sqrt\{v}.*and no more.*A drawing for print/s)
  expect(read('build/info/m.info')).toMatch(/The spread is s = sqrt \(v\) and no more.*\[kettle]/s)
})

test.skipIf(lacking(onPath('pdftotext')))('the PDF is the book', () => {
  const text = execFileSync('pdftotext', [built('pdf').path('build/pdf/m.pdf'), '-'], { encoding: 'utf8' })
  expect(text).toMatch(/The spread is.*√.*and no more\. This book is short.*A drawing for print.*Only for the book/s)
  expect(text).not.toMatch(/sqrt|\[kettle]/)
})

test.each([{ fallbacks: false }, { manuals: { m: { fallbacks: false } } }, { theme: 'classic' }])(
  'with %j, HTML has what GNU Texinfo’s has',
  (config) => expect(built('html', config).read('build/html/m/A.html')).not.toMatch(/<math|A drawing/),
)

test('a link in a formula or in the words around it is not made under --safe', () => {
  const body = String.raw`@tex
$x$ \url{javascript:alert(1)}
@end tex
@tex
$\href{javascript:alert(1)}{x}$
@end tex`
  const made = project({ 'm.texi': manual('m', chapter('A', body.replace('\n@tex', '\nText.\n@tex'))) })
  made.texi(['build', '--safe', '-f', 'html'])
  expect(made.read('build/html/m/A.html')).toContain('<math')
  expect(made.read('build/html/m/A.html')).not.toContain('href="javascript')
})

test('on the site, a drawing has the size that it has in print', () => {
  const body = '@image{cup,4cm,,,.svg}\n@image{cup,,38mm,,.svg}\n@image{cup,4cm;color:red,,,.svg}'
  const made = project({
    'm.texi': manual('m', chapter('A', body)),
    'cup.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  })
  made.texi(['build', '-f', 'html'])
  const styles = [...made.read('build/html/m/A.html').matchAll(/<img class="image"[^>]*?(?: style="(.*?)")?>/g)]
  expect(styles.map(([, style]) => style)).toEqual(['width: 4cm', 'max-height: 38mm', undefined])
})

test('Texinfo’s commands in a formula keep their scripts and their braces', () => {
  const body = String.raw`@math{N^@w{1.5} + a@sub{ij} + \sqrt@var{ab} + @var{c}} @math{@{@code{a_b}, 5%@}} @math{\@{x\@}}`
  const made = project({ 'm.texi': manual('m', chapter('A', body)) })
  made.texi(['build', '-f', 'html,markdown'])
  expect(made.read('build/markdown/m/A.md')).toContain(String.raw`N^{1.5} + a_{ij} + \sqrt{ab} + c`)
  expect(made.read('build/markdown/m/A.md')).toContain(String.raw`\{\texttt{a\_b}, 5\%\}`)
  expect(made.read('build/markdown/m/A.md')).toContain('`\\{x\\}`')
  expect(made.read('build/html/m/A.html')).toMatch(/>1\.5<\/mn><\/msup>.*<msub>.*<msqrt>/)
})

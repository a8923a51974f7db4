import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { chapter, lacking, manual, onPath, project } from '../project.js'
import { built, builtFromCorpus, hasCorpus, judged, sample } from './sample.js'

const EPUBCHECK = onPath('epubcheck')

function check(path) {
  // Debian's command is the jar itself, which only some kernels can start.
  const isJar = readFileSync(EPUBCHECK).toString('latin1', 0, 2) === 'PK'
  const [command, ...args] = isJar ? ['java', '-XX:TieredStopAtLevel=1', '-jar', EPUBCHECK] : [EPUBCHECK]
  const { stdout, stderr } = spawnSync(command, [...args, path], { encoding: 'utf8' })
  expect(stdout + stderr).toContain('0 fatals / 0 errors')
}

const filesOf = (path) => {
  const files = unzipSync(readFileSync(path))
  return (name) => strFromU8(files[`EPUB/${name}`])
}

test('an EPUB has a cover with its title, unless the configuration names one', () => {
  const made = built(sample(), ['-f', 'epub'])
  const read = filesOf(made.path('build/epub/tea.epub'))
  expect(read('package.opf')).toContain('href="texi/cover.svg" media-type="image/svg+xml" properties="cover-image"')
  expect(read('texi/cover.svg')).toMatch(/>Tea &#38;<.*>Biscuits<.*>A. Brewer</s)
  made.write('front.PNG', 'picture')
  made.write('texi.config.json', '{ "epub": { "cover": "front.PNG" } }')
  expect(made.texi(['build', '-f', 'epub']).stderr).toBe('')
  expect(filesOf(made.path('build/epub/tea.epub'))('texi/cover.png')).toBe('picture')
  made.remove('front.PNG')
  expect(made.texi(['build', '-f', 'epub']).stderr).toContain("cannot use 'front.PNG' as the cover")
})

test('an EPUB in Hebrew runs from right to left, but for its code', () => {
  const source = manual('a', chapter('One', 'מים @code{boil}\n@example\nmain();\n@end example'))
  const made = project({ 'a.texi': source.replace('@node Top', '@documentlanguage he\n$&') })
  made.texi(['build', '-f', 'epub'])
  const read = filesOf(made.path('build/epub/a.epub'))
  expect(read('package.opf')).toContain('<spine page-progression-direction="rtl">')
  expect(read('text-2.xhtml')).toMatch(/<html [^>]* dir="rtl">.*<code [^>]*dir="ltr">boil.*<pre [^>]*dir="ltr">main/s)
  expect(read('style.css')).toContain('.example, .display { margin-right:')
})

test('an EPUB has a file for each chapter, with its images, math and navigation', () => {
  const files = unzipSync(readFileSync(built(sample(), ['-f', 'epub']).path('build/epub/tea.epub')))
  const read = (name) => strFromU8(files[`EPUB/${name}`])
  expect(Object.keys(files)[0]).toBe('mimetype')
  expect(read('package.opf')).toMatch(/<dc:creator>A. Brewer<.*href="dot.svg" media-type="image\/svg\+xml"/s)
  expect(read('nav.xhtml')).toContain('<a href="text-2.xhtml#Brewing">1 Brewing</a>')
  expect(read('text-2.xhtml')).toContain('href="text-3.xhtml#Steeping"')
  expect(read('text-2.xhtml')).toContain('&lt;e&gt; &amp;amp;')
  expect(read('text-2.xhtml')).not.toMatch(/javascript|Raw/)
  expect(read('text-3.xhtml')).toMatch(/<mi>α<\/mi>.*<mfrac>/s)
})

test.skipIf(lacking(EPUBCHECK))('epubcheck finds no error in a little of everything', { timeout: 120_000 }, () => {
  const files = sample('@documentlanguage he')
  const hard = String.raw`@math{\boxed{c} \hbox{if} \overline{x} \mathop{\rm fl} \mathrel{ab}} @uref{https://x.org/?a[]=1#b#c} @uref{https://x.org/100%}
@image{https://x.org/badge.svg}
`
  files['tea.texi'] = files['tea.texi'].replace('@node Index', () => `${hard}@node Index`)
  check(built(files, ['-f', 'epub']).path('build/epub/tea.epub'))
})

test.skipIf(lacking(EPUBCHECK && hasCorpus)).each(judged('R-intro', 'cl', 'eintr'))(
  'epubcheck finds no error in %s',
  { tags: 'corpus', timeout: 300_000 },
  (name) => check(builtFromCorpus(name, 'epub').path(`build/epub/${name}.epub`)),
)

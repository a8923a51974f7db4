import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { lacking, onPath } from '../project.js'
import { built, builtFromCorpus, hasCorpus, judged, sample } from './sample.js'

const EPUBCHECK = onPath('epubcheck')

function check(path) {
  // Debian's command is the jar itself, which only some kernels can start.
  const isJar = readFileSync(EPUBCHECK).toString('latin1', 0, 2) === 'PK'
  const [command, ...args] = isJar ? ['java', '-XX:TieredStopAtLevel=1', '-jar', EPUBCHECK] : [EPUBCHECK]
  const { stdout, stderr } = spawnSync(command, [...args, path], { encoding: 'utf8' })
  expect(stdout + stderr).toContain('0 fatals / 0 errors')
}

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
  check(built(sample(), ['-f', 'epub']).path('build/epub/tea.epub'))
})

test.skipIf(lacking(EPUBCHECK && hasCorpus)).each(judged('R-intro', 'cl', 'eintr'))(
  'epubcheck finds no error in %s',
  { timeout: 300_000 },
  (name) => check(builtFromCorpus(name, 'epub').path(`build/epub/${name}.epub`)),
)

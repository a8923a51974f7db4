import { expect, test } from 'vitest'
import { makeinfoIn } from './makeinfo.js'

const referringTo = (...names) => `@node Top\n@top T\n${names.map((name) => `@ref{N,,,${name}}\n`).join('')}`
const linksIn = (page) => [...page.matchAll(/<a (?=[^>]*data-manual)[^>]*href="([^"]*)"/g)].map(([, href]) => href)
const GNU = 'https://www.gnu.org/software'

test.each([
  ['--split=node', 'tar', `${GNU}/tar/manual/html_node/N.html#N`],
  ['--split=chapter', 'tar', `${GNU}/tar/manual/html_chapter/N.html#N`],
  ['--split=chapter', 'auctex', `${GNU}/auctex/manual/auctex/N.html#N`],
  ['--no-split', 'tar', `${GNU}/tar/manual/tar.html#N`],
  ['--split=node', 'R-intro', 'https://CRAN.R-project.org/doc/manuals/R-intro.html#N'],
])('under %s, a link to %s leads to %s', (split, name, address) => {
  const self = makeinfoIn({ 'a.texi': referringTo(name) })
  expect(self.run(['--html', split, '-o', 'h', 'a.texi']).stderr).toBe('')
  expect(linksIn(self.read(split === '--no-split' ? 'h' : 'h/index.html'))).toEqual([address])
})

const PLACES = {
  'htmlxref.d/more.cnf': 'one node https://one.example/',
  'doc/htmlxref.d/more.cnf': 'two node https://two.example/\none node https://loses.example/',
  '.texinfo/htmlxref.d/more.cnf': 'three node https://three.example/',
  '.config/texinfo/htmlxref.cnf': 'tar node https://tar.example/',
  'doc/a.texi': referringTo('one', 'two', 'three', 'tar'),
}
const FOUND = ['one', 'two', 'three', 'tar'].map((name) => `https://${name}.example/N.html#N`)

test('makeinfo reads addresses from every place', () => {
  const self = makeinfoIn(PLACES)
  self.run(['--html', '-o', 'h', 'doc/a.texi'])
  expect(linksIn(self.read('h/index.html'))).toEqual(FOUND)
})

test('so does a build, which notices a new file', () => {
  const self = makeinfoIn(PLACES)
  const build = () => {
    self.texi(['build', '-f', 'html', 'doc/a.texi'], { env: { XDG_CONFIG_HOME: self.path('.config') } })
    return linksIn(self.read('build/html/a/index.html'))
  }
  expect(build()).toEqual(FOUND)
  self.write('htmlxref.d/first.cnf', 'one node https://new.example/')
  expect(build()[0]).toBe('https://new.example/N.html#N')
})

test('a manual without an address gets one warning, unless CHECK_HTMLXREF is off', () => {
  const self = makeinfoIn({ 'a.texi': referringTo('far', 'far') })
  expect(self.run(['--html', 'a.texi']).stderr).toMatch(/^a.texi:3:.* 'far' has no known address[^\n]*\n$/)
  expect(self.run(['--html', '-cCHECK_HTMLXREF=0', 'a.texi']).stderr).toBe('')
})

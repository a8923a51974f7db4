import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { readDataScript } from '../../src/site/search/data.ts'
import { inKeyNotation } from '../../src/site/search/keys.ts'
import { FIELDS, PostingsWriter, packOccurrence, readPostings } from '../../src/site/search/postings.ts'
import { manualsFor } from '../../src/site/search/translations.ts'
import { WordTable } from '../../src/site/search/word-table.ts'
import { wordsIn } from '../../src/site/search/words.ts'
import { CLI, chapter, eventually, manual, project, snapshot } from '../project.js'
import { builtSite } from './sample.js'
import { openSearch } from './searching.js'

const SEEDED = { seed: 17, numRuns: 100 }

test.each([
  ['Call file-exists-p.', 'Call file-exists-p file exists p'],
  ['getByName, HTTP_PROXY', 'getByName get By Name HTTP_PROXY HTTP PROXY'],
  ['--no-split, a trailing- dash', 'no-split no split a trailing dash'],
  ['don’t open l’éditeur', 'don’t open l éditeur'],
  ['お湯を Emacs', 'お湯 湯を を Emacs'],
  ['x𝒜y utf8', 'x𝒜y utf8'],
])('the words of %s', (text, words) => {
  expect(wordsIn(text).map((word) => word.text)).toEqual(words.split(' '))
})

test.each([
  ['Ctrl-x Ctrl-f', 'C-x C-f'],
  ['ctrl+s', 'C-s'],
  ['Ctrl + X', 'C-x'],
  ['control x b', 'C-x b'],
  ['Alt-x', 'M-x'],
  ['alt+ctrl+f', 'C-M-f'],
  ['Ctrl+Shift+Backspace', 'C-S-DEL'],
  ['ctrl-space', 'C-SPC'],
  ['ctrl+-', 'C--'],
  ['what does Ctrl-g do', 'what does C-g do'],
  ['C-x C-F', 'C-x C-F'],
  ['control-flow', 'control-flow'],
  ['control structures', 'control structures'],
])('%s is read as %s', (typed, keys) => expect(inKeyNotation(typed)).toBe(keys))

test('postings are read as they were written', () => {
  const occurrence = fc.record({ node: fc.nat(5000), position: fc.nat(2_000_000), field: fc.nat(FIELDS.length - 1) })
  const roundTrip = (unsorted) => {
    const all = unsorted.toSorted((one, other) => one.node - other.node || one.position - other.position)
    const nodes = Int32Array.from(all, ({ node }) => node)
    const packed = Int32Array.from(all, ({ position, field }) => packOccurrence(position, field, 8, 7))
    const read = [...readPostings(new PostingsWriter().write(nodes, packed, 0, all.length))].flatMap(([node, found]) =>
      found.map(({ position, field }) => ({ node, position, field: FIELDS.indexOf(field) })),
    )
    expect(read).toEqual(all)
  }
  fc.assert(fc.property(fc.array(occurrence), roundTrip), SEEDED)
})

test('the table of words keeps every word as it grows', () => {
  const table = new WordTable()
  const codesOf = (number) => Uint16Array.from(`(${number.toString(36)})`, (character) => character.charCodeAt(0))
  const words = Array.from({ length: 5000 }, (_, number) => codesOf(number))
  for (const [number, codes] of words.entries()) if (number % 2) table.add(codes, 1, codes.length - 1, number)
  expect(words.map((codes) => table.get(codes, 1, codes.length - 1))).toEqual(words.map((_, at) => (at % 2 ? at : -1)))
})

const KITCHEN = `@menu
* Taps::     Plumbing for beginners.
* Heating::
* Scale::
* Storing::
* Keys::
@end menu

${chapter('Taps', 'A tap gives water.  Both heating and heated pipes are common.  @xref{Storing}, for where to hoard it.')}
${chapter(
  'Heating',
  `@cindex warmth
@cindex name of the user
The element heats the water.  Its configuration is in the user name file.
@defvar hot-plate
It is round.
@end defvar
@defun water-hot-p
Tell whether it is ready.
@end defun
@defun water-hot-enough-p
@defunx water-hottish-p
Tell whether it will do.
@end defun`,
)}
${chapter('Scale', 'Limescale is why @code{water-hot-p} says no, and @code{water-hot-p} again.  お湯を沸かします。')}
${chapter('Storing', 'Use a flask.  を沸、沸か、を沸、沸か。  Write its filename on the café’s label.')}
${chapter(
  'Keys',
  `@table @kbd
@item C-x C-F
Shout.
@kindex C-x C-f
@item C-x C-f
Fill.
@item Ctrl-d
Drain.
@item $<
The first cup.
@end table`,
)}`

describe('a search', () => {
  let folder, kitchen
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'texi-'))
    writeFileSync(join(folder, 'kitchen.texi'), manual('kitchen', KITCHEN))
    writeFileSync(join(folder, 'bau.texi'), manual('bau', `@documentlanguage de\n${chapter('Dach', 'Häuser.')}`))
    execFileSync(process.execPath, [CLI, 'build', '-f', 'html'], { cwd: folder, stdio: 'pipe' })
    kitchen = await openSearch(join(folder, 'build/html'), ['kitchen'])
  })
  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  test.each([
    ['a definition before its uses', 'water-hot-p', 'Heating.html#index-water_002dhot_002dp'],
    ['a name being typed', 'water-hot-en', 'Heating.html#index-water_002dhot_002denough_002dp'],
    ['the parts of a name', 'is the water hot enough', 'Heating.html#index-water_002dhot_002denough_002dp'],
    ['a title before a text, by its stem', 'heated', 'Heating.html'],
    ['words of which some are nowhere', 'how do I buy a flask', 'Storing.html#Storing-1'],
    ['an index entry', 'warmth', 'Heating.html#index-warmth'],
    ['a description in a menu', 'plumbing', 'Taps.html#Taps-1'],
    ['the start of a word', 'config', 'Heating.html#Heating-1'],
    ['two words typed as one', 'username', 'Heating.html#index-name-of-the-user'],
    ['one word typed as two', 'file name label', 'Storing.html#Storing-1'],
    ['a word without its accent', 'cafe', 'Storing.html#Storing-1'],
    ['a key as people write it', 'ctrl+x ctrl+f', 'Keys.html#index-C_002dx-C_002df'],
    ['Japanese', 'を沸か', 'Scale.html#Scale-1'],
    ['one Japanese character', '湯', 'Scale.html#Scale-1'],
  ])('finds %s', async (_, query, href) => expect((await kitchen.hrefs(query))[0]).toBe(`kitchen/${href}`))

  test.each([
    ['C-x C-F', 'Shout.'],
    ['C-x C-f', 'Fill.'],
    ['Ctrl-d', 'Drain.'],
    ['what is $<', 'The first cup.'],
    ['water-hot-enough-p', 'Tell whether it will do.'],
  ])('for %s shows what the manual says of it', async (query, text) => {
    expect((await kitchen.hits(query))[0].excerpt.text).toBe(text)
  })

  test('finds a node by what a reference says of it', async () => {
    expect(await kitchen.hrefs('hoard')).toContain('kitchen/Storing.html#Storing-1')
  })

  test('lists each definition of a page that has the typed part of a name', async () => {
    const titles = (await kitchen.hits('water-hot')).map(({ title }) => title.text)
    expect(titles.slice(0, 3).sort()).toEqual(['water-hot-enough-p', 'water-hot-p', 'water-hottish-p'])
  })

  test.each([
    ['water-hto-p', 'water-hot-p'],
    ['awter-hot-p', 'water-hot-p'],
    ['ot-plate', 'hot-plate'],
    ['wamrth of water', 'warmth of water'],
  ])('corrects %s', async (query, phrase) => {
    expect(await kitchen.results(query)).toMatchObject({ phrase, isCorrected: true })
  })

  test.each(['zebra', '', '   ', '((', '\\', '__proto__', 'constructor'])('finds nothing for "%s"', async (query) => {
    expect(await kitchen.hits(query)).toEqual([])
  })

  test('marks each form of the words, and hands them to the page', async () => {
    const { excerpt, words } = (await kitchen.hits('heats pipe')).find(({ href }) => href.includes('Taps'))
    expect(excerpt.marks.map((range) => excerpt.text.slice(...range))).toEqual(['heating', 'heated', 'pipes'])
    expect(words).toEqual(['heating', 'heated', 'pipes'])
    expect((await kitchen.hits('water-hot-p'))[0].words).toEqual(['water-hot-p'])
  })

  test("stems each manual's words in its own language", async () => {
    const all = await openSearch(join(folder, 'build/html'))
    expect(await all.hits('des Hauses')).toMatchObject([{ href: 'bau/Dach.html#Dach-1', words: ['häuser'] }])
  })
})

const NAMES = ['ash', 'beech', 'cedar', 'damson', 'elder']
const trees = () =>
  Object.fromEntries(NAMES.map((name) => [`${name}.texi`, manual(name, chapter('Bark', `The ${name}wood has bark.`))]))

test('a search of many manuals reads one merged index, which follows a build of one of them', async () => {
  const self = builtSite(trees(), {}, '-f', 'html')
  const site = () => openSearch(self.path('build/html'))
  const first = await site()
  expect(await first.hrefs('bark')).toEqual(NAMES.map((name) => `${name}/Bark.html`))
  expect([...first.loaded.keys()].filter((path) => /search.(terms|index)/.test(path))).toEqual([])

  self.write('cedar.texi', manual('cedar', chapter('Cones', 'They hold resin.')))
  expect(self.texi(['build', '-f', 'html', 'cedar.texi']).status).toBe(0)
  expect(await (await site()).hrefs('resin')).toEqual(['cedar/Cones.html#Cones-1'])
  self.texi(['build', '-f', 'html', '--out', 'fresh'])
  expect(snapshot(self.path('build/html'))).toEqual(snapshot(self.path('fresh/html')))
})

test('after edits, texi watch and texi serve have the index of a fresh build', async () => {
  const self = project(trees())
  await self.start(['watch', '-f', 'html'], /Watching/)
  const serving = await self.start(['serve', '--port', '0'], /Serving at/)
  const served = async (path) => (await fetch(/http\S+/.exec(serving.stdout)[0] + path)).text()
  for (const word of ['zebra', 'aardvark']) {
    self.write('ash.texi', manual('ash', chapter('Leaf', `An ${word} eats it.`) + chapter('Bark', 'It has bark.')))
    await eventually(() => expect(self.read('build/html/_texi/search/all-terms-0.js')).toContain(word))
    await eventually(async () => expect(await served('_texi/search/all-terms-0.js')).toContain(word))
  }
  self.texi(['build', '-f', 'html', '--out', 'fresh'])
  const fresh = snapshot(self.path('fresh/html'))
  await eventually(() => expect(snapshot(self.path('build/html'))).toEqual(fresh))
  for (const path of Object.keys(fresh).filter((each) => each.includes('search/')))
    expect(await served(path), path).toBe(self.read(`fresh/html/${path}`))
})

test("a search of all manuals takes each in the reader's language, where there is such a translation", async () => {
  const pot = (language, text) => manual('pot', `@documentlanguage ${language}\n${chapter('Lid', text)}`)
  const self = builtSite({
    'doc/pot.texi': pot('en', 'Enamel.'),
    'doc/de/pot.texi': pot('de', 'Email.'),
    'doc/pt_BR/pot.texi': pot('pt_BR', 'Esmalte.'),
    'doc/pan.texi': manual('pan'),
  })
  const manuals = readDataScript(self.page('_texi/manuals.js')).manuals
  const folders = (current, language) => manualsFor(manuals, current, language).map(({ folder }) => folder)
  expect(folders('pot.de/', 'de')).toEqual(['pot.de/', 'pan/'])
  expect(folders('pan/', 'en')).toEqual(['pan/', 'pot/'])
  expect(folders('', 'pt')).toEqual(['pan/', 'pot.pt_BR/'])
  expect(folders('', 'fr')).toEqual(['pan/', 'pot/'])
})

test('a link is found by the words that the page shows for it', async () => {
  const { path } = builtSite(
    { 'a.texi': manual('pot', chapter('Lid', 'Ask @uref{https://a.example, the potter}.')) },
    {},
  )
  const [hit] = await (await openSearch(path('build/html'))).hits('potter')
  expect(hit.excerpt.text).toBe('Ask the potter.')
})

// `texi diff` reads a revision as a checkout of it would be read.
import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { chapter, manual } from '../project.js'
import { repository } from './repository.js'

const UNCHANGED = { status: 0, stdout: 'Readers will see no change.\n', stderr: '' }
const GATE = ['--fail-on', 'broken-links']

test.each([
  ['a link to a folder', 'parts/tea.texi', { 'doc/parts': '../common/deep' }],
  ['a chain of links', 'parts/deep/tea.texi', { 'doc/parts': '../other', other: 'common/' }],
  ['a link to a file behind a link', 'tea.texi', { 'doc/tea.texi': 'parts/tea.texi', 'doc/parts': '../common/deep' }],
  ['.. after a link', 'parts/../deep/tea.texi', { 'doc/parts': '../common/deep' }],
])('it follows %s', (_, include, links) => {
  const { texi, write } = repository(
    { 'doc/pot.texi': manual('pot', `@include ${include}`), 'common/deep/tea.texi': chapter('Tea', 'Hot.') },
    links,
  )
  expect(texi(['diff', 'main', ...GATE])).toMatchObject(UNCHANGED)
  write('common/deep/tea.texi', chapter('Chai', 'Hot.'))
  expect(texi(['diff', 'main', ...GATE])).toMatchObject({ status: 1, stdout: expect.stringContaining('Tea.html') })
})

test('the folder that is compared may be a link', () => {
  const { texi } = repository({ 'src/pot.texi': manual('pot') }, { doc: 'src' })
  expect(texi(['diff', 'main', 'doc'])).toMatchObject(UNCHANGED)
  expect(texi(['diff', 'main:doc/pot.texi'])).toMatchObject(UNCHANGED)
})

test('committed output is on neither side', () => {
  const { texi } = repository({ 'pot.texi': manual('pot'), 'build/texinfo/pot/pot.texi': manual('pot') })
  texi(['build', '-f', 'texinfo', '-o', 'public'])
  expect(texi(['diff', 'main', ...GATE])).toMatchObject(UNCHANGED)
})

test('a loop of links is a missing file', () => {
  const { texi } = repository({ 'pot.texi': manual('pot', '@include a/tea.texi') }, { a: 'b', b: 'a' })
  expect(texi(['diff', 'main']).stderr).toContain("cannot find the file 'a/tea.texi'")
})

test('it reads a submodule at the commit that the revision names', () => {
  const parts = repository({ 'tea.texi': 'Cold.\n' })
  const { texi, git, write, commit } = repository({ 'pot.texi': manual('pot', '@include parts/tea.texi') })
  git('submodule', 'add', parts.folder, 'parts')
  commit()
  expect(texi(['diff', 'main'])).toMatchObject(UNCHANGED)
  write('parts/tea.texi', 'Hot.\n')
  expect(texi(['diff', 'main']).stdout).toContain('[-Cold-]{+Hot+}.')
})

test('it shows a replaced image, and takes a file for its pointer in Git LFS', () => {
  const oid = createHash('sha256').update('bud').digest('hex')
  const { texi, write } = repository({
    'pot.texi': manual('pot', chapter('Tea', '@image{leaf} @image{bud}')),
    'leaf.png': 'green',
    'bud.png': `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize 3\n`,
  })
  write('leaf.png', 'brown')
  write('bud.png', 'bud')
  expect(JSON.parse(texi(['diff', 'main', '-f', 'json']).stdout).manuals[0].images).toEqual([
    { kind: 'replaced', file: 'leaf.png', node: 'Tea' },
  ])
})

test('it finds the manuals and the includes that a build finds', () => {
  const { texi, write } = repository({
    'texi.config.json': '{ "sources": ["doc", "cup.texi"] }',
    'cup.texi': manual('cup', '@include made.texi\n@include tea.texi'),
    'gen/made.texi': 'Made.\n',
    '.gitignore': 'gen\n',
    'common/tea.texi': chapter('Tea'),
    'doc/jug.texi.in': manual('jug', chapter('Milk', '@PACKAGE_VERSION@')),
    'doc/en/pot.texi': manual('pot', chapter('Lid')),
    'doc/fr/pot.texi': manual('pot', chapter('Couvercle')),
  })
  expect(texi(['diff', 'main', ...GATE])).toMatchObject(UNCHANGED)
  write('common/tea.texi', '')
  write('doc/jug.texi.in', manual('jug'))
  write('doc/fr/pot.texi', manual('pot'))
  const { manuals } = JSON.parse(texi(['diff', 'main', '-f', 'json']).stdout)
  expect(manuals.map(({ name, brokenAddresses }) => `${name}: ${brokenAddresses[0].name}`)).toEqual([
    'cup: Tea',
    'pot.fr: Couvercle',
    'jug: Milk',
  ])
})

test('a translation has the name that a build gives it, wherever its file lies', () => {
  const german = (node) => `@documentlanguage de\n${manual('pot', chapter(node))}`
  const { texi, git, write } = repository({ 'pot.texi': manual('pot', chapter('Lid')), 'a/pot.texi': german('Deckel') })
  git('mv', 'a/pot.texi', 'a/topf.texi')
  expect(texi(['diff', 'main', ...GATE])).toMatchObject(UNCHANGED)
  git('mv', 'a/topf.texi', 'a/pot.texi')
  expect(texi(['diff', 'main', 'a/pot.texi'])).toMatchObject(UNCHANGED)
  write('a/pot.texi', german('Kappe'))
  expect(texi(['diff', 'main']).stdout).toContain("'Deckel.html', '(pot.de)Deckel'")
})

test('the line that keeps an address of a Markdown manual is Markdown', () => {
  const pot = (heading) => `# Pot\n\n## ${heading}\n\nPour it slowly over the leaves.\n`
  const { texi, write } = repository({ 'pot.md': pot('Hot Water'), 'texi.config.json': '{ "sources": ["pot.md"] }' })
  write('pot.md', pot('Pouring'))
  expect(texi(['diff', 'main']).stdout).toContain(`put '<a name="Hot Water"></a>' in 'Pouring'`)
  write('pot.md', pot('Pouring\n\n<a name="Hot Water"></a>'))
  expect(texi(['diff', 'main', ...GATE]).status).toBe(0)
})

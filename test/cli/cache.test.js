import { cpSync, readdirSync, utimesSync } from 'node:fs'
import { expect, test } from 'vitest'
import { chapter, manual, project, snapshot } from '../project.js'

const FILES = {
  'doc/a.texi': manual('pot', `@value{unset}\n\n@include part.texi`),
  'lib/part.texi': chapter('Part', 'Old.'),
}
const BUILD = ['build', '-I', 'lib']

function builtProject(files = FILES) {
  const self = project(files)
  return { ...self, first: self.texi(BUILD) }
}

test('an unchanged manual is skipped, and its warnings are shown again', () => {
  const { texi, first, path } = builtProject()
  utimesSync(path('doc/a.texi'), 1, 1)
  const second = texi(BUILD)
  expect(second.stdout).toContain('unchanged')
  expect(second.stderr).toBe(first.stderr)
  expect(second.stderr).toContain('undefined-flag')
})

test('the cache holds in a copy of the project', () => {
  const copy = project()
  cpSync(builtProject().folder, copy.folder, { recursive: true })
  expect(copy.texi(BUILD).stdout).toContain('unchanged')
})

const damageCache = (damage) => (self) => {
  for (const file of readdirSync(self.path('build/.texi'), { recursive: true })) {
    if (file.endsWith('.entry')) self.write(`build/.texi/${file}`, damage(self.read(`build/.texi/${file}`)))
  }
}

test.each([
  ['an edited include', ({ write }) => write('lib/part.texi', chapter('Part', 'New.')), []],
  [
    'a file that now comes first on the search path',
    ({ write }) => write('doc/part.texi', chapter('Part', 'New.')),
    [],
  ],
  ['a deleted output', ({ remove }) => remove('build/html/pot/Part.html'), []],
  ['a cut output', ({ write }) => write('build/info/pot.info', ''), []],
  ['a cut cache', damageCache((text) => text.slice(0, -9)), []],
  ['an altered cache', damageCache((text) => text.replace('unset', 'upset')), []],
  ['another flag', () => {}, ['-D', 'unset 1']],
  ['another theme', () => {}, ['--theme', 'classic']],
  ['--no-cache', () => {}, ['--no-cache']],
])('%s means a rebuild, equal to a fresh build', (_, change, flags) => {
  const self = builtProject()
  change(self)
  expect(self.texi([...BUILD, ...flags]).stdout).not.toContain('unchanged')
  self.texi([...BUILD, ...flags, '-o', 'fresh'])
  expect(snapshot(self.path('build'))).toEqual(snapshot(self.path('fresh')))
})

test('a new day means a rebuild only for a manual that asks for it', () => {
  const { texi } = builtProject({ 'a.texi': manual('dated', '@today{}'), 'b.texi': manual('timeless') })
  const lines = texi(['build', '-I', 'lib'], { env: { SOURCE_DATE_EPOCH: '0' } }).stdout.split('\n')
  expect(lines.filter((line) => line.includes('unchanged'))).toEqual([expect.stringContaining('timeless')])
})

test('a manual is built again when one that it links to joins the site', () => {
  const { texi, write, read } = builtProject({ 'a.texi': manual('pot', '@xref{Lid,,,cup}.') })
  write('b.texi', manual('cup', chapter('Lid')))
  texi(BUILD)
  expect(read('build/html/pot/index.html')).toContain('href="../cup/Lid.html')
})

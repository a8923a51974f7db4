// What `texi check` reports, how much of it, and in which form.
import { expect, test } from 'vitest'
import { NearNames } from '../../src/check/near-names.ts'
import { chapter, manual, project, trackAll } from '../project.js'

const lines = ({ stderr }) => stderr.split('\n').filter(Boolean)

test('a @direntry that names another file, and one that is malformed', () => {
  const { texi } = project({
    'k.texi': manual('k').replace(
      '@node',
      '@dircategory Kitchen\n@direntry\n* Kettle: (wrong).  Boils.\n* Pot (k)\n@end direntry\n@node',
    ),
  })
  expect(lines(texi(['check', '--reporter', 'gnu']))).toEqual([
    "k.texi:6:1: warning: this entry leads to the Info file 'wrong', but this manual's is 'k' (write (k)) [direntry-file]",
    "k.texi:7:1: warning: this line of @direntry is not a menu entry (write it as '* Title: (k).  Description.') [direntry-form]",
  ])
})

test('repeated index entries are one finding for each file, and one for each macro that makes them', () => {
  const twice = (line) => `${line}\nText.\n\n${line}\nText.\n\n`
  const text = twice('@cindex a') + twice('@cindex b') + twice('@opt{x}')
  const { texi } = project({
    'pot.texi': manual('pot', `@macro opt{o}\n@findex \\o\\\n@end macro\n${chapter('A', text)}${chapter('B', text)}`),
  })
  expect(JSON.parse(texi(['check', '--reporter', 'json']).stdout).map(({ message }) => message)).toEqual([
    "this node has the index entry 'a' twice, and 3 more like it in this file",
    "this node has the index entry 'x' twice, and 1 more like it from @opt",
  ])
  expect(JSON.parse(texi(['check', '--reporter', 'json', '--verbose']).stdout)).toHaveLength(6)
})

test('a baseline passes over old findings wherever they move, and over no new one', () => {
  const old = 'Boil the the water.  @xref{Nope}.'
  const { texi, write, read } = project({
    'doc/pot.texi': manual('pot', chapter('A', old)),
    'doc/cup.texi': manual('cup', 'Fill the the cup.'),
  })
  const check = (...args) => texi(['check', '--strict', '--reporter', 'gnu', ...args])
  expect(check('--update-baseline')).toMatchObject({ status: 0, stderr: '' })
  expect(JSON.parse(read('texi-baseline.json')).findings).toHaveLength(3)
  expect(texi(['check', '--strict', '--baseline', '../texi-baseline.json'], { cwd: 'doc' }).status).toBe(0)

  write('doc/pot.texi', manual('pot', chapter('A', `First.\n\nNow ${old.replace('  ', '\n')}`)))
  expect(check()).toMatchObject({ status: 0, stdout: expect.stringContaining('3 findings passed over') })
  write('doc/pot.texi', manual('pot', chapter('A', 'Warm the the pot.') + chapter('Renamed', old)))
  expect(lines(check())).toEqual(["doc/pot.texi:10:6: warning: the word 'the' comes twice [doubled-word]"])
  expect(lines(check('--no-baseline'))).toHaveLength(4)

  write('doc/pot.texi', manual('pot'))
  expect(check().stdout).toContain('would drop 2')
  check('pot', '--update-baseline')
  expect(JSON.parse(read('texi-baseline.json')).findings).toMatchObject([{ file: 'doc/cup.texi' }])
})

test('a baseline that is missing or is something else is wrong use, and is not overwritten', () => {
  const { texi, read } = project({ 'pot.texi': manual('pot'), 'package.json': '{}' })
  expect(texi(['check', '--baseline', 'none.json']).status).toBe(2)
  expect(texi(['check', '--baseline', 'package.json', '--update-baseline']).status).toBe(2)
  expect(read('package.json')).toBe('{}')
})

test('GitHub and SARIF get paths from the root of the repository, and SARIF its braces doubled', () => {
  const self = project({ 'my doc/pot.texi': manual('pot', '@image{leaf}') })
  trackAll(self)
  const check = (reporter) => self.texi(['check', '--reporter', reporter], { cwd: 'my doc' })
  expect(check('github').stderr).toContain('::warning file=my doc/pot.texi,line=7,')
  expect(JSON.parse(check('sarif').stdout).runs[0].results.find(({ ruleId }) => ruleId === 'image-alt')).toMatchObject({
    message: { text: expect.stringContaining('@image{{FILE,,,TEXT}}') },
    locations: [{ physicalLocation: { artifactLocation: { uri: 'my%20doc/pot.texi' } } }],
  })
})

test('two manuals with one name are checked all the same', () => {
  const { texi } = project({ 'pot.texi': manual('pot', 'Boil the the water.'), 'epub.texi': manual('pot') })
  const codes = JSON.parse(texi(['check', '--reporter', 'json']).stdout).map(({ code }) => code)
  expect(codes).toEqual(['duplicate-manual', 'doubled-word'])
})

test('each of very many slips gets its hint', () => {
  const names = Array.from({ length: 300 }, (_, number) => `${(number * 7919).toString(36)} and ${number * 31}`)
  const near = new NearNames(names)
  const slips = names.map((name, number) => (number % 2 ? `_${name}` : `${name}_`))
  expect(slips.map((slip) => near.hint(slip))).toEqual(names.map((name) => `did you mean '${name}'?`))
})

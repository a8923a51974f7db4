import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { RULE_SEVERITIES } from '../../src/diagnostics/rule-codes.ts'
import { CLI, chapter, lacking, manual, project, ROOT, snapshot } from '../project.js'

const EMACS = join(ROOT, '../shared/corpus/sources/emacs/doc')
const codes = ({ stdout }) => JSON.parse(stdout).map(({ severity, code }) => `${severity} ${code}`)

test('it reports with the build’s reporters, and writes nothing', () => {
  const { texi, folder } = project({ 'pot.texi': manual('pot', 'Boil the the water.\n\n@image{leaf,,,Leaf}') })
  const before = snapshot(folder)
  const { status, stdout, stderr } = texi(['check', '--reporter', 'gnu'])
  expect(stderr).toContain("pot.texi:7:6: warning: the word 'the' comes twice [doubled-word]")
  expect(stderr).toContain('[missing-image]')
  expect(stdout).toContain('--fix would make 1 change')
  expect([status, texi(['check', '--strict']).status]).toEqual([0, 1])
  expect(snapshot(folder)).toEqual(before)
  expect(existsSync(join(folder, 'build'))).toBe(false)
})

test('the configuration sets the level of a rule, which a build does not apply', () => {
  const { texi, write } = project({ 'pot.texi': manual('pot', 'Boil the the @sc{TEA}.') })
  expect(codes(texi(['check', '--reporter', 'json']))).toEqual(['warning doubled-word'])
  write('texi.config.json', JSON.stringify({ messages: { 'doubled-word': 'off', 'sc-capitals': 'error' } }))
  expect(codes(texi(['check', '--reporter', 'json']))).toEqual(['error sc-capitals'])
  expect(codes(texi(['build', '-f', 'text', '--reporter', 'json']))).toEqual([])
})

test('an index entry after the @item of a plain @table is reported only on request', () => {
  const table = (name) => `@${name} @code\n@item a\n@cindex ${name}\nText.\n@end ${name}\n`
  const { texi, write } = project({ 'pot.texi': manual('pot', table('table') + table('vtable')) })
  const lines = () => JSON.parse(texi(['check', '--reporter', 'json']).stdout).map(({ line }) => line)
  expect(lines()).toEqual([14])
  write('texi.config.json', JSON.stringify({ messages: { 'index-after-item': 'warning' } }))
  expect(lines()).toEqual([9, 14])
})

test('one manual is checked in sight of the others', () => {
  const { texi } = project({
    'pot.texi': manual('pot', '@include macros.texi\n@xref{Handel,,, cup}.'),
    'cup.texi': manual('cup', `@include macros.texi\n${chapter('Handle', 'The the @brew{}.')}`),
    'macros.texi': '@macro brew\nbrew\n@end macro\n',
  })
  const result = texi(['check', 'pot.texi', '--reporter', 'json'])
  expect(result.status).toBe(1)
  expect(JSON.parse(result.stdout)).toMatchObject([{ code: 'cross-manual-reference', hint: "did you mean 'Handle'?" }])
})

const book = (declaration, menu, words) =>
  manual(
    'pot',
    `${declaration}\n@menu\n* Tea::\n${menu}@end menu\n${chapter('Tea', `Thé à ${words} pot.`)}${chapter('Café')}`,
  ).trimEnd()

test.each([
  ['UTF-8 with CR LF and a byte-order mark', '', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['mixed line ends', '', (text) => Buffer.from(text.replace(/(texinfo|pot\.)\n/g, '$1\r\n'))],
  ['Latin-1', '@documentencoding ISO-8859-1', (text) => Buffer.from(text, 'latin1')],
  ['undeclared Latin-1', '', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16', '', (text) => iconv.encode(text, 'utf-16be', { addBOM: true })],
])('--fix changes no other byte of %s', (_, declaration, encode) => {
  const { texi, path } = project({ 'pot.texi': encode(book(declaration, '', 'the the')) })
  expect(texi(['check', '--fix']).stdout).toContain('made 2 changes in 1 file')
  expect(readFileSync(path('pot.texi')).toString('latin1')).toBe(
    encode(book(declaration, '* Café::\n', 'the')).toString('latin1'),
  )
})

test('--fix keeps a symbolic link and the mode, and mends a shared file once', () => {
  const { texi, path, read } = project({
    'pot.texi': manual('pot', '@include link.texi'),
    'cup.texi': manual('cup', '@include real/part.texi'),
    'real/part.texi': 'Boil the the water.\n',
  })
  symlinkSync('real/part.texi', path('link.texi'))
  chmodSync(path('real/part.texi'), 0o664)
  expect(texi(['check', '--fix']).status).toBe(0)
  expect(read('real/part.texi')).toBe('Boil the water.\n')
  expect(lstatSync(path('link.texi')).isSymbolicLink()).toBe(true)
  expect(statSync(path('real/part.texi')).mode & 0o777).toBe(0o664)
})

test('--fix keeps hard links, through each of which a manual reads the file', () => {
  const { texi, path, read, list } = project({
    'pot.texi': manual('pot', '@include one.texi'),
    'cup.texi': manual('cup', '@include two.texi'),
    'one.texi': 'Boil the the water.\n',
  })
  linkSync(path('one.texi'), path('two.texi'))
  expect(texi(['check', '--fix'])).toMatchObject({ status: 0, stderr: '' })
  expect(read('two.texi')).toBe('Boil the water.\n')
  expect(statSync(path('two.texi')).ino).toBe(statSync(path('one.texi')).ino)
  expect(list('.')).toEqual(['cup.texi', 'one.texi', 'pot.texi', 'two.texi'])
})

test('--fix of one manual spares a menu that another needs as it is', () => {
  const { texi, read } = project({
    'pot.texi': manual('pot', `@include menu.texi\n${chapter('A')}${chapter('B')}`),
    'cup.texi': manual('cup', `@include menu.texi\n${chapter('A')}`),
    'menu.texi': '@menu\n* A::\n@end menu\n',
  })
  expect(texi(['check', 'pot.texi', '--fix']).stdout).toContain('made 0 changes')
  expect(read('menu.texi')).not.toContain('B')
})

test('--fix takes back what would bring a new message', () => {
  // With the first menu mended, the build would go on to complain of the second, which no fix can reach.
  const hidden =
    '@menu\n@ifclear short\n* Y::\n* X::\n@end ifclear\n@end menu\n@node X\n@section X\n@node Y\n@section Y\n'
  const text = manual('pot', `Boil the the water.\n@menu\n* A::\n* Gone::\n@end menu\n${chapter('A', hidden)}`)
  const { texi, read } = project({ 'pot.texi': text })
  expect(texi(['check', '--fix']).stderr).toContain('[withheld-fix]')
  expect(read('pot.texi')).toBe(text.replace('the the', 'the'))
})

test('--fix --dry-run changes nothing, and prints a patch that does what --fix does', () => {
  const files = {
    'pot.texi': Buffer.from(book('@include thé 2.texi', '', 'the the').replaceAll('\n', '\r\n'), 'latin1'),
    'thé 2.texi': 'Boil the the water.',
  }
  const [patched, fixed] = [project(files), project(files)]
  const before = snapshot(patched.folder)
  const run = spawnSync(process.execPath, [CLI, 'check', '--fix', '--dry-run'], { cwd: patched.folder })
  expect(run.stderr.toString()).toContain('would make 3 changes in 2 files')
  expect(snapshot(patched.folder)).toEqual(before)
  execFileSync('git', ['apply'], { cwd: patched.folder, input: run.stdout, stdio: 'pipe' })
  fixed.texi(['check', '--fix'])
  expect(snapshot(patched.folder)).toEqual(snapshot(fixed.folder))
  expect(patched.read('thé 2.texi')).toBe('Boil the water.')
})

test('--fix refuses a file whose bytes it could not keep', () => {
  const bytes = Buffer.from(manual('pot', '@documentencoding UTF-8\nThé the the pot.'), 'latin1')
  const { texi, path } = project({ 'pot.texi': bytes })
  expect(texi(['check', '--fix'])).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot fix this file') })
  expect(readFileSync(path('pot.texi'))).toEqual(bytes)
})

test.skipIf(lacking(existsSync(EMACS)))(
  '--fix leaves all Emacs’s manuals with no new message, and nothing more to fix',
  { tags: 'corpus', timeout: 240_000 },
  () => {
    const { texi, folder } = project({ 'texi.config.json': '{ "messages": { "index-after-item": "warning" } }' })
    cpSync(EMACS, folder, { recursive: true })
    execFileSync('chmod', ['-R', 'u+w', folder])
    const run = (...args) => texi([...args, '-I', 'emacs', '--reporter', 'gnu'])
    // A check gives the build's messages for every format, without the time that rendering takes.
    const built = ({ stderr }) =>
      [...stderr.matchAll(/^(.*?):\d+:\d+: (.*) \[(.*)\]$/gm)].flatMap(([, file, message, code]) =>
        code in RULE_SEVERITIES ? [] : `${file}: ${message}`,
      )
    const before = built(run('check'))
    expect(run('check', '--fix').stdout).toMatch(/made \d{4} changes/)
    const again = run('check', '--fix')
    expect(again.stdout).toContain('made 0 changes')
    expect(built(again).filter((message) => !before.includes(message))).toEqual([])
    expect(run('build', '-f', 'info').status).toBe(0)
  },
)

test('what a missing include may hold is not reported as missing too', () => {
  const text =
    '@macro leaf\nx\n@end macro\n@menu\n* A::\n* B::\n@end menu\n@node A, B, Top, Top\n@chapter A\n@include b.texi\n@subsection C'
  const { texi } = project({ 'pot.texi': manual('pot', text) })
  expect(codes(texi(['check', '--reporter', 'json']))).toEqual(['error missing-file'])
})

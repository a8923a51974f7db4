import { symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { chapter, eventually, manual, project, trackAll } from '../project.js'

const built = ({ texi, list }, ...args) => {
  const { status, stderr } = texi(['build', '-f', 'text', ...args])
  return { status, stderr, names: list('build/text').map((file) => file.replace('.txt', '')) }
}
const withoutNodes = (text) => `\\input texinfo\n@settitle Garden\n\n${text}\n@bye\n`

test('a file that git tracks is never ignored', () => {
  const self = project({ 'doc/a.texi': manual('a'), 'old/b.texi': manual('b'), '.gitignore': '*.texi\nold/\n' })
  trackAll(self)
  self.write('doc/c.texi', manual('c'))
  self.write('old/d.texinfo', manual('d'))
  expect(built(self)).toEqual({ status: 0, stderr: '', names: ['a', 'b'] })
})

test('a link to a manual is that manual, once', () => {
  const self = project({ 'doc/m.texi': manual('m', '@include part.texi'), 'doc/part.texi': 'Part.\n' })
  symlinkSync('doc/m.texi', self.path('a.texi'))
  for (const args of [[], ['a.texi'], ['a.texi', 'doc']])
    expect(built(self, ...args)).toEqual({ status: 0, stderr: '', names: ['m'] })
})

test('a manual in UTF-16 is found, even without a mark', () => {
  const self = project({ 'm.texi': Buffer.from(manual('m'), 'utf16le') })
  expect(built(self)).toEqual({ status: 0, stderr: '', names: ['m'] })
})

test('the Texinfo that a build wrote is no manual, until it is edited', () => {
  const self = project({ 'm.texi': manual('m') })
  self.texi(['build', '-o', '.', '-f', 'html,texinfo'])
  expect(built(self)).toEqual({ status: 0, stderr: '', names: ['m'] })
  expect(built(self, 'texinfo').status).toBe(0)
  self.write('texinfo/m/m.texi', manual('own'))
  expect(built(self).names).toEqual(['m', 'own'])
})

describe('a manual without nodes', () => {
  const SOURCE = withoutNodes(`@chapter Beds
Dig. @xref{water}, and @ref{Tools}.
@section Examples
@subsection Deep
@anchor{water}
@chapter Water: how, when
@section Examples

@anchor{Tools}
@chapter Tools`)

  test('gets a page for each chapter and section, with the anchors that stand before them', () => {
    const { texi, list, read } = project({ 'garden.texi': SOURCE })
    expect(texi(['build', '--theme', 'classic'])).toMatchObject({ status: 0, stderr: '' })
    expect(list('build/html/garden')).toEqual([
      'Beds.html',
      'Examples-2.html',
      'Examples.html',
      'Tools.html',
      'Water-how-when.html',
      'index.html',
      'water.html',
    ])
    expect(read('build/html/garden/Beds.html')).toMatch(/href="Water-how-when.html#water".*href="Tools.html/s)
    expect(read('build/info/garden.info')).toContain('* Menu:\n\n* Beds::\n* Water how when::\n* Tools::\n')
  })

  test('gets none from makeinfo, and no warning for that from check', () => {
    const { texi, list } = project({ 'garden.texi': SOURCE })
    texi(['makeinfo', '--html', '-o', 'own', 'garden.texi'])
    expect(list('own')).not.toContain('Beds.html')
    expect(texi(['check']).stderr).toBe('')
  })
})

describe('a template', () => {
  test('is a manual or an include, filled from define and the version', () => {
    const self = project({
      'm.texi.in': manual('@PACKAGE@', '@include more.texi\nIn @datadir@, mail@@HOST@@org, @TeX{}@., @ODD@, @g@troff.'),
      'more.texi.in': 'Version @PACKAGE_VERSION@ of @UPDATED@.\n',
      'texi.config.json': '{"version": "2.5", "define": {"datadir": "/usr/share"}}',
    })
    const { status, stderr } = built(self)
    expect(self.read('build/text/m.txt').replace(/\s+/g, ' ')).toContain(
      'Version 2.5 of 13 September 2020. In /usr/share, mail@HOST@org, TeX., @ODD@, @g@troff.',
    )
    expect(status).toBe(0)
    expect(stderr).toContain("more.texi.in: note: in this template, @PACKAGE_VERSION@ is '2.5'")
    expect(stderr).toMatch(/m.texi.in:8:\d+: warning: the placeholder @ODD@ has no value.*-D 'ODD VALUE'/s)
  })

  test('gives way to the file that was made from it', () => {
    const self = project({ 'm.texi.in': manual('m', 'Template.'), 'm.texi': manual('m', 'Made.') })
    expect(built(self)).toEqual({ status: 0, stderr: '', names: ['m'] })
    expect(self.read('build/text/m.txt')).toContain('Made.')
  })

  test('is not rewritten with its values by check --fix', () => {
    const source = manual('m', `@VERSION@\n@menu\n* Gone::\n@end menu\n${chapter('Lid')}`)
    const { texi, read } = project({ 'm.texi.in': source })
    expect(texi(['check', '--fix']).stderr).not.toContain('write-failed')
    expect(read('m.texi.in')).toBe(source)
  })
})

describe('a manual that only the wider rules find', () => {
  const FILES = { 'a.texi': manual('a'), 'b.texi': withoutNodes('@chapter Beds\n@cdoe{x}') }

  test.each([[[]], [['--strict']]])('is skipped with a note if it has errors, under %j', (flags) => {
    expect(built(project(FILES), ...flags)).toEqual({
      status: 0,
      stderr: expect.stringMatching(/^b.texi:5:1: note: b.texi is skipped: unknown command @cdoe \[skipped-manual\]/),
      names: ['a'],
    })
  })

  test('fails no check either', () => {
    expect(project(FILES).texi(['check']).status).toBe(0)
  })

  test('fails if it is named, or if there is no other', () => {
    expect(built(project(FILES), 'b').status).toBe(1)
    expect(built(project({ 'b.texi': FILES['b.texi'] })).status).toBe(1)
  })

  test('is written under --force', () => {
    expect(built(project(FILES), '--force')).toMatchObject({ status: 0, names: ['a', 'b'] })
  })

  test("does not take another's name", () => {
    const self = project({ 'a.texi': manual('a', 'Plain.'), 'x/a.texi.in': manual('a') })
    expect(built(self)).toEqual({ status: 0, stderr: expect.stringContaining("a.texi is named 'a' too"), names: ['a'] })
    expect(self.read('build/text/a.txt')).toContain('Plain.')
  })
})

test('--verbose says of each file why it is or is not a manual', () => {
  const { texi } = project({
    'a.texi': manual('a', '@include part.texi'),
    'part.texi': chapter('Part'),
    'loose.texi': chapter('Loose'),
    'flat.texi': withoutNodes('@chapter Beds'),
    'spine.texi': withoutNodes('@center Spine'),
    'a.texi.in': manual('a'),
    'old/b.texi': manual('b'),
    '.hidden/c.texi': manual('c'),
    '.gitignore': 'old\n',
  })
  expect(
    texi(['build', '--verbose']).stdout.split('✓')[0],
  ).toBe(`.hidden/c.texi: not a manual: its folder .hidden is hidden
a.texi: a manual: its first node is Top
a.texi.in: not a manual: it is the template of a.texi
flat.texi: a manual: it has a header and chapters, but no nodes
loose.texi: not a manual: it has no header (\\input, @setfilename or @settitle), and no Top node first
old/b.texi: not a manual: git ignores its folder old
part.texi: not a manual: it is a part of a.texi
spine.texi: not a manual: it has no nodes and no chapters
`)
})

describe('a missing include', () => {
  const FILES = { 'doc/m.texi': manual('m', '@include fdl.texi'), 'legal/fdl.texi': 'Licence.\n' }

  test('is taken from the one place that has it, until there are two', () => {
    const self = project(FILES)
    expect(built(self)).toMatchObject({
      status: 0,
      stderr: 'doc/m.texi: note: fdl.texi is not on the search path, so texi takes it from legal [found-include]\n\n',
    })
    expect(self.read('build/text/m.txt')).toContain('Licence.')
    expect(self.texi(['build', '-f', 'text']).stdout).toContain('unchanged')
    self.write('doc/old/fdl.texi', 'Other.\n')
    expect(built(self)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("hint: the project has 2 of that name; choose with '-I doc/old' or '-I legal'"),
    })
  })

  test('is taken up by a watch when it appears', async () => {
    const { start, write, read } = project({ 'doc/m.texi': FILES['doc/m.texi'], 'legal/x': '' })
    await start(['watch', '-f', 'text'], /Watching/)
    write('legal/fdl.texi', 'Licence.\n')
    await eventually(() => expect(read('build/text/m.txt')).toContain('Licence.'))
  })

  const calls = '@table @opt\n@item @prog{}\n@value{v} @xref{There}.\n@end table\n@kwindex x\n'.repeat(400)
  const GENERATED = manual('m', `@include defs.texi\n${calls}@include defs.texi\n${chapter('Last', 'The end.')}`)

  test.each([
    [{ 'doc/Makefile.am': 'defs.texi: defs.c\n' }, 'doc/Makefile.am names it'],
    [{ '.gitignore': 'defs.texi\n' }, 'git ignores it'],
  ])('that the project generates, as %j shows, is one error', (files, sign) => {
    const self = project({ 'doc/m.texi': GENERATED, ...files })
    expect(built(self, '--reporter', 'gnu')).toEqual({
      status: 1,
      stderr: `doc/m.texi:7:1: error: cannot find the file 'defs.texi', which the project's own build generates (${sign}) (run that build first, or write the manual without the file with --force) [missing-file]\n`,
      names: [],
    })
    built(self, '--force')
    expect(self.read('build/text/m.txt')).toContain('The end.')
  })

  test('may be in a git submodule that is not checked out', () => {
    const self = project({
      'doc/m.texi': GENERATED,
      '.gitmodules': '[submodule "a"]\n\tpath = doc/style\n[submodule "b"]\n\tpath = lib\n',
      'lib/pot.c': '',
    })
    expect(built(self).stderr).toContain(
      "hint: it may be in a git submodule that is not checked out (doc/style); run 'git submodule update --init', or",
    )
  })

  test('does not keep texi serve from showing the manual', async () => {
    const { start } = project({ 'm.texi': GENERATED, Makefile: 'defs.texi:\n' })
    const { stdout } = await start(['serve', '--port', '0'], /Serving at/)
    const page = await fetch(`${/http\S+/.exec(stdout)[0]}m/Last.html`)
    expect(await page.text()).toContain('The end.')
  })
})

describe('translations', () => {
  const inLanguage = (language, text = '') => manual('m', text).replace('@node', `@documentlanguage ${language}\n@node`)

  test.each([
    [{ 'a.texi': manual('m'), 'b.texi': inLanguage('de'), 'c.texi': inLanguage('pt_BR') }, ['m.de', 'm.pt_BR', 'm']],
    [
      { 'doc/en/m.texi': manual('m'), 'doc/fr/m.texi': manual('m'), 'doc-ja/m.texi': manual('m') },
      ['m.fr', 'm.ja', 'm'],
    ],
    [{ 'a.texi': inLanguage('en_US'), 'b.texi': inLanguage('de') }, ['m.de', 'm']],
    [{ 'a.texi': inLanguage('fr'), 'b.texi': inLanguage('de') }, ['m.de', 'm.fr']],
    [
      { 'a.texi': inLanguage('en'), 'b.texi': inLanguage('de'), 'texi.config.json': '{"site": {"language": "de"}}' },
      ['m.en', 'm'],
    ],
    [
      { 'm.texi': manual('m'), 'de/m.texi': manual('m'), 'texi.config.json': '{"site": {"language": "de"}}' },
      ['m.en', 'm'],
    ],
    [{ 'de/m.texi': inLanguage('de') }, ['m']],
  ])('of %j are named %j', (files, names) => {
    expect(built(project(files))).toEqual({ status: 0, stderr: '', names })
  })

  test('keep their names when one is built alone, and each has its own entry in dir', () => {
    const withEntry = (source) => source.replace('@node', '@direntry\n* M: (m).\n@end direntry\n@node')
    const { texi, read } = project({
      'm.texi': withEntry(manual('m', 'Tea.')),
      'de/m.texi': withEntry(manual('m', 'Tee.')),
    })
    for (const args of [[], ['de/m.texi'], ['m.de']]) expect(texi(['build', ...args]).status).toBe(0)
    expect(read('build/text/m.txt')).toContain('Tea.')
    expect(read('build/text/m.de.txt')).toContain('Tee.')
    expect(read('build/info/dir')).toContain('* M: (m).\n* M: (m.de).\n')
  })

  test('take their includes from their own folder', () => {
    const source = manual('m', '@include words.texi')
    const self = project({
      'en/m.texi': source,
      'en/x/words.texi': 'Tea.',
      'de/m.texi': source,
      'de/x/words.texi': 'Tee.',
    })
    built(self)
    expect(self.read('build/text/m.de.txt')).toContain('Tee.')
  })

  test('are not what folders such as src and man hold, where a name settles the clash', () => {
    const self = project({ 'src/m.texi': manual('m'), 'man/m.texi': manual('m') })
    expect(built(self)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('{"manuals": {"src/m.texi": {"name": '),
    })
    self.write('texi.config.json', '{"manuals": {"src/m.texi": {"name": "inner"}}}')
    expect(built(self)).toEqual({ status: 0, stderr: '', names: ['inner', 'm'] })
    self.write('texi.config.json', '{"manuals": {"src/m.texi": {"name": "../inner"}}}')
    expect(built(self)).toMatchObject({ status: 2, stderr: expect.stringContaining('must be a plain name') })
  })
})

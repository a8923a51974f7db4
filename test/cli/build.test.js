import { statSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { chapter, manual, project, snapshot } from '../project.js'

const KETTLE = manual('kettle', chapter('Boiling', 'Fill it.'))

describe('output', () => {
  test('is HTML, Info and text, with a line for each manual', () => {
    const { texi, list } = project({ 'doc/main.texi': KETTLE })
    const { status, stdout, stderr } = texi(['build', '--theme', 'classic'])
    expect([status, stderr]).toEqual([0, ''])
    expect(stdout).toMatch(/^✓ kettle +2 pages +\d+ ms {2}build.html.kettle.index.html \+ info, text\n$/)
    expect(list('build')).toEqual([
      'html/index.html',
      'html/kettle/Boiling.html',
      'html/kettle/index.html',
      'info/dir',
      'info/kettle.info',
      'text/kettle.txt',
    ])
  })

  test('follows -o, -f and --quiet', () => {
    const { texi, list } = project({ 'main.texi': KETTLE })
    expect(texi(['build', '-o', 'out', '-f', 'text', '--quiet']).stdout).toBe('')
    expect(list('out')).toEqual(['text/kettle.txt'])
  })

  test('has a dir made from every manual in the folder', () => {
    const entry = (name, category) =>
      manual(name).replace(
        '@node',
        `@dircategory ${category}\n@direntry\n* ${name}: (${name}).  About it.\n@end direntry\n@node`,
      )
    const { texi, read } = project({
      'a.texi': entry('pot', 'Tools'),
      'b.texi': entry('cup', 'Tools'),
      'c.texi': entry('tea', 'Drinks'),
      'd.texi': manual('odd'),
    })
    texi(['build'])
    texi(['build', 'pot'])
    expect(read('build/info/dir')).toContain(`* Menu:

Drinks
* tea: (tea).  About it.

Miscellaneous
* odd: (odd).

Tools
* cup: (cup).  About it.
* pot: (pot).  About it.
`)
  })

  test('stays inside the output folder, whatever @setfilename and @image say', () => {
    const { texi, list, read } = project({
      'doc/main.texi': manual('../../../evil', '@image{../art/pot}'),
      'art/pot.png': 'PNG',
    })
    texi(['build', '-o', 'a/b/out', '--theme', 'classic', '-f', 'html,info'])
    expect(list('a').filter((file) => !file.startsWith('b/out/'))).toEqual([])
    expect(read('a/b/out/html/evil/_/art/pot.png')).toBe('PNG')
    expect(read('a/b/out/html/evil/index.html')).toContain('src="_/art/pot.png"')
    expect(read('a/b/out/info/_/art/pot.png')).toBe('PNG')
  })

  test('is UTF-8 whatever the manual declares, unlike that of makeinfo', () => {
    const { texi, read, path } = project({
      'main.texi': Buffer.from(manual('m', '@documentencoding ISO-8859-1\nCafé.'), 'latin1'),
    })
    texi(['build'])
    texi(['makeinfo', '--plaintext', '-o', 'own/m.txt', 'main.texi'])
    expect(read('build/text/m.txt')).toContain('Café.')
    expect(snapshot(path('own'))['m.txt']).toContain('Caf\xe9.')
  })

  test('is the same in any locale and time zone', () => {
    const source = manual(
      'm',
      `@today{}\n${['z', 'ä', 'I', 'ı', 'a'].map((term) => `@cindex ${term}\n`).join('')}@printindex cp`,
    )
    const { texi, path, read } = project({ 'main.texi': source })
    texi(['build', '-o', 'one'], { env: { LC_ALL: 'C', TZ: 'Pacific/Kiritimati' } })
    texi(['build', '-o', 'two'], { env: { LC_ALL: 'sv_SE.UTF-8', TZ: 'America/Adak' } })
    expect(snapshot(path('one'))).toEqual(snapshot(path('two')))
    expect(read('one/text/m.txt')).toContain('September 13, 2020')
  })

  test('loses the pages of nodes and manuals that are gone, and no file of the user', () => {
    const { texi, write, remove, has } = project({ 'main.texi': KETTLE, 'pot.texi': manual('pot') })
    texi(['build'])
    write('build/html/kettle/mine.html', 'Mine.')
    write('main.texi', KETTLE.replaceAll('Boiling', 'Heating'))
    remove('pot.texi')
    texi(['build'])
    expect(['Boiling', 'Heating', 'mine'].map((page) => has(`build/html/kettle/${page}.html`))).toEqual([
      false,
      true,
      true,
    ])
    expect([has('build/html/pot'), has('build/info/pot.info')]).toEqual([false, false])
  })

  test('is not written again where it is the same', () => {
    const { texi, write, path } = project({ 'main.texi': KETTLE })
    const inodes = () => ['index', 'Boiling'].map((page) => statSync(path(`build/html/kettle/${page}.html`)).ino)
    texi(['build'])
    const [top, boiling] = inodes()
    write('main.texi', KETTLE.replace('Fill', 'Empty'))
    texi(['build'])
    expect(inodes()[0]).toBe(top)
    expect(inodes()[1]).not.toBe(boiling)
  })
})

describe('finding manuals', () => {
  const built = ({ texi, list }, ...args) => {
    texi(['build', '-f', 'text', ...args])
    return list('build/text').map((file) => file.replace('.txt', ''))
  }
  const FILES = {
    'doc/one.texi': manual('one', '@include part.texi'),
    'doc/part.texi': chapter('Part'),
    'doc/unused.texi': chapter('Unused'),
    'doc/spine.texi': '\\input texinfo\n@settitle Spine\n@center Spine\n@bye\n',
    'more/two.texinfo': '@node Top\n@top Two\n',
    'node_modules/x/x.texi': manual('dependency'),
    'build/old.texi': manual('output'),
    'ignored/x.texi': manual('ignored'),
    'more/draft.texi': manual('draft'),
    '.gitignore': 'ignored/\n',
    'more/.gitignore': 'draft*\n',
  }

  test.each([
    [[], ['one', 'two']],
    [['more'], ['two']],
    [['doc/*.texi'], ['one']],
    [['two'], ['two']],
    [
      ['more/draft.texi', 'one'],
      ['draft', 'one'],
    ],
    [['ignored'], ['ignored']],
  ])('with the arguments %j builds %j', (args, names) => {
    expect(built(project(FILES), ...args)).toEqual(names)
  })

  test('counts a whole manual that a printed book includes', () => {
    expect(
      built(project({ 'a.texi': manual('a', '@iftex\n@include b.texi\n@end iftex'), 'b.texi': manual('b') })),
    ).toEqual(['a', 'b'])
  })

  test('expands a flag in @setfilename', () => {
    expect(built(project({ 'a.texi': manual('@value{name}') }), '-D', 'name pot')).toEqual(['pot'])
  })

  test('refuses two manuals of one name, and builds the rest', () => {
    const { texi, list } = project({ 'a.texi': KETTLE, 'b.texi': KETTLE, 'c.texi': manual('pot') })
    const { status, stderr } = texi(['build', '-f', 'text'])
    expect(status).toBe(1)
    expect(stderr).toContain("a.texi and b.texi are both named 'kettle'")
    expect(list('build')).toEqual(['text/pot.txt'])
  })

  test('of several of one name, builds the one that is nearest the top, and still fails', () => {
    const { texi, read } = project({ 'a/b/m.texi': manual('pot', 'Old.'), 'doc/m.texi': manual('pot', 'New.') })
    const { status, stderr } = texi(['build', '-f', 'text'])
    expect(status).toBe(1)
    expect(stderr).toMatch(/^a.b.m\.texi: error: .* both named 'pot', so only doc.m\.texi is built/)
    expect(read('build/text/pot.txt')).toContain('New.')
  })

  test('takes the name of the file if @setfilename is a bare extension', () => {
    expect(built(project({ 'pot.texi': '@setfilename .info\n@node Top\n@top T\n' }))).toEqual(['pot'])
  })
})

describe('failure', () => {
  test('of one manual keeps its last good output, and does not stop the others', () => {
    const { texi, write, read } = project({ 'a.texi': KETTLE, 'b.texi': manual('pot', 'Old.') })
    texi(['build'])
    write('a.texi', KETTLE.replace('Fill it', '@cdoe{Empty} it'))
    write('b.texi', manual('pot', 'New.'))
    const { status, stderr } = texi(['build'])
    expect(status).toBe(1)
    expect(stderr).toMatch(
      /^a\.texi:10:1: error: .*@cdoe.*\n 10 \| @cdoe\{Empty\} it\.\n {4}\| \^{5}\n {2}hint: did you mean '@code'\?\n\n$/,
    )
    expect(read('build/text/kettle.txt')).toContain('Fill it.')
    expect(read('build/text/pot.txt')).toContain('New.')
    expect(texi(['build', '--force']).status).toBe(1)
    expect(read('build/text/kettle.txt')).toContain('Empty it.')
  })

  test('follows from a warning only with --strict', () => {
    const { texi } = project({ 'a.texi': manual('m', '@value{unset}') })
    expect([texi(['build']).status, texi(['build', '--strict']).status]).toEqual([0, 1])
  })

  test('to write is one clear message', () => {
    const { texi } = project({ 'a.texi': KETTLE, blocked: 'A file, not a folder.' })
    const { status, stderr } = texi(['build', '-o', 'blocked/out'])
    expect(status).toBe(1)
    expect(stderr).toMatch(/^blocked.out: error: cannot write here: not a directory \[write-failed\]\n\n$/)
  })

  test.each([
    [['build', '--formt', 'html'], /Did you mean --format/],
    [['build', '-f', 'htlm'], /did you mean 'html'/],
    [['build', 'ketle'], /did you mean 'kettle'/],
    [['build', '--theme', 'clasic'], /did you mean 'classic'/],
    [['build', '--config', 'none.json'], /cannot read the configuration none.json/],
    [['biuld'], /Did you mean build/],
  ])('by wrong use, %j, is status 2', (args, message) => {
    const { status, stderr } = project({ 'a.texi': KETTLE }).texi(args)
    expect(stderr).toMatch(message)
    expect(status).toBe(2)
  })

  test('to find any manual is wrong use', () => {
    expect(project().texi(['build'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('there is no manual'),
    })
  })
})

test("a manual in another theme than the site's still gets its styles", () => {
  const config = '{"theme": "classic", "manuals": {"kettle": {"theme": "modern"}}}'
  const { texi, read, has } = project({ 'a.texi': KETTLE, 'texi.config.json': config })
  texi(['build'])
  const [, sheet] = /rel="stylesheet" href="([^"]+)"/.exec(read('build/html/kettle/index.html'))
  expect(has(`build/html/kettle/${sheet}`)).toBe(true)
})

test.each([
  [['pot.texi'], "Did you mean 'texi build pot.texi'?"],
  [['preview'], "Did you mean 'texi serve'?"],
  [['build', '--pdf'], "Did you mean '-f pdf'?"],
  [['build', 'ptot.texi'], "did you mean 'pot.texi'?"],
])('texi %j points at the right form', (args, hint) => {
  const { status, stderr } = project({ 'pot.texi': manual('pot') }).texi(args)
  expect([status, stderr]).toEqual([2, expect.stringContaining(hint)])
})

import { spawnSync } from 'node:child_process'
import { chmodSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname } from 'node:path'
import { describe, expect, test } from 'vitest'
import { FLAG_NAMES, parseCommandLine } from '../../src/cli/makeinfo/flags.ts'
import { readInitFile } from '../../src/cli/makeinfo/init-file.ts'
import { VARIABLE_NAMES } from '../../src/cli/makeinfo/variables.ts'
import { chapter, manual, project, ROOT } from '../project.js'
import { MAKEINFO, makeinfoIn } from './makeinfo.js'

describe('options are read as GNU getopt does', () => {
  test('attached, grouped, abbreviated, repeated, and after the file', () => {
    const parsed = parseCommandLine([
      'a.texi',
      '-Ione',
      '-I',
      'two',
      '-Fo',
      'out',
      '--plain',
      '--fill-col=60',
      '-f50',
      '-D',
      'x a b',
      '--',
      '--odd',
    ])
    expect(parsed).toMatchObject({ files: ['a.texi', '--odd'], format: 'plaintext', appended: ['one', 'two'] })
    expect(Object.fromEntries(parsed.variables)).toEqual({ FORCE: '1', OUTFILE: 'out', FILLCOLUMN: '50' })
    expect(parsed.flags.get('x')).toBe('a b')
  })

  test('the value of a variable is all that follows the first =', () => {
    expect(parseCommandLine(['-c', 'EXTRA_HEAD=<meta a="b=c">']).variables.get('EXTRA_HEAD')).toBe('<meta a="b=c">')
  })

  test.each([
    [['--no-number'], /ambiguous/],
    [['--plaintxt'], /did you mean '--plaintext'/],
    [['-o'], /needs an argument/],
    [['--force=yes'], /takes no argument/],
    [['--split=page'], /--split does not take 'page'\n {2}hint: it takes node, section, chapter/],
    [['none.texi'], /cannot read none.texi/],
  ])('%j fails with status 1', (args, message) => {
    expect(makeinfoIn().run(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
  })
})

describe('what configure scripts probe', () => {
  test('the version', () => {
    const [first, ...rest] = makeinfoIn().run(['--split-size=5000000', '--version']).stdout.split('\n')
    expect(first).toBe('texi2any (GNU texinfo) 7.3')
    expect(rest[0]).toMatch(/texi .*compatible/)
    expect(rest.join('\n')).not.toMatch(/^makeinfo|^texi2any|texinfo/m)
  })

  test('a variable, and a command', () => {
    const { run } = makeinfoIn({ 'a.texi': '@clicksequence{a @click{} b}\n' })
    const { stdout, stderr } = run(['-c', 'CONTENTS_OUTPUT_LOCATION=inline'], '')
    expect(stdout + stderr).not.toContain('CONTENTS_OUTPUT_LOCATION')
    expect(run(['a.texi']).status).toBe(0)
  })

  test.each([
    ['makeinfo', 'cli.js'],
    ['texi2any', 'makeinfo.js'],
  ])('a link named %s to %s', (name, target) => {
    const { path } = project()
    symlinkSync(`${ROOT}dist/${target}`, path(name))
    expect(spawnSync(path(name), ['--version'], { encoding: 'utf8' }).stdout).toMatch(/^texi2any/)
  })
})

describe('output goes', () => {
  const FILES = { 'src/a.texi': '@node Top\n@top A\n', 'src/b.texi': manual('sub/pot') }

  test.each([
    [
      ['src/a.texi', 'src/b.texi'],
      ['a.info', 'sub/pot.info'],
    ],
    [
      ['-o', 'to/', 'src/a.texi', 'src/b.texi'],
      ['to/a.info', 'to/pot.info'],
    ],
    [
      ['-o', 'x.info', 'src/a.texi', 'src/b.texi'],
      ['sub/pot.info', 'x.info'],
    ],
    [['--html', 'src/b.texi'], ['pot_html/index.html']],
    [['--html', '--no-split', 'src/b.texi'], ['pot.html']],
    [['--html', '-o', 'site', 'src/b.texi'], ['site/index.html']],
    [['--plaintext', '--split=node', 'src/b.texi'], ['pot/Top.txt']],
    [['-o', '/dev/null', 'src/a.texi'], []],
  ])('with %j to %j', (args, files) => {
    const { run, list } = makeinfoIn(FILES)
    expect(run(args).status).toBe(0)
    expect(list('.').filter((file) => !file.startsWith('src/'))).toEqual(files)
  })

  test.each([
    [['--plaintext'], /^A\n\*\n/],
    [['--no-headers'], /^A\n\*\n/],
    [['-o', '-'], /^This is stdin.info/],
    [['--html', '-o-'], /^<!DOCTYPE/],
  ])('with %j from standard input to standard output', (args, start) => {
    expect(makeinfoIn().run([...args, '-'], FILES['src/a.texi']).stdout).toMatch(start)
  })
})

describe('messages', () => {
  const BROKEN = { 'a.texi': manual('pot', '@value{unset}\n@one\n@two\n@three') }
  const places = ({ stderr }) => stderr.match(/^a\.texi:\d+: (warning)?/gm).map((place) => place.slice(7).trim())

  test("have GNU's form, and errors leave no output unless forced", () => {
    const { run, has } = makeinfoIn(BROKEN)
    expect(places(run(['a.texi']))).toEqual(['7: warning', '8:', '9:', '10:'])
    expect([run(['a.texi']).status, has('pot.info')]).toEqual([1, false])
    expect([run(['--force', 'a.texi']).status, has('pot.info')]).toEqual([0, true])
  })

  test('follow --no-warn and --error-limit', () => {
    const { run } = makeinfoIn(BROKEN)
    expect(places(run(['--no-warn', '--error-limit=2', 'a.texi']))).toEqual(['8:', '9:'])
    expect(places(run(['--no-warn', '--error-limit=0', 'a.texi']))).toHaveLength(3)
  })

  test('about the order of a menu can be turned off', () => {
    const { run } = makeinfoIn({
      'a.texi': manual('pot', `@menu\n* B::\n* A::\n@end menu\n${chapter('A')}${chapter('B')}`),
    })
    expect(run(['a.texi']).stderr).toContain('warning')
    expect(run(['-c', 'CHECK_NORMAL_MENU_STRUCTURE=0', 'a.texi']).stderr).toBe('')
  })

  test('about an unknown variable are one warning', () => {
    expect(makeinfoIn({ 'a.texi': manual('pot') }).run(['-c', 'ICONS=1', '-c', 'ICONS=0', 'a.texi'])).toMatchObject({
      status: 0,
      stderr: 'texi: warning: the variable ICONS is not supported, and has no effect\n',
    })
  })
})

describe('an init file', () => {
  test('gives its literal settings', () => {
    const perl = `use strict; # set_from_init_file('NO_CSS', 1);
texinfo_set_from_init_file('EXTRA_HEAD', '<a title=\\'x\\'>' . "\\n");
set_from_init_file("WORDS_IN_PAGE" => 20);
1;`
    expect(readInitFile(perl)).toEqual({
      settings: [
        ['EXTRA_HEAD', "<a title='x'>\n"],
        ['WORDS_IN_PAGE', '20'],
      ],
      hasCode: false,
    })
  })

  test('but not those that depend on its code, of which it warns once', () => {
    const perl = `set_from_init_file('PRE_BODY_CLOSE', '<b>Mine</b>'); set_from_init_file('EXTRA_HEAD', "$x"); if ($y) { set_from_init_file('NO_CSS', 1); }`
    const { run } = makeinfoIn({ 'a.texi': manual('pot'), 'conf/my.pm': perl })
    const { status, stdout, stderr } = run(['--html', '-o-', '--conf-dir=conf', '--init-file=my.pm', 'a.texi'])
    expect([status, stderr.split('\n').length]).toEqual([0, 2])
    expect(stdout).toMatch(/<style>.*<b>Mine<\/b>/s)
  })
})

describe('--pdf', () => {
  const withPath = ({ folder, path }) =>
    spawnSync(process.execPath, [MAKEINFO, '--pdf', '-I', 'lib', '--Xopt', '--tidy', 'a b.texi'], {
      cwd: folder,
      env: { PATH: path('bin') },
      encoding: 'utf8',
    })

  test('hands over to texi2dvi, and never passes on its status', () => {
    const self = project({ 'a b.texi': manual('pot'), 'bin/texi2dvi': '#!/bin/sh\nprintf "[%s]" "$@"\nexit 63\n' })
    chmodSync(self.path('bin/texi2dvi'), 0o755)
    expect(withPath(self)).toMatchObject({ status: 1, stdout: '[--pdf][-I][lib][--tidy][a b.texi]' })
  })

  test('says what to do without it', () => {
    expect(withPath(project({ 'a b.texi': manual('pot') }))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('texi build -f pdf'),
    })
  })
})

test('the documentation lists every flag and variable', () => {
  const page = readFileSync(`${dirname(MAKEINFO)}/../docs/makeinfo.md`, 'utf8')
  const flags = FLAG_NAMES.filter((name) => !/^(no-)?if/.test(name)).map((name) =>
    name.length > 1 ? `--${name}` : `-${name}`,
  )
  const listed = new Set(page.replace(/--\[no-\]([\w-]+)/g, '--$1 --no-$1').match(/[\w-]+/g))
  expect([...flags, ...VARIABLE_NAMES].filter((name) => !listed.has(name))).toEqual([])
})

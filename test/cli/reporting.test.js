import { describe, expect, test } from 'vitest'
import { chapter, manual, project } from '../project.js'

describe('an error in one format', () => {
  test.each([
    ['@ifhtml\n@cdoe{x}\n@end ifhtml', 'unknown command @cdoe (only in html, inside the @ifhtml at line 7)'],
    [
      '@ifnotinfo\n@include part.texi\n@end ifnotinfo',
      'unknown command @cdoe (only in html, inside the @ifnotinfo at line 7 of m.texi)',
    ],
    [
      `@xref{Lid}.\n@ifinfo\n${chapter('Lid')}@end ifinfo`,
      "@xref names 'Lid', but there is no such node (only in html, since it is defined inside the @ifinfo at line 8)",
    ],
    [
      '@ifinfo\n@macro pot\nPot\n@end macro\n@end ifinfo\n@pot{}',
      'unknown command @pot (only in html, since it is defined inside the @ifinfo at line 7)',
    ],
  ])('%j names the format and the conditional, and stops no other', (text, message) => {
    const { texi, list } = project({ 'm.texi': manual('m', text), 'part.texi': '@cdoe{x}\n' })
    for (const run of [texi(['build']), texi(['build'])]) {
      expect(run.status).toBe(1)
      expect(run.stderr).toContain(`error: ${message} [`)
      expect(run.stdout).toBe('✗ m  1 error; built as info, text, but its html was left as it was\n')
    }
    expect(list('build')).toEqual(['info/dir', 'info/m.info', 'text/m.txt'])
  })

  test('leaves the site to be built, without the download that is now out of date', () => {
    const { texi, write, read, has } = project({ 'm.texi': manual('m', 'Old.') })
    texi(['build'])
    write('m.texi', manual('m', 'New.\n@ifinfo\n@cdoe{x}\n@end ifinfo'))
    expect(texi(['build']).stderr).toContain('(only in info and text, inside the @ifinfo at line 8)')
    expect(read('build/html/m/index.html')).toContain('New.')
    expect([has('build/info/m.info'), has('build/html/m/m.info')]).toEqual([true, false])
  })
})

describe('a Top node inside @ifinfo', () => {
  const source = (more = '') =>
    `@setfilename m.info\n@ifinfo\n@node Top, Beds, (dir), (dir)\n@top Garden\nFor Info.\n@menu\n* Beds::\n@end menu\n@end ifinfo\n${more}@node Beds, , Top, Top\n@chapter Beds\n@ifinfo\nOnly Info.\n@end ifinfo\n`

  test('is the first page of the site', () => {
    const { texi, read } = project({ 'm.texi': source() })
    expect(texi(['build'])).toMatchObject({ status: 0, stderr: '' })
    expect(read('build/html/m/index.html')).toContain('For Info.')
    expect(read('build/html/m/Beds.html')).not.toContain('Only Info.')
    expect(texi(['makeinfo', '--html', 'm.texi']).status).toBe(1)
  })

  test('unless HTML has its own', () => {
    const { texi, read } = project({ 'm.texi': source('@ifhtml\n@node Top\n@top Garden\nFor HTML.\n@end ifhtml\n') })
    expect(texi(['build']).status).toBe(0)
    expect(read('build/html/m/index.html')).not.toContain('For Info.')
  })
})

describe('many like warnings', () => {
  const FILES = {
    'a.texi': manual('a', `@cdoe{x}\n${'Text.@refill\n\n'.repeat(140)}`),
    'b.texi': manual('b', '@value{x}'),
  }
  const headlines = ({ stderr }) => stderr.split('\n').filter((line) => /^\S/.test(line))

  test('are folded, and the errors come last', () => {
    expect(headlines(project(FILES).texi(['build']))).toEqual([
      'a.texi:8:6: warning: @refill is obsolete [obsolete-command]',
      'a.texi:10:6: warning: @refill is obsolete [obsolete-command]',
      'a.texi:12:6: warning: @refill is obsolete [obsolete-command]',
      '… and 137 more warnings of this kind [obsolete-command]; --verbose shows them',
      "b.texi:7:1: warning: the flag 'x' has no value [undefined-flag]",
      'a.texi:7:1: error: unknown command @cdoe [unknown-command]',
    ])
  })

  test.each([[['build', '--verbose']], [['build', '--reporter', 'gnu']], [['check']]])(
    'are all shown by %j',
    (args) => {
      expect(headlines(project(FILES).texi(args))).toHaveLength(142)
    },
  )
})

test.each([
  [{ 'parts/x': '' }, '', ['-I', 'prats'], /^prats: note: .*no such folder.*did you mean 'parts'/s],
  [
    { 'texi.config.json': '{"site": {"codeLanguage": "pyhton"}}' },
    '',
    [],
    /^texi.config.json: note: 'pyhton' .*'python'/s,
  ],
  [{}, '@example pyhton\nx\n@end example', [], /^m.texi:7:1: note: 'pyhton' is not a language.*'python'/s],
  [{}, '@example console\nx\n@end example\n@example user-input\nx\n@end example', [], /^$/],
  [{}, '@c texi-ignore doubeld-word', [], /^m.texi:7:1: note: no message has the code.*'doubled-word'/s],
])('a misspelling in %j, %j or %j gets a note', (files, text, flags, note) => {
  expect(project({ 'm.texi': manual('m', text), ...files }).texi(['build', '--strict', ...flags])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(note),
  })
})

test('a macro that is called above its definition is pointed out', () => {
  const { stderr } = project({ 'm.texi': manual('m', '@pot{}\n@macro pot\nPot\n@end macro') }).texi(['build'])
  expect(stderr).toContain('hint: it is defined only at line 8; move that definition above this line')
})

describe('a macro on the line of a @table', () => {
  const withBody = (body) =>
    project({
      'm.texi': manual(
        'm',
        `@macro lib{n}\n${body}\n@end macro\n@table @lib\n@item kettle, pot @c Both.\n@itemx @var{cup}\nBoils.\n@end table`,
      ),
    })

  test('is called on each term, with one warning', () => {
    const { texi, read } = withBody('@code{(\\n\\)}')
    expect(texi(['build', '--reporter', 'gnu'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^m.texi:10:1: warning: .*\[table-macro\]\n$/),
    })
    expect(read('build/text/m.txt')).toContain('‘(kettle, pot)’\n‘(CUP)’\n     Boils.\n')
    expect(texi(['makeinfo', 'm.texi']).status).toBe(1)
  })

  test('is no mistake if it is only another name for a command', () => {
    expect(withBody('@code{\\n\\}').texi(['build'])).toMatchObject({ status: 0, stderr: '' })
  })
})

import { describe, expect, test } from 'vitest'
import { html, load, messages, text } from '../convert.js'

describe('macros', () => {
  const PAIR = '@macro pair{a, b}\n\\a\\ and \\b\\\n@end macro\n'
  const LOUD = '@macro loud{words}\n@strong{\\words\\}\n@end macro\n'

  test.each([
    ['take arguments across lines', `${PAIR}@pair{salt,\npepper}\n`, 'salt and pepper\n'],
    ['take an escaped comma', `${PAIR}@pair{a\\, b, c}\n`, 'a, b and c\n'],
    ['with one parameter take the rest of the line', `${LOUD}@loud Hot, very hot.\n`, '*Hot, very hot.*\n'],
    ['nest in arguments', `${PAIR}${LOUD}@pair{@loud{a}, b}\n`, '*a* and b\n'],
    ['can be removed and defined anew', `${LOUD}@unmacro loud\n@macro loud\nquiet\n@end macro\n@loud{}\n`, 'quiet\n'],
    ['can have an alias', `${LOUD}@alias shout = loud\n@shout{hi}\n`, '*hi*\n'],
    [
      'for lines part at spaces',
      '@linemacro swap {a, b}\n\\b\\ \\a\\\n@end linemacro\n@swap {one two} three\n',
      'three one two\n',
    ],
    ['for lines go on inside braces', '@linemacro say {a}\n(\\a\\)\n@end linemacro\n@say {one\ntwo}\n', '(one two)\n'],
  ])('%s', (_, source, expected) => {
    expect(text(source)).toBe(expected)
    expect(messages(source)).toEqual([])
  })

  test('may hold conditionals', () => {
    const source =
      '@macro where\n@ifhtml\nOnline.\n@end ifhtml\n@ifnothtml\nIn print.\n@end ifnothtml\n@end macro\n@where{}\n'
    expect(text(source)).toBe('In print.\n')
    expect(html(source)).toBe('<p>Online.</p>')
  })

  test('are named in the messages about their text', () => {
    expect(load('@macro bad\n@nope\n@end macro\n@bad{}\n').diagnostics).toMatchObject([
      { macros: ['bad'], range: { line: 4 } },
    ])
  })
})

test.each([
  ['@set pot tea\n@value{pot}\n', 'tea\n'],
  ['@set a\n@ifset a\nyes\n@end ifset\n@ifclear a\nno\n@end ifclear\n', 'yes\n'],
  ['@set a\n@clear a\n@ifclear a\nyes\n@end ifclear\n', 'yes\n'],
  ['@set name a\n@set a\n@ifset @value{name}\nyes\n@end ifset\n', 'yes\n'],
  ['@ifcommanddefined link\nyes\n@end ifcommanddefined\n', 'yes\n'],
  ['@inlinefmtifelse{html, web, paper}\n', 'paper\n'],
  ['@ignore\n@nope{\n@end ignore\nshown @c hidden\n', 'shown\n'],
  ['one\n#line 40 "other.texi"\ntwo\n', 'one two\n'],
  ['@verbatim\n#line 40\n@end verbatim\n', '#line 40\n'],
])('%j gives %j', (source, expected) => {
  expect(text(source)).toBe(expected)
})

test('#line renumbers messages, unless the parse is lenient', () => {
  const source = '#line 40 "other.texi"\n@nope\n'
  expect(load(source).diagnostics).toMatchObject([{ file: 'other.texi', range: { line: 41 } }])
  expect(load(source, { lenient: true }).diagnostics).toMatchObject([{ file: 'main.texi', range: { line: 2 } }])
})

test('a message in an included file says how it was reached', () => {
  const { diagnostics } = load('Text.\n@include part.texi\n', { files: { 'part.texi': '\n  @exmaple\n' } })
  expect(diagnostics).toMatchObject([
    {
      file: 'part.texi',
      range: { line: 2, column: 3 },
      hint: "did you mean '@example'?",
      includedFrom: [{ file: 'main.texi', line: 2 }],
    },
  ])
})

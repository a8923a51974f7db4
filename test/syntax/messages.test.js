import { describe, expect, test } from 'vitest'
import { diagnostics, load, messages, text } from '../convert.js'

test.each([
  ['a } b\n', '1: misplaced-brace'],
  ['@code x\n', '1: missing-braces'],
  ['@code{x\n', '1: unclosed-brace'],
  ['@end table\n', '1: unmatched-end'],
  ['@tab x\n', '1: misplaced-command'],
  ['@thispage\n', '1: misplaced-command'],
  ['@copying\n@insertcopying\n@end copying\n', '2: misplaced-command'],
  ['@node\n', '1: missing-argument'],
  ['@sp many\n', '1: bad-argument'],
  ['@dotless{k}\n', '1: bad-argument'],
  ['@verbatim\n@end verbatim now\n', '2: bad-argument'],
  ['@macro m{a b}\n@end macro\n', '1: bad-macro'],
  ['@macro m\n@m{}\n@end macro\n@m{}\n', '4: recursive-macro'],
  ['@include nowhere.texi\n', '1: missing-file'],
  ['@printindex zz\n', '1: unknown-index'],
  ['@multitable {a}\n@item a @tab b\n@end multitable\n', '2: too-many-columns'],
  ['@errormsg{stop}\n', '1: user-error'],
  ['@value{none}\n', '1: undefined-flag'],
  ['@itemize\ntext\n@end itemize\n', '1: empty-argument'],
  ['@dots{x}\n', '1: extra-argument'],
  ['text @sp 1\n', '1: not-at-line-start'],
  ['@chapter A@footnote{b}\n', '1: doubtful-nesting'],
  ['@w{@emph{@ref{(a)b}}}\n', '1: doubtful-nesting'],
  ['text @noindent more\n', '1: doubtful-place'],
  ['text @refill\n', '1: obsolete-command'],
  ['@macro code\n@end macro\n', '1: redefined-command'],
  ['@documentencoding klingon\n', '1: unknown-encoding'],
  ['@strong{Note this}\n', '1: info-name'],
])('%j gives %s', (source, expected) => {
  expect(messages(source)).toEqual([expected])
})

describe('a lenient parse', () => {
  const lenient = { lenient: true }
  const severities = (source, options) => load(source, options).diagnostics.map(({ severity }) => severity)

  test.each([
    ['@setcontentsaftertitlepage\nFill it.\n', 'Fill it.\n'],
    ['@table @asis\n@itemx a\n@itemx b\nBoth.\n@end table\n', 'a\nb\n     Both.\n'],
    ['@chapter A\n@subsection B\n', '1 A\n***\n\n1.1 B\n=====\n\n'],
  ])('forgives %j', (source, expected) => {
    expect(severities(source)).toEqual(['error'])
    expect(severities(source, lenient)).toEqual(['warning'])
    expect(text(source, lenient)).toBe(expected)
  })

  test.each([
    ['@verbatim\nx\n@end example\n', "write '@end verbatim' for the '@end example' at line 5"],
    ['@example\nx\n@end exmaple\n', "write '@end example' for the '@end exmaple' at line 5"],
    ['@ifhtml\nx\n', "add '@end ifhtml' before the @node at line 5"],
    ['@quotation\nx\n', "add '@end quotation' before the @node at line 5"],
  ])('reports the unclosed %j once, where it opens', (block, hint) => {
    const source = `@node Top\n@ref{Next}\n${block}@node Next\n@bye\n`
    expect(load(source, lenient).diagnostics).toMatchObject([{ code: 'unclosed-block', range: { line: 3 }, hint }])
  })

  test('unlike makeinfo, which reports it where it is cut off', () => {
    expect(messages('@quotation\nx\n@bye\n')).toEqual(['3: unclosed-block'])
  })

  test.each([
    ['@itemzie\n@item a\n@end itemize\n', '1: unknown-command'],
    ['@include flags.texi\n@value{a}\n', '1: missing-file'],
    ['@cdoe{a}\n', '1: unknown-command'],
    ['a {b} c\n', '1: misplaced-brace'],
    ['@emph{a\n\nb}\n', '1: unclosed-brace'],
    ['@table @asis\n@item a\n@end example\n@item b\n@end table\n', '3: unmatched-end'],
    ['@table @asis\n@item a\n@example\n@end lisp\n@item b\n@end table\n', '3: unclosed-block'],
    ['@node Top\n@ref{A} @ref{B}\n@include rest.texi\n', '3: missing-file'],
    ['@node Top\n@menu\n* Pouirng::\n@end menu\n@node Pouring\n', '3: undefined-reference'],
  ])('gives one message for %j', (source, expected) => {
    expect(messages(source, lenient)).toEqual([expected])
  })
})

test.each(['@include ../key', '@verbatiminclude ../key', '@image{../key}'])("%s gives the host's refusal", (line) => {
  const refusal = (path) => (path.startsWith('../') ? 'allow it with -I ..' : undefined)
  for (const format of ['html', 'info', 'text']) {
    expect(diagnostics(`${line}\n`, { format, refusal })).toMatchObject([
      { code: 'outside-project', hint: 'allow it with -I ..' },
    ])
  }
})

test.each([
  ['words after @ignore', '@ignore later\n@end ignore\nText\n', '1: extra-argument'],
  ['an index entry in a style', '@node Top\n@t{a\n@cindex b\nc}\n', '3: doubtful-nesting'],
  ['a list of empty lines', '@itemize\n\n@end itemize\n', '1: empty-argument'],
])('only makeinfo warns of %s, which does no harm', (_name, source, expected) => {
  expect(messages(source)).toEqual([expected])
  expect(messages(source, { lenient: true })).toEqual([])
})

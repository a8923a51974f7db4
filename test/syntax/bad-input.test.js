import fc from 'fast-check'
import { expect, test } from 'vitest'
import { COMMANDS } from '../../src/syntax/commands.ts'
import { StretchCache } from '../../src/syntax/stretch-cache.ts'
import { everyFormat, load, pages, text } from '../convert.js'

const errors = (source, options) => [
  ...new Set(everyFormat(source, options).flatMap(({ severity, code }) => (severity === 'error' ? code : []))),
]
const numbered = (count, make) => Array.from({ length: count }, (_, number) => make(number)).join('')

test.each([
  ['an empty file', ''],
  ['a binary file', Uint8Array.from({ length: 5000 }, (_, position) => (position * position) % 251)],
  ['a manual that lost its line ends', `\\input texinfo ${'@node A @chapter A Some text. '.repeat(25_000)}`],
])('%s is not Texinfo', (_, source) => {
  expect(errors(source)).toEqual(['not-texinfo'])
})

test.each([
  ['macros', '@rmacro a\n@a{}\n@end rmacro\n@a{}\n'],
  ['values', '@set a @value{b}\n@set b @value{a}\n@value{a}\n'],
])('a cycle of %s is an error in a build, and a warning for makeinfo', (_, source) => {
  expect(errors(source, { lenient: true })).toEqual(['limit-exceeded'])
  expect(load(source).diagnostics.map(({ severity }) => severity)).toEqual(['warning'])
})

test.each([
  ['a cycle of includes', '@include main.texi\n'],
  ['a cycle of macros that branches', '@rmacro a\n@a{}@a{}\n@end rmacro\n@a{}\n'],
  [
    'macros that double',
    `@macro m0\nx\n@end macro\n${numbered(40, (n) => `@macro m${n + 1}\n@m${n}{}@m${n}{}\n@end macro\n`)}@m40{}\n`,
  ],
  ['an argument that doubles', '@rmacro m{a}\n@m{\\a\\\\a\\}\n@end rmacro\n@m{x}\n'],
  ['includes that double', '@include 0\n'],
  ...['@code{', '@footnote{', '@quotation\n', '@ifnottex\n', '@cindex a ', '@include '].map((opening) => [
    `${JSON.stringify(opening)} 100,000 deep`,
    opening.repeat(100_000),
  ]),
])('%s is past a limit', (_, source) => {
  const files = Object.fromEntries(
    Array.from({ length: 41 }, (_, n) => [n, n < 40 ? `@include ${n + 1}\n`.repeat(2) : '']),
  )
  expect(errors(source, { files })).toEqual(['limit-exceeded'])
})

test('a cycle of aliases is an unknown command', () => {
  expect(errors('@alias one = two\n@alias two = one\n@one{}\n')).toEqual(['unknown-command'])
})

test.each([
  '@node Top\n@chapter @ref{Top} and @ref{Top}\n',
  '@node Top\n@float @ref{f}, f\n@caption{\n@listoffloats f\n}\n@end float\n@ref{f}\n',
  '@node Top\n@nodedescriptionblock\n@menu\n* Top::\n@end menu\n@end nodedescriptionblock\n@menu\n* Top::\n@end menu\n',
])('text that shows itself comes to an end: %j', (source) => {
  expect(errors(source)).toEqual([])
})

test.each(['constructor', 'toString'])('a macro may be called %s', (name) => {
  expect(text(`@macro ${name}\nok\n@end macro\n@${name}{}\n`)).toBe('ok\n')
})

test.each(['__proto__', 'constructor'])('a node, a flag and an index may be called %s', (name) => {
  const source = `@set ${name} ok\n@defindex ${name}\n@node ${name}\n@value{${name}} @ref{${name}}\n@printindex ${name}\n`
  expect(errors(source)).toEqual([])
  expect(text(source)).toBe(`ok ${name}\n`)
})

test('nodes whose names are too long for a file get a page each', () => {
  const names = Object.keys(pages(`@node Top\n${numbered(3, (n) => `@node ${'x'.repeat(300)}${n}\n`)}`))
  expect(names.map((name) => name.replace(/^x{245}/, '…'))).toEqual(['index.html', '….html', '…-1.html', '…-2.html'])
})

const command = fc.constantFrom(...COMMANDS.keys())
const piece = fc.oneof(
  command.map((name) => `@${name}{`),
  command.map((name) => `\n@${name} `),
  command.map((name) => `\n@end ${name}\n`),
  fc.constantFrom(
    '}',
    '{',
    ',',
    '\n',
    '\n\n',
    ' ',
    'a',
    'Top',
    '* a::',
    '\\a\\',
    '@a',
    '\n@node a\n',
    '\n@item ',
    '\n@include part\n',
  ),
  fc.string({ unit: 'binary', maxLength: 3 }),
)
const source = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''))
const SEEDED = { seed: 7, numRuns: 300 }

test('no text makes anything throw, and every message lies inside its file', () => {
  const property = fc.property(source, source, fc.boolean(), (main, part, lenient) => {
    const texts = { 'main.texi': main, part }
    for (const { file, range } of everyFormat(main, { lenient, files: { part } })) {
      const line = texts[file].split(/\r\n?|\n/)[range.line - 1]
      expect(range.column).toBeGreaterThan(0)
      expect(range.column).toBeLessThanOrEqual(line.length + 1)
    }
  })
  fc.assert(property, SEEDED)
})

test('stretches from an earlier parse change nothing', () => {
  const property = fc.property(source, source, source, fc.boolean(), (start, before, after, lenient) => {
    const cache = new StretchCache()
    load(`${start}\n@node b\n${before}`, { cache, lenient })
    cache.sweep()
    const edited = `${start}\n@node b\n${after}`
    expect(load(edited, { cache, lenient }).diagnostics).toEqual(load(edited, { lenient }).diagnostics)
    expect(text(edited, { cache, lenient })).toBe(text(edited, { lenient }))
  })
  fc.assert(property, SEEDED)
})

import { expect, test } from 'vitest'
import { chapter, manual } from '../project.js'
import { codesOf, fixed } from './findings.js'

const menu = (...lines) => `@menu\n${lines.map((line) => `${line}\n`).join('')}@end menu\n\n`
const section = (name) => `@node ${name}\n@section ${name}\n\n`
const ABC = ['A', 'B', 'C'].map((name) => chapter(name)).join('')
const listing = (...lines) => manual('pot', menu(...lines) + ABC)

test.each([
  ['adds entries', ['* B:: Bee.'], ['* A::', '* B:: Bee.', '* C::']],
  ['fills an empty menu', [], ['* A::', '* B::', '* C::']],
  [
    'sorts, keeping descriptions, labels and comments',
    ['* C:: Sea,', '      and more.', '', 'Others', '* Ay: A.  First.', '* B::'],
    ['* Ay: A.  First.', '', 'Others', '* B::', '* C:: Sea,', '      and more.'],
  ],
  ['follows a renamed node', ['* A::', '* Old::  Kept.', '* C::'], ['* A::', '* B::  Kept.', '* C::']],
  [
    'drops a lost node',
    ['* A::', '* B::', '* C::', '* D::', '* E:: Gone.'],
    ['* A::', '* B::', '* C::', '@c * E:: Gone.'],
  ],
])('--fix %s', (_, before, after) => {
  expect(fixed(listing(...before))).toBe(listing(...after))
  expect(codesOf(listing(...after))).toEqual([])
})

test('a description follows its node to another menu', () => {
  const book = (first, second) =>
    manual(
      'pot',
      chapter('A', menu(...first)) + section('X') + chapter('B', menu(...second)) + section('Y') + section('Z'),
    )
  expect(fixed(book(['* X::', '* Y:: Why.'], ['* Z::']))).toBe(book(['* X::'], ['* Y:: Why.', '* Z::']))
})

test('pointers follow the menu, once that is mended', () => {
  const book = (entries, a, b, c) =>
    manual('pot', `${menu(...entries)}@node ${a}\n@chapter A\n@node ${b}\n@chapter B\n@node ${c}\n@chapter C\n`)
  const mended = fixed(book(['* A::', '* C::'], 'A, C, Top, Top @c first', 'B, ', 'C,  , A, Top'))
  expect(mended).toBe(book(['* A::', '* B::', '* C::'], 'A, B, Top, Top @c first', 'B, C, A, Top ', 'C,  , B, Top'))
  expect(codesOf(mended)).toEqual([])
})

test('a mistake that the build reports is reported once', () => {
  expect(codesOf(listing('* A::', '* C::'))).toHaveLength(1)
  expect(codesOf(listing('* A::', '* B::', '* C::', '* D::'))).toEqual(['undefined-reference'])
})

test.each([
  ['one format lacks the node', manual('pot', `${menu('* A::')}${chapter('A')}@ifinfo\n${chapter('B')}@end ifinfo\n`)],
  [
    'a flag may take the node away',
    manual('pot', `${menu('* A::')}${chapter('A')}@ifclear short\n${chapter('B')}@end ifclear\n`),
  ],
  [
    'no other menu would list the node',
    manual('pot', `${chapter('A', menu('* X::', '* Y::'))}${section('X')}@node Y, , , X\n@subsection Y\n`),
  ],
  ['its only entry names nothing', manual('pot', menu('* A::'))],
  ['a file is missing', manual('pot', `${menu('* A::', '* B::')}${chapter('A')}@include b.texi\n`)],
  [
    'a flag would bring the node',
    manual('pot', `${menu('* A::', '* B::')}${chapter('A')}@ifset long\n${chapter('B')}@end ifset\n`),
  ],
  [
    'a flag would include a file',
    manual('pot', `${menu('* A::', '* B::')}${chapter('A')}@ifset long\n@include b.texi\n@end ifset\n`),
  ],
  [
    'the pointers and a menu agree against the sections',
    manual(
      'pot',
      `${chapter('A', menu('* X::'))}@node X, , , A\n@section X\n${menu('* Y::')}@node Y, , , X\n@section Y\n`,
    ),
  ],
  ['a node without sections leads on to another', manual('pot', chapter('A', menu('* B::')) + chapter('B'))],
  ['a node that is out of order is listed twice', listing('* B::', '* A::', '* B::', '* C::')],
  ['an entry is conditional', listing('* B::', '@ifclear short', '* A::', '@end ifclear', '* C::')],
  ['a macro makes an entry', `@macro ay\n* A::\n@end macro\n${listing('* B::', '@ay', '* C::').replace(/.*\n/, '')}`],
])('a menu is left alone if %s', (_, text) => {
  expect(codesOf(text)).not.toEqual([])
  expect(fixed(text)).toBe(text)
})

const pointing = (a, x, y, b) =>
  manual(
    'pot',
    `@node A, ${a}\n@chapter A\n@node X, ${x}\n@section X\n@node Y, ${y}\n@section Y\n@node B, ${b}\n@chapter B\n`,
  )

test('pointers in reading order are left alone', () => {
  const text = pointing('X, Top, Top', 'Y, A, A', 'B, X, A', ', Y, Top')
  expect(codesOf(text)).not.toContain('stale-pointer')
  expect(fixed(text)).toBe(text)
})

test.each([
  ['only one end points so', pointing('B, Top, Top', 'Y, , A', 'B, X, A', ', A, Top')],
  ['a section became a chapter', pointing(', Top, Top', 'Y, , A', 'B, X, A', ', Y, A')],
])('they are stale if %s', (_, text) => {
  expect(fixed(text).replaceAll(' ', '')).toBe(
    pointing('B, Top, Top', 'Y, , A', ', X, A', ', A, Top').replaceAll(' ', ''),
  )
})

test('pointers that agree with their menu are not reported beside it', () => {
  const text = manual(
    'pot',
    `${menu('* B::', '* A::')}@node A, , B, Top\n@chapter A\n@node B, A, Top, Top\n@chapter B\n`,
  )
  expect(codesOf(text)).not.toContain('stale-pointer')
  expect(fixed(text)).toMatch(/@node A, B, *, Top.*@node B, *, A, Top/s)
})

import { expect, test } from 'vitest'
import { sortedEntries } from '../../src/document/indices.ts'
import { plainText } from '../../src/syntax/plain-text.ts'
import { StretchCache } from '../../src/syntax/stretch-cache.ts'
import { load, messages } from '../convert.js'

const TOP = '@node Top\n@top T\n'
const chapter = (name, pointers = '') => `@node ${name}${pointers}\n@chapter ${name}\n`
const menu = (...names) => `@menu\n${names.map((name) => `* ${name}::\n`).join('')}@end menu\n`
const pointers = (source) =>
  [...load(source).units.values()]
    .slice(1)
    .map(({ key, node }) => [key, node.next?.key, node.prev?.key, node.up?.key].join('|'))

test('sections are numbered by their family and level', () => {
  const source =
    '@chapter a\n@section b\n@unnumbered c\n@lowersections\n@chapter d\n@raisesections\n@chapter e\n@appendix f\n@appendixsec g\n'
  expect([...load(source).sections.values()].map(({ command, number }) => `${command} ${number}`)).toEqual([
    'chapter 1',
    'section 1.1',
    'unnumbered ',
    'section ',
    'chapter 2',
    'appendix A',
    'appendixsec A.1',
  ])
})

test('pointers follow the sections, else the menus, unless they are written', () => {
  expect(pointers(TOP + chapter('A') + chapter('B'))).toEqual(['Top|A||', 'A|B|Top|Top', 'B||A|Top'])
  expect(pointers(`@node Top\n${menu('B', 'A')}@node A\n@node B\n`)).toEqual(['Top|B||', 'A||B|Top', 'B|A|Top|Top'])
  expect(pointers(TOP + chapter('A', ', , , Top'))).toEqual(['Top|A||', 'A|||Top'])
})

test('floats are numbered by kind within their chapter', () => {
  const float = (kind, name) => `@float ${kind}, ${name}\n@end float\n`
  const source = `@chapter a\n${float('Figure', 'a')}${float('Table', 'b')}${float('Figure', 'c')}@chapter b\n${float('Figure', 'd')}`
  expect([...load(source).floatNumbers.values()]).toEqual(['1.1', '1.1', '1.2', '2.1'])
})

test('an index is sorted without regard to case or accents, with what is merged into it', () => {
  const document = load(
    '@syncodeindex fn cp\n@cindex Zinc\n@cindex éclair\n@findex boil\n@cindex @sortas{a} yeast\n@cindex fig\n',
  )
  expect(sortedEntries(document, 'cp').map(({ element }) => plainText(element.terms[0].children))).toEqual([
    'yeast',
    'boil',
    'éclair',
    'fig',
    'Zinc',
  ])
})

test.each([
  ['a sound manual', TOP + menu('A', 'B') + chapter('A') + chapter('B'), []],
  ['a manual without menus', TOP + chapter('A') + chapter('B'), []],
  ['a name used twice', `${TOP}@anchor{Top}\n`, ['3: duplicate-target']],
  ['a reference to nothing', `${TOP}@ref{Nowhere} @ref{Elsewhere,,,other}\n`, ['3: undefined-reference']],
  ['the same under @novalidate', `@novalidate\n${TOP}@ref{Nowhere}\n`, []],
  ['a name in other markup', `${TOP}@ref{@code{Top}}\n`, ['3: name-spelling']],
  ['a node in no menu', `${TOP}@node Lost\n`, ['3: not-in-menu']],
  ['a menu that lacks a chapter', TOP + menu('A') + chapter('A') + chapter('B'), ['1: not-in-menu']],
  [
    'a menu out of order',
    TOP + menu('B', 'A') + chapter('A') + chapter('B'),
    ['4: menu-structure', '5: menu-structure'],
  ],
  ['a pointer against the menu', TOP + menu('A', 'B') + chapter('A', ', Top') + chapter('B'), ['5: menu-structure']],
  ['a part without a chapter', `${TOP}@part P\n`, ['3: section-level']],
  ['a second title', `@settitle a\n@settitle b\n${TOP}`, ['2: repeated-command']],
  ['an entry before all nodes', `@cindex a\n${TOP}`, ['1: doubtful-place']],
  ['a merged index that is printed', `@synindex fn cp\n${TOP}@printindex fn\n`, ['4: merged-index']],
])('%s', (_, source, expected) => {
  expect(messages(source)).toEqual(expected)
})

test('a broken reference suggests the nearest name', () => {
  expect(load(`${TOP}@ref{Pouirng}\n${chapter('Pouring')}`).diagnostics[0].hint).toBe("did you mean 'Pouring'?")
})

test('after an edit, only the changed node and those that read what it set are parsed again', () => {
  const source = (value) => `${TOP}@node A\n@set v ${value}\n@node B\n@value{v}\n@node C\ntext\n`
  const cache = new StretchCache()
  load(source(1), { cache })
  cache.sweep()
  load(source(2), { cache })
  expect(cache.parsed).toBe(2)
})

import { expect, test } from 'vitest'
import { directoryEntries, directoryFile } from '../../src/backends/info/directory.ts'
import { diagnostics, info } from '../convert.js'

const TOP = '@node Top\n@top T\n'
const nodes = (source, options) => info(source, options).split('\x1f\n').slice(1)

test('nodes get headers, and the Top node a menu of all', () => {
  expect(nodes(`${TOP}@node A\n@chapter A\n@nodedescription First.\n@node B\n@section B\n`).slice(0, 2)).toEqual([
    `File: main.info,  Node: Top,  Next: A,  Up: (dir)

T
*

* Menu:

* A::                          First.

 -- The Detailed Node Listing --

A

* B::

`,
    'File: main.info,  Node: A,  Prev: Top,  Up: Top\n\n1 A\n***\n\n* Menu:\n\n* B::\n\n',
  ])
})

test('the tag table counts bytes', () => {
  const output = Buffer.from(info(`${TOP}Thé.\n\n@anchor{Here}Café.\n@node A\n`))
  const tags = [...output.toString().matchAll(/^\w+: (\w+)\x7f(\d+)$/gm)]
  expect(tags.map(([, name, offset]) => [name, output.subarray(Number(offset)).toString().slice(0, 7)])).toEqual([
    ['Top', '\x1f\nFile:'],
    ['Here', '   Café'],
    ['A', '\x1f\nFile:'],
  ])
})

test.each([
  ['@xref{Top}.', '*Note Top::.'],
  ['@ref{Top, start} here', '*note start: Top. here'],
  ['(@pxref{N,,,other})', '(*note (other)N::)'],
  ['@ref{a:b,,,m}', '*note (m)\x7fa:b\x7f::'],
  ['@link{Top, the start}', 'the start'],
  ['@image{pot,,,A pot}', '\0\b[image src="pot.png" alt="A pot"\0\b]'],
])('%s gives %j', (source, expected) => {
  expect(nodes(`@node Top\n${source}\n`, { files: { 'pot.png': '' } })[0].split('\n')[2]).toBe(expected)
})

test.each([
  [' Warm it.', '\n Warm it.'],
  ['\nWarm it.', '\n\nWarm it.'],
  ['\n\nWarm it.', '\n\n     Warm it.'],
])('after the image that starts an item, only an empty line brings back the indent: %j', (rest, expected) => {
  const source = `@node Top\n@itemize\n@item @image{pot}${rest}\n@end itemize\n`
  expect(nodes(source, { files: { 'pot.png': '' } })[0]).toContain(`\0\b]${expected}\n`)
})

test('an index gives the node and line of each entry', () => {
  const [, index] = nodes(
    `${TOP}@cindex tea\nOne.\n\n@cindex tea\n@cindex chai @seeentry{tea}\nTwo.\n@node I\n@printindex cp\n`,
  )
  expect(index.split('* Menu:\n\n')[1]).toBe(`  chai, See tea.
* tea:                                   Top.                   (line 6)
* tea <1>:                               Top.                   (line 8)

`)
})

test('separate footnotes get a node', () => {
  const [top, footnotes] = nodes('@footnotestyle separate\n@node Top\nA@footnote{B.}\n')
  expect(top).toContain('A(1) (*note Top-Footnote-1::)')
  expect(footnotes).toBe('File: main.info,  Node: Top-Footnotes,  Up: Top\n\n   (1) B.\n\n')
})

test('directory entries reach the file dir', () => {
  const output = Buffer.from(info(`@dircategory Kitchen\n@direntry\n* Pot: (pot).  Boils.\n@end direntry\n${TOP}`))
  expect(directoryFile(directoryEntries('pot', output))).toContain('\nKitchen\n* Pot: (pot).  Boils.\n')
})

test.each([
  [`${TOP}@anchor{a:b}@ref{a:b}\n`, 'info-name'],
  ['@node a@comma{}b\n', 'info-name'],
  [`@copying\n@anchor{a}\n@end copying\n${TOP}@insertcopying\n@insertcopying\n`, 'repeated-target'],
])('only Info objects to %j', (source, code) => {
  expect(diagnostics(source)).toMatchObject([{ code }])
  expect(diagnostics(source, { format: 'html' })).toEqual([])
})

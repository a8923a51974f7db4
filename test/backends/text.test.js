import { expect, test } from 'vitest'
import { load, text } from '../convert.js'

test.each([
  [
    'paragraphs after the first are indented',
    'One.\nTwo.\n\nThree.\n\n@noindent\nFour.',
    'One.  Two.\n\n   Three.\n\nFour.',
  ],
  ['lines are filled to 72 columns', 'word '.repeat(16), `${'word '.repeat(13)}word\nword word`],
  ['wide characters take two columns', '茶'.repeat(37), `${'茶'.repeat(36)}\n茶`],
  ['a capital or @: ends no sentence', 'By NASA. Or e.g.@: tea. By NASA@. End', 'By NASA. Or e.g. tea.  By NASA.  End'],
  ['@frenchspacing', '@frenchspacing on\nOne. Two.', 'One. Two.'],
  ['styles', '@code{a} @emph{b} @strong{c} @var{d} @key{e} @dfn{f} @sc{g}', '‘a’ _b_ *c* D <e> “f” G'],
  ['dashes and quotes, but not in code', "``a''---b @code{--c}", '"a"--b ‘--c’'],
  ['accents and glyphs', '@"u @,{c} @ss{} @result{} @U{00e9}', 'ü ç ß ⇒ é'],
  ['addresses', '@url{http://a.b, here} @email{a@@b}', 'here (http://a.b) <a@b>'],
  ['references', '@xref{N,,,m}, @pxref{N,L,,m}', 'See (m)N, see L: (m)N'],
  ['examples', '@example\na  --b\n@exdent c\n@end example', '     a  --b\nc'],
  ['quotations', '@quotation Tip\nWarm it.\n@end quotation', '     Tip: Warm it.'],
  ['a form feed ends a paragraph, and stays', 'One.\n\f\nTwo.\fThree.', 'One.\n\f\n   Two.\n\f\n   Three.'],
  ['a break alone on its line', 'One.\n\n@*\n\nTwo.', 'One.\n\n\n\n   Two.'],
  ['centred lines', '@center tea', `${' '.repeat(34)}tea`],
  [
    'lists',
    '@itemize\n@item a\n@end itemize\n@enumerate y\n@item b\n@item c\n@end enumerate',
    '   • a\n  y. b\n  z. c',
  ],
  ['tables', '@table @code\n@item a\n@itemx b\nBoth.\n@end table', '‘a’\n‘b’\n     Both.'],
  [
    'multitables',
    '@multitable {aaa} {bbb}\n@headitem A @tab B\n@item 1 @tab 2\n@end multitable',
    'A     B\n------------\n1     2',
  ],
  ['definitions', '@deftypefn Fn int f (@var{x})\nDoes.\n@end deftypefn', ' -- Fn: int f (X)\n     Does.'],
  ['methods', '@defmethod Pot boil t\n@end defmethod', ' -- Method on Pot: boil t'],
  ['floats', '@float Figure, f\nArt.\n@caption{A pot.}\n@end float', 'Art.\n\nFigure 1: A pot.'],
  ['footnotes', 'A@footnote{B.}', 'A(1)\n\n   ---------- Footnotes ----------\n\n   (1) B.'],
  ['headings', '@chapter A\n@section B\n@subheading C', '1 A\n***\n\n1.1 B\n=====\n\nC\n-'],
  ['@insertcopying', '@copying\nFree.\n@end copying\n@insertcopying', 'Free.'],
  ['an image without a file', '@image{pot,,,A pot}', '[A pot]'],
])('%s', (_, source, expected) => {
  expect(text(`@node Top\n${source}\n`).trimEnd()).toBe(expected)
})

test('an image is shown by its text file', () => {
  expect(text('@node Top\n@image{pot}\n', { files: { 'pot.txt': '\\_/\n' } })).toBe('\\_/\n')
})

test('the lines of a centred image stay in line with each other', () => {
  const files = { 'pot.txt': '+--+\n|  |--->\n+--+\n' }
  const margin = ' '.repeat(31)
  expect(text('@node Top\n@center @image{pot}\n', { files })).toBe(`${margin}+--+\n${margin}|  |--->\n${margin}+--+\n`)
})

test('a tree that is only converted shares equal styled words, and gives the same text', () => {
  const source = '@node Top\n@code{nil} or @code{nil}, @var{x}.\n\n\n@cindex @code{nil}\n@printindex cp\n'
  const { children } = load(source, { onlyConverts: true }).units.get('Top').blocks[1]
  expect(children[2]).toBe(children[0])
  expect(text(source, { onlyConverts: true })).toBe(text(source))
})

import { join } from 'node:path'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { texinfoParse, texinfoStringify, visit } from '../../dist/library/index.js'
import { lacking, manual, project, ROOT } from '../project.js'
import { built, builtFromCorpus, hasCorpus } from './sample.js'

const compile = (source, plugin = () => {}) =>
  String(unified().use(texinfoParse).use(plugin).use(texinfoStringify).processSync(source))
const bodyOf = (source) => compile(source).replace(/^\\input texinfo\n|@bye\n$/g, '')

test.each([
  "@code{a@@@{b@}} @'{e} @dots{} @U{00E9} @verb{|{|} a@:b@*\nc@footnote{One.\n\nTwo.}\n",
  '@xref{a@comma{} b,, Title, emacs}, @uref{https://x.org, label}, @abbr{A, a} and @math{\\frac{a}{b}}.\n',
  '@node Lid, Spout,, (dir)\n@chapter Lid\n@cindex @sortas{a}b @subentry c @seealso{d}\n',
  '@defcodeindex op\n@syncodeindex op cp\n@set txiindexhyphenignore\n@opindex --hot\n',
  '@ftable @code\n@item a\n@itemx b\n@cindex c\nText.\n@end ftable\n',
  '@itemize @minus\n@item\nOne.\n@end itemize\n@enumerate c\n@item\nTwo.\n@end enumerate\n',
  '@multitable {a b} {c}\n@headitem a @tab b\n@item c @tab d\n@end multitable\n',
  '@deftypefn {Library Function} {char *} pour (int @var{a}, {b c})\n@deftypefnx Macro {} POUR\nPours.\n@end deftypefn\n',
  '@chapter A\n@lowersections\n@chapter B\n',
  '@menu\n* Lid::  A lid.\n* The spout: Spout.\n\nMore\n@end menu\n',
  '@float Figure, cup\n@image{cup, 1in,, A cup, .svg}\n@caption{A cup.}\n@end float\n',
  '@quotation Note\n@noindent\nHot.\n@author Ada\n@end quotation\n@need 800\n@sp 2\n',
  '@example c, more\n@anchor{a}\n\n  b;\n@end example\n@verbatim\n@{\n@end verbatim\n',
])('%j stays as it is', (source) => {
  expect(bodyOf(source)).toBe(source)
})

test.each([
  ['@macro hot{a}\n@strong{\\a\\}\n@end macro\n@set A tea\n@c Gone.\n@hot{@value{A}}\n', '@strong{tea}\n'],
  ['@ifinfo\nInfo.\n@end ifinfo\n@iftex\nTeX.\n@end iftex\n', 'Info.\n'],
  ['One\n@inlinefmt{tex, two}\nthree.\n', 'One\nthree.\n'],
  ['@macro term{a}\n@cindex \\a\\\n\\a\\\n@end macro\n(@term{lid})\n', '(@c\n@cindex lid\nlid)\n'],
  ['@table @code\n@itemx a\n@end table\n', '@table @code\n@item a\n@end table\n'],
  ['@chapter A\n@subsection B\n', '@chapter A\n@section B\n'],
  ['@documentencoding ISO-8859-1\n', '@documentencoding UTF-8\n'],
  ['@definfoenclose hot,<,>\n@hot{a}\n', '@definfoenclose enclose1,<,>\n@enclose1{a}\n'],
])('%j becomes %j', (source, expected) => {
  expect(bodyOf(source)).toBe(expected)
})

test('the compiler writes what a plugin has changed', () => {
  const shout = () => (tree) =>
    visit(tree, (element) => element.name === 'emph' && Object.assign(element, { name: 'strong' }))
  expect(compile('It is @emph{hot}.', shout)).toBe('\\input texinfo\nIt is @strong{hot}.\n@bye\n')
})

test('images are copied beside the file, and a note tells of text for other formats', () => {
  const { texi, list, read } = project({
    'doc/pot.texi': manual('pot', '@image{../art/cup}\n@html\n<hr>\n@end html'),
    'art/cup.png': 'png',
    'art/cup.txt': 'text',
  })
  expect(texi(['build', '-f', 'texinfo']).stderr).toContain('none that is only for html [format-only-text]')
  expect(list('build/texinfo/pot')).toEqual(['_/art/cup.png', '_/art/cup.txt', 'pot.texi'])
  expect(read('build/texinfo/pot/pot.texi')).toContain('@image{_/art/cup}')
})

/** The first line names the source, and so moves the offsets of the nodes. */
function expectSameInfo({ texi, read }, name) {
  expect(texi(['build', `build/texinfo/${name}/${name}.texi`, '-f', 'info', '-o', 'again']).status).toBe(0)
  const [first, again] = ['build', 'again'].map((out) => read(`${out}/info/${name}.info`).replace(/^.*|\x7f\d+/g, ''))
  expect(again).toBe(first)
}

test('the showcase, written as Texinfo, gives the same Info', () => {
  expectSameInfo(built({}, [join(ROOT, 'manuals/showcase/showcase.texi'), '-f', 'info,texinfo']), 'texi-showcase')
})

test.skipIf(lacking(hasCorpus))('so does a real manual', { tags: 'corpus' }, () => {
  expectSameInfo(builtFromCorpus('cl', 'info,texinfo'), 'cl')
})

import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { plainContext } from '../../src/backends/context.ts'
import { textBackend } from '../../src/backends/text/text.ts'
import { xmlBackend } from '../../src/backends/xml/xml.ts'
import { loadDocument } from '../../src/document/load.ts'
import { AS_GNU } from '../../src/syntax/policy.ts'
import { StretchCache } from '../../src/syntax/stretch-cache.ts'
import { lacking, onPath, project } from '../project.js'
import { AWKWARD, built, sample } from './sample.js'

const XMLLINT = onPath('xmllint')
const OPTIONS = { fileName: 'out.xml', version: '1', today: new Date(0) }
const host = { exists: () => false, read: () => undefined }

const load = (source, formats, cache) =>
  loadDocument('in.texi', Buffer.from(source), { host, searchPath: [], formats, cache, policy: AS_GNU })

const whole = (source, cache) => xmlBackend(OPTIONS).render('out.xml', plainContext(load(source, ['xml'], cache)))

/** What stands between the file's name and the end of the root. */
const xml = (source, cache) => /<filename[^>]*>(?:<\/filename>)?\n?(.*)<\/texinfo>/s.exec(whole(source, cache))[1]

function lint(input, ...flags) {
  const { status, stdout, stderr } = spawnSync(XMLLINT, ['--nonet', ...flags, '-'], { input, encoding: 'utf8' })
  expect([status, stderr]).toEqual([0, ''])
  return stdout
}

test('what a build drops is kept, and macros, flags and conditionals are still expanded', () => {
  expect(
    xml(`@c a -- note
@set drink tea
@macro hot{what}
hot \\what\\
@end macro
@ignore
<old>
@end ignore
@ifhtml
Not here.
@end ifhtml
@noindent
Some @hot{@value{drink}}.
@bye
The end.
`),
  ).toBe(`<!-- c a - - note -->
<set name="drink">drink tea</set>
<macro name="hot" line=" hot{what}"><formalarg>what</formalarg>
hot \\what\\
</macro>
<ignore>
&lt;old&gt;
</ignore>
<noindent></noindent><para>Some hot tea.
</para><bye></bye>
<postambleafterend>The end.
</postambleafterend>`)
})

test('sections nest, and nodes get their pointers', () => {
  expect(
    xml('@node Top\n@top T\n@node A b\n@chapter A\n@lowersections\n@node C\n@chapter C\n'),
  ).toBe(`<node identifier="Top"><nodename>Top</nodename><nodenext automatic="on">A b</nodenext></node>
<top><sectiontitle>T</sectiontitle>
</top>
<node identifier="A-b"><nodename>A b</nodename><nodeprev automatic="on">Top</nodeprev><nodeup automatic="on">Top</nodeup></node>
<chapter><sectiontitle>A</sectiontitle>
<lowersections></lowersections>
<node identifier="C"><nodename>C</nodename><nodeup automatic="on">A b</nodeup></node>
<section originalcommand="chapter"><sectiontitle>C</sectiontitle>
</section>
</chapter>
`)
})

test.each([
  [
    "a--b @code{a--b} @@ @'e",
    'a&textndash;b <code>a--b</code> &arobase; <accent type="acute" bracketed="off">e</accent>',
  ],
  [
    '@xref{A b,,,tea}',
    '<xref label="A-b" manual="tea"><xrefnodename>A b</xrefnodename><xrefinfofile>tea</xrefinfofile></xref>',
  ],
  [
    '@inlinefmt{tex,@x}@inlineraw{xml,<y/>}',
    '<inlinefmt><inlinefmtformat>tex</inlinefmtformat><inlinefmtcontent>@x</inlinefmtcontent></inlinefmt><y/>',
  ],
])('%s', (source, expected) => {
  expect(xml(`${source}\n`)).toBe(`<para>${expected}\n</para>`)
})

test('a definition is parted into its words', () => {
  expect(xml('@deftypefun {long int} f (int @var{n})\nText.\n@end deftypefun\n')).toBe(
    '<deftypefun><definitionterm><indexterm index="fn" number="1">f</indexterm>' +
      '<defcategory automatic="on">Function</defcategory> <deftype bracketed="on">long int</deftype> ' +
      '<deffunction>f</deffunction> <defdelimiter>(</defdelimiter><defparamtype>int</defparamtype> ' +
      '<defparam><var>n</var></defparam><defdelimiter>)</defdelimiter></definitionterm>\n' +
      '<definitionitem><para>Text.\n</para></definitionitem></deftypefun>\n',
  )
})

test('a table has its terms with the index entries before them, and a menu its punctuation', () => {
  expect(
    xml('@table @code\n@cindex c\n@item a\n@itemx b\nText.\n@end table\n@menu\n* A: (m)B.  Why.\n@end menu\n'),
  ).toBe(`<table commandarg="code">
<tableentry><tableterm><cindex index="cp"><indexterm index="cp" number="1">c</indexterm></cindex>
<item><itemformat command="code">a</itemformat></item>
<itemx><itemformat command="code">b</itemformat></itemx>
</tableterm><tableitem><para>Text.
</para></tableitem></tableentry></table>
<menu>
<menuentry><menuleadingtext>* </menuleadingtext><menutitle>A</menutitle><menuseparator>: </menuseparator>\
<menunode>(m)B</menunode><menuseparator>.  </menuseparator><menudescription><pre xml:space="preserve">Why.
</pre></menudescription></menuentry></menu>
`)
})

test('a parse for another format keeps nothing, and is not reused for XML', () => {
  const source = '@node Top\n@c note\n@code{a}\n'
  const cache = new StretchCache()
  const { stretches } = load(source, ['info'], cache)
  expect(JSON.stringify(stretches.map(({ stretch }) => stretch.children))).not.toMatch(/typed|note/)
  expect(xml(source, cache)).toContain('<!-- c note -->')
})

test('plain text is the same when @ifxml holds too', () => {
  const source = '@node Top\n@chapter A\n@c note\nOne.\n@set a\nTwo @@.\n\n@example\n@c note\nx\n@end example\n'
  const text = (...formats) => textBackend(OPTIONS).render('', plainContext(load(source, ['plaintext', ...formats])))
  expect(text('xml')).toEqual(text())
})

test.skipIf(lacking(XMLLINT))('text stays text, and entities need no DTD', () => {
  const output = whole('@c --> \x01 -\n<a b="c">&amp; ]]> @& @ampchar{} @TeX{} @result{} it\'s\x01\n')
  expect(lint(output, '--noent', '--xpath', 'string(//para)').trim()).toBe('<a b="c">&amp; ]]> & & TeX ⇒ it’s\ufffd')
})

test.skipIf(lacking(XMLLINT))('texi build and makeinfo write well-formed XML', () => {
  const output = readFileSync(built(sample(), ['-f', 'xml']).path('build/xml/tea.xml'), 'utf8')
  expect(lint(output, '--noent', '--xpath', 'string(/)')).toContain(AWKWARD.slice(0, 20))
  const made = project(sample())
  expect(made.texi(['makeinfo', '--xml', 'tea.texi']).status).toBe(0)
  lint(readFileSync(made.path('tea.xml')), '--noout')
})

import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { chapter, lacking, manual, onPath, project } from '../project.js'
import { built, sample } from './sample.js'

const XMLLINT = onPath('xmllint')

/** What `makeinfo --docbook` puts inside `<book>`, on one line. */
function book(source, files = {}) {
  const made = project({ 'm.texi': source, ...files })
  const { status, stderr } = made.texi(['makeinfo', '--docbook', 'm.texi'])
  expect(status, stderr).toBe(0)
  const [, content] = /<book [^>]*>(.*)<\/book>/s.exec(made.read('m.xml'))
  return content.replace(/(?<=>)\n+|\n+(?=<)/g, '').replaceAll('\n', ' ')
}

const body = (text, files) =>
  /<title>One<\/title>(.*)<\/chapter>/.exec(book(manual('m', chapter('One', text)), files))[1]

test('sections nest under the ids of their nodes, and the Top node is left out', () => {
  const rest = `Top words.
@node Preface
@unnumbered Before
@part Basics
@node First steps
@chapter Steps
@node Aside
@node Small
@section Small steps
@node Tables
@appendix Tables`
  expect(book(manual('m', rest))).toBe(
    '<title>m manual</title><bookinfo><title>m manual</title></bookinfo>' +
      '<preface id="Preface"><title>Before</title></preface>' +
      '<part label=""><title>Basics</title>' +
      '<chapter label="1" id="First-steps"><title>Steps</title><anchor id="Aside"/>' +
      '<sect1 label="1.1" id="Small"><title>Small steps</title></sect1></chapter></part>' +
      '<appendix label="A" id="Tables"><title>Tables</title></appendix>',
  )
})

test('the title page and @copying describe the book', () => {
  const source = `@settitle Short
@copying
Free.
@end copying
@titlepage
@title Long
@author Ann
@end titlepage
@node Top
@top Tea
`
  const titles = '<title>Long</title><titleabbrev>Short</titleabbrev>'
  expect(book(source)).toBe(
    `${titles}<bookinfo>${titles}<authorgroup><collab><collabname>Ann</collabname></collab></authorgroup>` +
      '<legalnotice><para>Free.</para></legalnotice></bookinfo>',
  )
})

test('text is escaped, and only prose gets dashes and quotes', () => {
  expect(body("``a'' -- <b> & @code{--c} @samp{d} @sc{e}@footnote{@strong{f}}")).toBe(
    '<para>“a” – &lt;b&gt; &amp; <literal>--c</literal> ‘<literal>d</literal>’ E' +
      '<footnote><para><emphasis role="bold">f</emphasis></para></footnote></para>',
  )
})

test('a reference is a link in the book, and words for another manual', () => {
  expect(body('@xref{One,,Start}, @ref{Far,,, other, Other Book}, @uref{https://example.org/?a&b, here}.')).toBe(
    '<para>See <link linkend="One">Start</link>, “Far” in <citetitle>Other Book</citetitle>, ' +
      '<ulink url="https://example.org/?a&amp;b">here</ulink>.</para>',
  )
})

test('the parameters of a typed definition are types and names in turn', () => {
  expect(body('@deftypefun int f ({long int} n, char@& @var{c})\nCounts.\n@end deftypefun')).toBe(
    '<synopsis><indexterm role="fn"><primary>f</primary></indexterm>' +
      '<phrase role="category"><emphasis role="bold">Function</emphasis>:</phrase> ' +
      '<returnvalue>int</returnvalue> <function>f</function> (<type>long int</type> <emphasis role="arg">n</emphasis>, ' +
      '<type>char</type><emphasis role="arg">&amp;</emphasis> <emphasis role="arg"><replaceable>c</replaceable></emphasis>)' +
      '</synopsis><blockquote><para>Counts.</para></blockquote>',
  )
})

test('index entries go into the item that they precede', () => {
  const text = `@itemize @minus
@item One.
@cindex two
@item Two.
@end itemize
@table @code
@cindex a @subentry b
@item a
@itemx b
Both.
@end table`
  expect(body(text)).toBe(
    '<itemizedlist><listitem><para>− One.</para></listitem>' +
      '<listitem><indexterm role="cp"><primary>two</primary></indexterm><para>− Two.</para></listitem></itemizedlist>' +
      '<variablelist><varlistentry><term><indexterm role="cp"><primary>a</primary><secondary>b</secondary></indexterm>' +
      '<literal>a</literal></term><term><literal>b</literal></term><listitem><para>Both.</para></listitem>' +
      '</varlistentry></variablelist>',
  )
})

test('quotations, displays, images and raw DocBook', () => {
  const text = `@quotation Note
Hot.
@end quotation
@lisp
(a --b)
@end lisp
@image{dot}
@docbook
<remark/>
@end docbook`
  expect(body(text, { 'dot.png': '', 'dot.txt': '<.>\n' })).toBe(
    '<note><para>Hot.</para></note><programlisting>(a --b)</programlisting><informalfigure><mediaobject>' +
      '<imageobject><imagedata fileref="dot.png" format="PNG"></imagedata></imageobject>' +
      '<textobject><literallayout>&lt;.&gt;</literallayout></textobject></mediaobject></informalfigure><remark/>',
  )
})

test('--safe leaves out raw DocBook', () => {
  const text = 'Kept@inlineraw{docbook,<remark/>}.\n@docbook\n<remark/>\n@end docbook'
  const made = built({ 'm.texi': manual('m', chapter('One', text)) }, ['-f', 'docbook', '--safe'])
  expect(made.read('build/docbook/m.xml')).toContain('Kept.')
  expect(made.read('build/docbook/m.xml')).not.toContain('remark')
})

test.skipIf(lacking(XMLLINT))('xmllint finds a little of everything well formed', () => {
  const made = built(sample('@title A bell: \x07'), ['-f', 'docbook'])
  const { status, stderr } = spawnSync(XMLLINT, ['--noout', '--nonet', made.path('build/docbook/tea.xml')], {
    encoding: 'utf8',
  })
  expect(status, stderr).toBe(0)
})

test('a build does not copy the mistakes that makeinfo copies from GNU Texinfo', () => {
  const text = '@w{a b}\n@example\n@c Why.\n@display\nc\n@end display\n@end example'
  expect(body(text)).toBe('<para>a&amp;#160;b</para><screen></screen><literallayout>c</literallayout>')
  const made = project({ 'm.texi': manual('m', chapter('One', text)) })
  made.texi(['build', '-f', 'docbook'])
  expect(made.read('build/docbook/m.xml')).toContain('<para>a&#160;b\n</para>\n<literallayout>c\n</literallayout>')
})

test('braces group a definition’s parameters, even where a macro puts them', () => {
  const text = '@macro type\n{const char}\n@end macro\n@deftypefun int f (@type{} s)\n@end deftypefun'
  expect(body(text)).toContain('(<type>const char</type> <emphasis role="arg">s</emphasis>)')
})

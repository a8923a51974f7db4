import { expect, test } from 'vitest'
import { body, diagnostics, html, pages } from '../convert.js'

test.each([
  ["a < b --- ``c''", '<p>a &lt; b — “c”</p>'],
  [
    '@code{--a} @samp{b} @var{c}',
    '<p><code class="code">--a</code> ‘<samp class="samp">b</samp>’ <var class="var">c</var></p>',
  ],
  ['@url{http://a.b/c d, here}', '<p><a class="url" href="http://a.b/c%20d">here</a></p>'],
  ['@abbr{TLA, a name}', '<p><abbr class="abbr" title="a name">TLA</abbr> (a name)</p>'],
  ['@xref{A b,,,m}', '<p>See <a data-manual="m" href="../m_html/A-b.html#A-b">(m)A b</a></p>'],
  ['@html\n<x-y>\n@end html', '<x-y>'],
  [
    '@example c\na\n@sp 1\nb\n@end example',
    '<div class="example user-c"><pre class="example-preformatted">a\n\nb\n</pre></div>',
  ],
  ['@quotation Tip\nA\n@end quotation', '<blockquote class="quotation"><p><b class="b">Tip:</b> A</p></blockquote>'],
  ['@enumerate 3\n@item a\n@end enumerate', '<ol class="enumerate" start="3"><li>a\n</li></ol>'],
  ['@table @asis\n@item a\nb\n@end table', '<dl class="table"><dt>a</dt><dd><p>b</p></dd></dl>'],
  [
    '@multitable {a}\n@headitem a\n@item b\n@end multitable',
    '<table class="multitable"><thead><tr><th>a\n</th></tr></thead><tbody><tr><td>b\n</td></tr></tbody></table>',
  ],
  ['@displaymath\n{x \\over y}\n@end displaymath', '<pre class="displaymath">{x \\over y}\n</pre>'],
  ['@image{pot,,,A pot,png}', '<img class="image" src="pot.png" alt="A pot">'],
])('%j', (source, expected) => {
  expect(html(`${source}\n`)).toBe(expected)
})

const TOP = '@node Top\n@top Pot\n'

test('each node gets a page, and each anchor one that forwards', () => {
  const site = pages(`${TOP}@ref{Lid}\n@node A b?\n@chapter First\n@anchor{Lid}\n`)
  expect(Object.keys(site)).toEqual(['index.html', 'A-b_003f.html', 'Lid.html'])
  expect(site['A-b_003f.html']).toContain('<title>A b? (Pot)</title>')
  expect(site['Lid.html']).toContain('content="0; url=A-b_003f.html#Lid"')
  expect(body(site['index.html'])).toContain(
    '<a class="ref" href="A-b_003f.html#Lid">Lid</a></p><ul class="mini-toc"><li><a href="A-b_003f.html">First</a>',
  )
})

test('case-safe file names never differ in case alone', () => {
  const site = pages(`${TOP}@node Index\n@node lid\n@node Lid\n`, { paging: { caseSafe: true } })
  expect(Object.keys(site)).toEqual(['index.html', 'Index-1.html', 'lid.html', 'Lid-1.html'])
})

test('a definition is in the index, under its letter', () => {
  const page = body(pages(`${TOP}@defun boil t\n@end defun\n@printindex fn\n`)['index.html'])
  expect(page).toContain(
    'id="index-boil"><span class="category-def">Function: </span><span><strong class="def-name">boil</strong> <var class="def-var-arguments">t</var>',
  )
  expect(page).toContain(
    'id="Top_fn_letter-B">B</th></tr><tr><td class="printindex-index-entry"><a href="#index-boil"><code>boil</code></a>',
  )
})

test('the table of contents follows @top', () => {
  expect(body(pages(`@contents\n${TOP}@node A\n@appendix Tea\n`)['index.html'])).toContain(
    '<li><a id="toc-Tea" href="A.html">Appendix A Tea</a></li>',
  )
})

test('footnotes are at the foot of their page, or on a page of their own', () => {
  const source = `@footnotestyle separate\n${TOP}A@footnote{B}\n`
  expect(body(pages(source)['index.html'])).toContain('<a id="FOOT1" href="#DOCF1">(1)</a></h5><p>B</p>')
  const site = pages(source, { paging: { footnotesPage: {} } })
  expect(site['index.html']).toContain('href="main_fot.html#FOOT1"')
  expect(site['main_fot.html']).toContain('href="index.html#DOCF1"')
})

test('a missing image is a warning', () => {
  expect(diagnostics('@image{pot}\n', { format: 'html' })).toMatchObject([
    { code: 'missing-image', severity: 'warning' },
  ])
})

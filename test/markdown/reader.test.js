import fc from 'fast-check'
import { expect, test } from 'vitest'
import { plainContext } from '../../src/backends/context.ts'
import { infoBackend } from '../../src/backends/info/info.ts'
import { texinfoBackend } from '../../src/backends/texinfo/texinfo.ts'
import { loadDocument } from '../../src/document/load.ts'
import { markdownReader } from '../../src/pipeline/markdown/reader.ts'
import { memoryHost } from '../../src/syntax/host.ts'
import { LENIENT } from '../../src/syntax/policy.ts'

function load(source, { path = 'pot.md', keepsHtml = false } = {}) {
  const reader = path.endsWith('.md') ? markdownReader({ name: 'pot', manuals: [], keepsHtml }) : undefined
  const options = { host: memoryHost({}), searchPath: ['.'], formats: ['info'], policy: LENIENT, reader }
  return loadDocument(path, Buffer.from(source), options)
}

const info = infoBackend({ fileName: 'pot.info', today: new Date(0), version: '1' })
const output = (backend, document) => Buffer.from(backend.render('pot', plainContext(document))).toString()
const texinfoOf = (document) => output(texinfoBackend({ fileName: 'pot' }), document)
/** The Texinfo after the header. */
const bodyOf = (markdown) => /@top .*?\n\n?(.*?)\n*@bye/s.exec(texinfoOf(load(markdown)))[1]
const nodesOf = (markdown) => [...load(markdown).units.keys()].slice(1)
const messagesOf = (markdown) =>
  load(markdown).diagnostics.map(({ range, code }) => `${range.line}:${range.column} ${code}`)

test.each([
  ['*a* **b** `c` <kbd>d</kbd> H<sub>2</sub>O', '@emph{a} @strong{b} @code{c} @kbd{d} H@sub{2}O'],
  ['a@b {c} --d `--e`', 'a@@b @{c@} -@asis{}-d @code{--e}'],
  ['Press \\` or \\`\\`.', 'Press @U{0060} or @U{0060}@U{0060}.'],
  ['**Note that**', '@b{Note that}'],
  ['one  \ntwo', 'one@*\ntwo'],
  ['Open <file> ~~now~~', 'Open <file> ~~now~~'],
  ['[a, b](https://x.org/c,d) <https://x.org>', '@uref{https://x.org/c@comma{}d, a@comma{} b} @uref{https://x.org}'],
  ['<a@x.org>', '@email{a@@x.org}'],
  ['[Dired](info:emacs#Dired%20Enter)', '@ref{Dired Enter, Dired,, emacs, emacs}'],
  ['[terms](./COPYING) [NEWS](NEWS)', 'terms (@file{COPYING}) NEWS'],
  ['![A cup](img/cup.png?raw=true)', '@image{img/cup,,, A cup, .png}'],
  ['<img src="cup.svg" width="80">', '@image{cup, 60pt,, cup, .svg}'],
  ['[![CI](https://x.org/ci.svg)](https://x.org)', '@uref{https://x.org, CI}'],
  ['Hot.[^1]\n\n[^1]: *Very*.', 'Hot.@footnote{@emph{Very}.}'],
  ['$x_1 * y_1$ and $`\\frac{a}{b}`$', '@math{x_1 * y_1} and @math{\\frac{a}{b}}'],
  ['$5 or *now* $10, $HOME/$USER', '$5 or @emph{now} $10, $HOME/$USER'],
  ['$$\n\\left\\{ a\n$$', '@displaymath\n\\left\\@{ a\n@end displaymath'],
  ['$$a$$', '@displaymath\na\n@end displaymath'],
  ['```math\na\n```', '@displaymath\na\n@end displaymath'],
  ['```c\n# 1 "a"\n@end example\n```', '@example c\n@hashchar{} 1 "a"\n@@end example\n@end example'],
  ['> [!TIP]\n> Stir.', '@quotation Tip\nStir.\n@end quotation'],
  ['3. a\n   - [x] b', '@enumerate 3\n@item\na\n@itemize @bullet\n@item\n[x] b\n@end itemize\n@end enumerate'],
  ['|a|b|\n|-|-|\n|1|2|', '@multitable @columnfractions 0.5 0.5\n@headitem a @tab b\n@item 1 @tab 2\n@end multitable'],
  [
    '<table><tr><td rowspan=2>a<td>b<tr><td>c</table>',
    '@multitable @columnfractions 0.5 0.5\n@item a @tab b\n@item\n@tab c\n@end multitable',
  ],
  ['<dl><dt>a<dt>b<dd>c</dl>', '@table @asis\n@item a\n@itemx b\nc\n\n@end table'],
  ['<details><summary>More</summary>\n\nText\n\n</details>', '@strong{More}\n\nText'],
  ['a\n\n***\n\n<!-- hidden -->\n\nb', 'a\n\n@center * * *\n\nb'],
  ['> ## Inner\n\n[it](#inner)', '@quotation\n@anchor{Inner}\n@subheading Inner\n\n@end quotation\n\n@ref{Inner, it}'],
])('%j', (markdown, texinfo) => {
  expect(bodyOf(markdown)).toBe(texinfo)
})

test('headings become nodes, and skip no level', () => {
  expect(bodyOf('# Pot\n\n### Lid ![new](new.png)\n\n## Spout\n\n#### `tip()`')).toBe(`@node Lid
@unnumbered Lid

@image{new,,, new, .png}

@node Spout
@unnumbered Spout

@node tip
@unnumberedsec @code{tip()}`)
})

test('nodes have unique names that Info readers can follow', () => {
  const titles = ['Node.js: (a, b)', 'Use', 'use', 'Top', 'index', '🚀', '🚀 Start', '安装']
  expect(nodesOf(titles.map((title) => `## ${title}\n`).join(''))).toEqual([
    'Top',
    'Node-js a b',
    'Use',
    'use 2',
    'Top 2',
    'index 1',
    'Section',
    'Start',
    '安装',
  ])
})

test('a link finds a heading by the id that GitHub gives it, or by an anchor', () => {
  const headings = '## Use it!\n## Use it!\n<a name="old"></a>\n\n## Café\nSome <span id="x">text</span>.\n'
  expect(bodyOf(`[a](#use-it-1) [Café](#caf%C3%A9) [b](#old) [c](#x) [d](#) [e: f](pot.md#x)\n${headings}`)).toContain(
    '@ref{Use it! 2, a} @ref{Café} @ref{Café, b} @ref{x, c} @ref{Top, d} e: f (@pxref{x})\n',
  )
})

test.each([
  [
    '# Pot: a guide\n\n[Home](https://x.org)\n\nMakes tea. Well.',
    'Pot: a guide',
    'Miscellaneous',
    'Pot: (pot).  Makes tea.',
  ],
  ['## Lid\n\nText.', 'pot', 'Miscellaneous', 'pot: (pot).'],
  [
    '---\ntitle: "The Pot"\ndirentry: Pot\ncategory: Kitchen\ndescription: >\n  Makes\n  tea.\nlayout: page\n---\nText.',
    'The Pot',
    'Kitchen',
    'Pot: (pot).  Makes tea.',
  ],
])('the title and the directory entry of %j', (markdown, title, category, entry) => {
  const texinfo = texinfoOf(load(markdown))
  expect(texinfo).toContain(`@settitle ${title}\n`)
  expect(texinfo).toContain(`@dircategory ${category}\n@direntry\n* ${entry}\n`)
})

test('under a title from the front matter, several first-level headings are chapters', () => {
  expect(nodesOf('---\ntitle: Pot\n---\n# Lid\n# Spout\n')).toEqual(['Top', 'Lid', 'Spout'])
})

test.each([
  ['# Pot\r\n\r\n## Lid\r\n\r\nSee [it](#lids).\r\n\r\n## Spout\r\n', '5:5 broken-link'],
  ['Text\n\n<script>run()</script>\n', '3:1 unsupported-markup'],
  ['---\nname: pot\ntitle: a: b\n---\n', '3:8 bad-argument'],
  [Buffer.from('Tea\n\nCaf\xe9\n', 'latin1'), '3:4 invalid-bytes'],
  ['', '1:1 not-texinfo'],
  [`${'> '.repeat(200)}deep`, '1:1 limit-exceeded'],
])('a message has the place in the Markdown: %#', (markdown, message) => {
  expect(messagesOf(markdown)).toEqual([message])
})

const PIECES = [
  ...[
    '\n',
    '\n\n',
    '\n# ',
    '\n### ',
    '\n- ',
    '\n1. ',
    '\n> ',
    '\n> [!NOTE]\n',
    '\n    ',
    '\n```\n',
    '\n$$\n',
    '\n---\n',
  ],
  ...[
    '\n|a|b|\n|-|-|\n|',
    '|',
    '*',
    '**',
    '`',
    '~~',
    '$',
    '[',
    '](#a)',
    '](https://x.org)',
    '](info:a#b)',
    '![',
    '](a.png)',
  ],
  ...[
    '[^a]',
    '\n[^a]: ',
    '<b>',
    '</b>',
    '<br>',
    '<div>',
    '<a id=a>',
    '</a>',
    '<dl><dt>',
    '<dd>',
    '<td>',
    '<h2>',
    '<ul>',
  ],
  ...[
    'a',
    'Top',
    ' ',
    '  \n',
    '@',
    '@end example',
    '{',
    '}',
    ',',
    ':',
    '.',
    '(',
    '\\',
    '--',
    '# 1',
    '&nbsp;',
    '\f',
    '\x7f',
  ],
]

test('any Markdown is a manual without errors, and its Texinfo gives the same Info', () => {
  const withoutHeader = (document) => output(info, document).replace(/^.*|\x7f\d+/g, '')
  const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error')
  const property = fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: 'max' }), (pieces) => {
    const markdown = `Pot\n${pieces.join('')}`
    expect(errorsOf(load(markdown, { keepsHtml: true }))).toEqual([])
    const document = load(markdown)
    const again = load(texinfoOf(document), { path: 'pot.texi' })
    expect([...errorsOf(document), ...errorsOf(again)]).toEqual([])
    expect(withoutHeader(again)).toBe(withoutHeader(document))
  })
  fc.assert(property, { seed: 19, numRuns: 200 })
})

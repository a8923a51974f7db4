import { describe, expect, test } from 'vitest'
import { chapter, manual } from '../project.js'
import { makeinfoIn } from './makeinfo.js'

const convert = (source, ...args) => makeinfoIn().run([...args, '-o-', '-'], source).stdout

describe('plain text', () => {
  test.each([
    [['--fill-column=12'], 'One two three four.\n', 'One two\nthree four.\n'],
    [['-p1'], '@paragraphindent 5\nOne.\n\nTwo.\n', 'One.\n\n Two.\n'],
    [['--no-number-sections'], '@chapter One\n', 'One\n***\n\n'],
    [['--no-number-footnotes'], 'A@footnote{B}\n', 'A(*)\n\n   ---------- Footnotes ----------\n\n   (*) B\n\n'],
    [['--disable-encoding'], "@code{a} @'e @result{}\n", "'a' e' =>\n"],
    [['-c', 'ASCII_PUNCTUATION=1'], "@code{a} @'e @result{}\n", "'a' é =>\n"],
    [['-c', 'OPEN_QUOTE_SYMBOL=<<', '-c', 'CLOSE_QUOTE_SYMBOL=>>'], '@samp{a}\n', '<<a>>\n'],
    [['--iftex', '--no-ifinfo'], '@iftex\nA\n@end iftex\n@ifinfo\nB\n@end ifinfo\n', 'A\n'],
    [['--document-language=de'], '@documentlanguage fr\n@appendix B\n', 'Anhang A B\n**********\n\n'],
  ])('with %j', (args, source, expected) => {
    expect(convert(source, '--plaintext', ...args)).toBe(expected)
  })
})

test('-E writes the expanded source, which converts to the same', () => {
  const source =
    '@set v 2\n@macro m{x}\n<\\x\\>\n@end macro\n@ifinfo\n@m{a} @value{v} @@m\n@end ifinfo\n@iftex\nTeX\n@end iftex\n@include part.texi\n@verbatim\n@m{b}\n@end verbatim\n'
  const { run, read } = makeinfoIn({ 'a.texi': source, 'part.texi': 'Part.\n' })
  const { stdout } = run(['--plaintext', '-E', 'e.texi', 'a.texi'])
  expect(read('e.texi')).toBe('@set v 2\n<a> 2 @@m\nPart.\n@verbatim\n@m{b}\n@end verbatim\n')
  expect(run(['--plaintext', 'e.texi']).stdout).toBe(stdout)
})

test('--trace-includes prints them, and writes nothing', () => {
  const { run, has } = makeinfoIn({
    'a.texi': manual('pot', '@include b.texi'),
    'lib/b.texi': '@include c.texi\n',
    'c.texi': 'C.\n',
  })
  expect(run(['--trace-includes', '-Ilib', 'a.texi']).stdout).toBe('lib/b.texi\nc.texi\n')
  expect(has('pot.info')).toBe(false)
})

test('Info is split between nodes, and stale parts are removed', () => {
  const chapters = ['A', 'B', 'C', 'D'].map((name) => chapter(name, `@anchor{in ${name}}${'Wörd. '.repeat(200)}`))
  const { run, list, read } = makeinfoIn({ 'a.texi': manual('pot', chapters.join('')), 'pot.info-2024': 'Mine.' })
  const parts = () => list('.').filter((file) => file.startsWith('pot.info-'))
  run(['--split-size=1000', 'a.texi'])
  expect(parts()).toHaveLength(5)
  run(['--split-size=3000', 'a.texi'])
  expect(parts()).toEqual(['pot.info-1', 'pot.info-2', 'pot.info-2024'])
  expect(read('pot.info')).toMatch(/\nIndirect:\npot.info-1: \d+\npot.info-2: \d+\n\x1f\nTag Table:\n\(Indirect\)\n/)
  const joined = Buffer.from(read('pot.info-1') + read('pot.info-2'))
  const at = (tag) => joined.subarray(new RegExp(`${tag}\x7f(\\d+)`).exec(read('pot.info'))[1]).toString()
  expect(at('Node: D')).toMatch(/^\x1f\nFile: pot.info, {2}Node: D,/)
  expect(at('Ref: in D')).toMatch(/^Wörd/)
  run(['--no-split', 'a.texi'])
  expect(parts()).toEqual(['pot.info-2024'])
})

describe('HTML', () => {
  const SOURCE = manual(
    'pot',
    `@contents\n${chapter('Lid', '@cindex lid\n@math{x^2} @xref{Top,,,cup}. @xref{Top,,,make}.')}@node Knob\n@section Knob\n@node knob\nLone.\n`,
  )
  function site(...args) {
    const self = makeinfoIn({
      'a.texi': SOURCE,
      'my.css': '@import "x.css";\np { color: red }',
      'links.cnf': 'cup node https://example.org/cup/\n',
    })
    expect(self.run(['--html', '-o', 'h', ...args, 'a.texi']).status).toBe(0)
    return { ...self, page: (name) => self.read(`h/${name}.html`) }
  }

  test.each([
    [['--split=chapter'], 'Knob', /url=Lid.html#Knob/],
    [['-c', 'USE_NODES=0'], 'Knob', /id="knob".*Lone/s],
    [['-c', 'CASE_INSENSITIVE_FILENAMES=1'], 'Knob', /id="knob".*Lone/s],
    [['-c', 'TOP_NODE_UP_URL=/docs'], 'index', /<a href="\/docs" rel="up"/],
    [['-c', 'FORMAT_MENU=menu'], 'Lid', /<table class="menu">.*href="Knob.html"/s],
    [['-c', 'CONTENTS_OUTPUT_LOCATION=after_title'], 'index', /Table of Contents.*<h1/s],
    [
      ['-c', 'EXTRA_HEAD=<x-a>', '-c', 'AFTER_BODY_OPEN=<x-b>', '-c', 'PRE_BODY_CLOSE=<x-c>'],
      'Lid',
      /<x-a>\n<\/head>\n<body><x-b>.*<x-c>\n<\/body>/s,
    ],
    [['-c', 'WORDS_IN_PAGE=1'], 'Knob', /nav-panel">.*nav-panel">/s],
    [['-c', 'HTML_MATH=mathjax'], 'Lid', /MathJax-script.*\\\(x\^2\\\)/s],
    [['-c', 'NO_CSS=1'], 'Lid', /^(?!.*<style)/s],
    [
      ['--css-include=my.css', '--css-ref=/a.css?x&y'],
      'Lid',
      /<style>@import "x.css";.*color: red \}<\/style>\n<link rel="stylesheet" href="\/a.css\?x&amp;y">/s,
    ],
    [[], 'Lid', /href="..\/cup_html\/index.html#Top".*href="https:\/\/www.gnu.org\/software\/make\//s],
    [['-c', 'HTMLXREF_FILE=links.cnf'], 'Lid', /href="https:\/\/example.org\/cup\/index.html#Top"/],
    [['-c', 'HTMLXREF_MODE=none'], 'Lid', /href="..\/make_html\//],
  ])('with %j', (args, page, pattern) => {
    expect(site(...args).page(page)).toMatch(pattern)
  })

  test('--no-node-files leaves out the pages that forward', () => {
    expect(site('--split=chapter', '--no-node-files').list('h')).toEqual(['Lid.html', 'index.html'])
  })

  test('--internal-links lists the addresses', () => {
    expect(site('--internal-links=links').read('links').split('\n')).toEqual(
      expect.arrayContaining([
        'Lid.html\tunit\tLid',
        'Lid.html\tsection\tchapter 1 Lid',
        'Lid.html#index-lid\tcp\tlid',
      ]),
    )
  })

  test("THEME=modern makes a site that stands alone, with makeinfo's page names", () => {
    const { page, list } = site('-c', 'THEME=modern')
    const local = [...page('Lid').matchAll(/(?:href|src)="([^"#:]+)["#]/g)].map(([, url]) => url)
    expect(local).toEqual(expect.arrayContaining(['Knob.html', expect.stringMatching(/style\.css$/)]))
    expect(list('h')).toEqual(expect.arrayContaining(local))
  })
})

import { describe, expect, test } from 'vitest'
import { manual } from '../project.js'
import { makeinfoIn } from './makeinfo.js'

function site(source, ...args) {
  const self = makeinfoIn({ 'a.texi': manual('pot', source) })
  expect(self.run(['--html', '-o', 'h', ...args, 'a.texi'])).toMatchObject({ status: 0, stderr: '' })
  return { ...self, files: () => self.list('h').join(' '), page: (name) => self.read(`h/${name}.html`) }
}

const pointers = (html) =>
  [...html.matchAll(/<a href="([^"]*)" rel="(next|prev|up)"[^>]*>([^<]*)/g)].map(
    ([, href, rel, label]) => `${rel} ${href} ${label}`,
  )

describe('USE_NODES=0', () => {
  const SOURCE = `@node Lid
@chapter The lid
@codequoteundirected on
@section A knob
@anchor{Screw}
@cindex knob
@code{'round'}@footnote{Mostly.}
@node Aside
Lone.
@section Aside
@part Back
@unnumbered Words
@printindex cp
`

  test('a section has a page, with or without a node', () => {
    const { files, page } = site(SOURCE, '-c', 'USE_NODES=0', '--no-warn')
    expect(files()).toBe('A-knob.html Aside.html Lid.html Screw.html Words.html index.html')
    expect(page('A-knob')).toMatch(/<title>1.1 A knob \(pot manual\).*'round'.*Mostly/s)
    expect(page('Screw')).toContain('url=A-knob.html#Screw')
    expect(pointers(page('A-knob'))).toEqual(['next Aside.html Aside', 'up Lid.html The lid'])
    expect(pointers(page('Lid'))).toEqual(['next Words.html Words', 'up index.html pot'])
    expect(page('Lid')).toContain('<a href="Words.html" rel="index">')
    expect(page('Words')).toMatch(/Back.*href="A-knob.html#index-knob">knob<.*href="A-knob.html">1.1 A knob</s)
  })

  test('a node without a section stays on the page before it, and keeps its address', () => {
    const { page } = site(
      '@chapter Lid\n@node Rim\nLone.\n@node Foot\n@chapter Foot\n@section Brim\n',
      '-cUSE_NODES=0',
      '--no-warn',
    )
    expect(page('Lid')).toMatch(/id="Rim".*Lone/s)
    expect(page('Rim')).toContain('url=Lid.html#Rim')
    expect(page('Brim')).toContain('2.1 Brim')
  })

  test('--split says which sections start a page', () => {
    const { page } = site(SOURCE, '-c', 'USE_NODES=0', '--split=chapter', '--no-warn')
    expect(page('Aside')).toContain('url=Lid.html#Aside')
    expect(pointers(page('Lid')).slice(2, 4)).toEqual(['next #Aside Aside', 'up #Lid The lid'])
    expect(page('Words')).toContain('href="Lid.html#A-knob">1.1 A knob<')
  })
})

describe('CONTENTS_OUTPUT_LOCATION', () => {
  const SOURCE = '@shortcontents\n@node Lid\n@chapter Lid\n@contents\nText.\n'
  const at = (place, ...args) => site(SOURCE, '-c', `CONTENTS_OUTPUT_LOCATION=${place}`, ...args)

  test.each([
    ['after_top', 'index', 'index', '#toc-Lid'],
    ['after_title', 'index', 'index', '#toc-Lid'],
    ['inline', 'Lid', 'index', 'Lid.html#toc-Lid'],
    ['separate_element', 'h_toc', 'h_ovr', 'h_toc.html#toc-Lid'],
  ])('%s', (place, full, short, shortLink) => {
    const { list, read, page } = at(place)
    const holding = (id) => list('h').filter((file) => read(`h/${file}`).includes(`id="${id}"`))
    expect(holding('SEC_Contents')).toEqual([`${full}.html`])
    expect(holding('SEC_Shortcontents')).toEqual([`${short}.html`])
    expect(page(short)).toContain(`href="${shortLink}"`)
    expect(page('Lid')).toContain(`href="${full === 'Lid' ? '' : `${full}.html`}#SEC_Contents" rel="contents"`)
  })

  test('separate_element ends a manual that is not split', () => {
    expect(at('separate_element', '--no-split').read('h')).toMatch(/Text\..*id="SEC_Contents".*id="SEC_Shortcontents"/s)
  })
})

test.each(['l2h', 't4h'])('HTML_MATH=%s gives MathML, and leaves what is not math as typed', (method) => {
  const source = '@math{x^2} @math{\\nosuch}\n@displaymath\n{a \\over b}\n@end displaymath\n'
  const html = site(source, '-c', `HTML_MATH=${method}`).page('index')
  expect(html).toMatch(
    /<math><msup><mi>x<\/mi><mn[^>]*>2<.*<em class="math">\\nosuch<.*<math display="block".*<mfrac>/s,
  )
  expect(html).not.toContain('<script')
})

test('the variable TEXINFO_OUTPUT_FORMAT yields to an option', () => {
  const convert = (...args) => makeinfoIn().run([...args, '-c', 'TEXINFO_OUTPUT_FORMAT=html', '-o-'], '@top A\n').stdout
  expect(convert()).toMatch(/^<!DOCTYPE/)
  expect(convert('--plaintext')).toMatch(/^A\n\*\n/)
})

test('a page that is titled by its section has that title’s quotes and dashes', () => {
  const { read } = site("@node A\n@chapter It's hot--very\n", '-c', 'USE_NODES=0')
  expect(read('h/A.html')).toContain('<title>1 It’s hot–very (pot manual)</title>')
})

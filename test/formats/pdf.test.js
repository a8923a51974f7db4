import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { plainText } from '../../src/syntax/plain-text.ts'
import { installed } from '../library/installed.js'
import { chapter, lacking, manual, onPath, project, ROOT } from '../project.js'
import { AWKWARD, built, builtFromCorpus, hasCorpus, judged, parsedFromCorpus, sample } from './sample.js'

const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', maxBuffer: 1e8, stdio: 'pipe' })
const pagesOf = (path) => run('pdftotext', '-raw', path, '-').split('\f')

const oneLine = (page) => page.replace(/\s+/g, ' ').trim()

/** Builds a book of one chapter. `header` precedes its nodes. */
function book(text, { header = '', config = {}, files = {} } = {}) {
  const source = manual('a', chapter('One', text)).replace('@node Top', `${header}\n$&`)
  const made = project({ 'a.texi': source, 'texi.config.json': JSON.stringify(config), ...files })
  const { status, stderr } = made.texi(['build', '-f', 'pdf'])
  expect(status, stderr).toBe(0)
  return { ...made, stderr, pdf: made.path('build/pdf/a.pdf') }
}

/** Each word of the chapter's page, with the left and right edges of its box. */
function wordsOf(pdf) {
  const boxes = run('pdftotext', '-bbox', '-f', '3', pdf, '-').matchAll(/xMin="(.*?)".*?xMax="(.*?)".*>(.*?)</g)
  return Object.fromEntries(
    [...boxes].map(([, left, right, word]) => [word.replace(/\p{Cf}/gu, ''), { left: +left, right: +right }]),
  )
}

/** The file of an installed font. */
const fontFile = (family) =>
  (onPath('fc-list') && run('fc-list', '-f', '%{file}\n', family).split('\n')[0]) || undefined

const squeezed = (text) => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase()
const PASSAGE_LETTERS = 20

/** For each term of a manual's indices, the first letters of the text after each of its entries in the source. */
function passagesOf(name) {
  const entries = []
  let letters = ''
  const visit = (element) => {
    if (element.type === 'indexEntry') entries.push([plainText(element.terms[0].children), letters.length])
    else if (element.type === 'text') letters += squeezed(element.value)
    // The book adds words of its own to a reference and to a definition's line, so a passage ends there.
    else if (element.type === 'reference') letters += ' '
    else {
      for (const field of ['preface', 'terms', 'following', 'defined', 'parameters', 'children'])
        element[field]?.forEach(visit)
      if (element.type === 'definitionLine') letters += ' '
    }
  }
  visit(parsedFromCorpus(name))
  const passageAt = (start) => /\S+/.exec(letters.slice(start, start + PASSAGE_LETTERS))?.[0] ?? []
  const passages = new Map()
  for (const [term, start] of entries) passages.set(term, (passages.get(term) ?? []).concat(passageAt(start)))
  return passages
}

describe.skipIf(lacking(onPath('pdftotext')))('a PDF', () => {
  test('is a book', () => {
    const path = built(sample(), ['-f', 'pdf']).path('build/pdf/tea.pdf')
    const [cover, imprint, contents, first, second, index] = pagesOf(path).map((page) => page.replace(/\s+/g, ' '))
    expect(cover).toBe('Tea & Biscuits A. Brewer ')
    expect(imprint).toContain('Copy it freely.')
    expect(contents).toMatch(/1 Brewing 1 2 Strength 2 Index 3/)
    expect(first).toMatch(/See Steeping, page 2, .*Only for TeX.*Figure 1.1: A leaf.*Use fresh water/)
    expect(first).toContain(AWKWARD)
    expect(contents + first).not.toMatch(/Not for TeX|Menu words|Raw/)
    expect(second).toMatch(/𝛼.*\\nonsense\{x\}.*Figure 1.1, page 1.*√/)
    expect(index).toMatch(/kettle[ .]+1, 2 .*leaves black[ .]+1/)
    expect(run('pdftohtml', '-xml', '-stdout', '-i', path)).toMatch(/<outline>.*<item page="4">1 Brewing/s)
    expect(run('pdfinfo', path)).toMatch(/Title: +Tea & Biscuits.*Tagged: +yes.*612 x 792/s)
  })

  test('has the short contents that it asks for, the addresses of links, and whole words in definitions', () => {
    const keys = Array.from({ length: 12 }, (_, number) => `:key-${'abcdefghijkl'[number]}-word`)
    const text = `@uref{https://tea.example, Leaves} @uref{https://cup.example,, Cups} @uref{https://pot.example}
@defun brew ${keys.join(' ')}
@end defun
@section Water`
    const made = built({ 'a.texi': manual('a', `@shortcontents\n${chapter('One', text)}`) }, ['-f', 'pdf'])
    const [, short, full, page] = pagesOf(made.path('build/pdf/a.pdf'))
    expect(short.replace(/\s+/g, ' ')).toMatch(/^Short Table of Contents 1 One 1 [iv]+ $/)
    expect(full).toContain('Water')
    expect(page).toContain('Leaves (https://tea.example) Cups https://pot.example\n')
    expect(page.match(/:key-.-word/g)).toEqual(keys)
  })

  test('shows nothing of a file that an image refers to', () => {
    const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="50">${content}</svg>`
    const outside = project({ 'private.svg': svg('<text y="20" font-family="Libertinus Serif">Private</text>') })
    const made = project({
      'a.texi': manual('a', '@image{frame}'),
      'frame.svg': svg(`<image href="${outside.path('private.svg')}" width="200" height="50"/>`),
    })
    expect(made.texi(['build', '-f', 'pdf']).stderr).toContain('because of the image frame.svg')
    expect(made.has('build/pdf/a.pdf')).toBe(false)
  })

  test.each([
    ['@smallbook', /504 x 666 /],
    ['@afourpaper', /\(A4\)/],
  ])('follows %s', (command, size) => {
    expect(run('pdfinfo', built(sample(command), ['-f', 'pdf']).path('build/pdf/tea.pdf'))).toMatch(size)
  })

  test('repeats the head of a long table, and refers to the first page of its float', () => {
    const { pdf } = book(`See @ref{sowing}.
@float Table,sowing
@caption{When to sow}
@multitable @columnfractions .5 .5
@headitem Plant @anchor{head} @tab Month
${'@item Pea @tab March\n'.repeat(60)}@end multitable
@end float
@xref{head}.`)
    const [, , first, second] = pagesOf(pdf).map(oneLine)
    expect(first).toContain('See Table 1.1, page 1. Plant Month Pea')
    expect(second).toMatch(/Plant Month Pea.*Table 1.1: When to sow See head, page 1\./)
  })

  test('keeps the text of what is nested too deeply for Typst', () => {
    const words = `${'@strong{@emph{'.repeat(20)}Deep${'}}'.repeat(20)}`
    const { pdf } = book(
      `${'@itemize\n@item\n@quotation\n'.repeat(20)}${words}\n${'@end quotation\n@end itemize\n'.repeat(20)}`,
    )
    expect(pagesOf(pdf)[2]).toContain('Deep')
  })

  test('centres the content of a float, and colours code', () => {
    const { pdf } = book(
      '@float\nMiddle\n@end float\n@example\n(defun brew () "hot")\n@end example\n@example c\nreturn 1;\n@end example',
    )
    const { left, right } = wordsOf(pdf).Middle
    expect((left + right) / 2).toBeCloseTo(306, 0)
    const xml = run('pdftohtml', '-xml', '-stdout', '-i', pdf)
    const colourOf = (word) => {
      const [, font] = new RegExp(`font="(\\d+)">[^<]*${word}`).exec(xml)
      return new RegExp(`<fontspec id="${font}".* color="(.*?)"`).exec(xml)[1]
    }
    expect(['defun', 'hot', 'return'].map(colourOf)).toEqual(['#9325a8', '#0d7048', '#9325a8'])
  })

  test('runs from right to left in Hebrew, but for its code', () => {
    const { pdf } = book('מים @code{-a b} @code{c} תה 7\n@example\nint main(void);\n@end example', {
      header: '@documentlanguage he',
    })
    const words = wordsOf(pdf)
    expect(words['7'].left).toBeGreaterThan(400)
    expect(words['7'].left).toBeLessThan(words['-a'].left)
    expect(words['-a'].left).toBeLessThan(words.b.left)
    expect(words.c.left).toBeLessThan(words['-a'].left)
    expect(words.int.left).toBeLessThan(110)
    expect(words['main(void);'].left).toBeGreaterThan(words.int.left)
  })

  test('translates "page", and takes its paper and fonts from the configuration', () => {
    const config = { pdf: { paper: 'a5', fonts: ['New Computer Modern', 'No Such Font'] } }
    const { pdf, stderr } = book('@xref{One}.', { header: '@documentlanguage de\n@smallbook', config })
    expect(oneLine(pagesOf(pdf)[2])).toContain('One, Seite 1.')
    expect(run('pdfinfo', pdf)).toContain('419.528 x 595.276')
    expect(run('pdffonts', pdf)).toContain('NewCM10')
    expect(stderr.match(/warning: .*/g)).toEqual([
      "warning: cannot find the font family 'No Such Font' for PDF [missing-font]",
    ])
  })

  test.skipIf(lacking(fontFile('IPAexMincho') && fontFile('WenQuanYi Micro Hei')))(
    'draws Chinese and Japanese each in its own font',
    () => {
      const fontsIn = (language) => run('pdffonts', book('直骨', { header: `@documentlanguage ${language}` }).pdf)
      expect(fontsIn('zh_CN')).toMatch(/WenQuanYi|CJKsc/)
      expect(fontsIn('zh_CN')).not.toMatch(/IPA|CJKjp/)
      expect(fontsIn('en')).toMatch(/WenQuanYi|CJKsc/)
      expect(fontsIn('ja')).toMatch(/IPA|CJKjp/)
    },
  )

  test('links to an image on the web, and explains one that is only EPS', () => {
    const { pdf, stderr } = book('@image{https://tea.example/pot,,,A pot,png} @image{cup}', {
      files: { 'cup.eps': '%!PS' },
    })
    expect(run('pdfinfo', '-url', pdf)).toContain('https://tea.example/pot.png')
    expect(pagesOf(pdf)[2]).toContain('[A pot] [cup]')
    expect(stderr.match(/warning: .*/g)).toEqual([expect.stringMatching(/'cup' exists only as EPS.*epstopdf cup.eps/)])
  })

  test('sets the formulas of plain TeX, and runs no code from one', () => {
    const formulas = [
      [String.raw`{1 \over \sqrt{2}}`, '1√2'],
      [String.raw`\pmatrix{1 & 2 \cr 3 & 4}`, '(1234)'],
      [String.raw`\eqalign{1 &= 2 \cr 3 &= 4 \cr}`, '1=23=4'],
      [String.raw`\cases{1 & if $2$ \cr 3 & else}`, '{1if23else'],
      [String.raw`\eqalignno{1 &= 2 & (7) \cr \noalign{\smallskip} 3 &= 4 \cr}`, '1=2(7)3=4'],
      [String.raw`\root 3 \of 8 \buildrel 1 \over = \strut 2 \eqno(5)`, '3√81=2(5)'],
      [String.raw`\hbox{one $2$} + {\rm three}`, 'one2+three'],
      [String.raw`{5 \choose 2} \overline{1} \boxed{7}`, '(52)17'],
      [String.raw`\text{"\#read("b")} \operatorname{std}`, '"#read("b")std'],
    ]
    const source = formulas.map(([tex]) => `Next\n@displaymath\n${tex}\n@end displaymath`).join('\n')
    const sorted = (text) => [...text.replace(/\s/g, '')].sort().join('')
    const [, ...shown] = pagesOf(book(`${source}\nNext`).pdf)[2].split('Next')
    expect(shown.slice(0, -1).map(sorted)).toEqual(formulas.map(([, characters]) => sorted(characters)))
  })

  test.skipIf(lacking(hasCorpus)).each(judged('cl', 'R-intro', 'eintr', 'elisp'))(
    'of %s has its definitions and terms on the pages that its index gives',
    { tags: 'corpus', timeout: 900_000 },
    (name) => {
      const pages = pagesOf(builtFromCorpus(name, 'pdf').path(`build/pdf/${name}.pdf`))
      const first = pages.findIndex((page) => /\n1\n$/.test(page) && !page.startsWith('Table of Contents'))
      const start = pages.findIndex(
        (page, number) => number > first && /^(Appendix \w\n)?[\w ]*\bindex\n.\n/i.test(page),
      )
      const entries = [
        ...pages
          .slice(start)
          .join('\n')
          .matchAll(/^([a-z]+[-.][a-z.-]*[a-z]) ([\d, ]+)$/gm),
      ]
      const places = entries.flatMap(([, term, numbers]) => numbers.split(', ').map((number) => [term, Number(number)]))
      const has = (number, text) => squeezed(pages[first + number - 1]).includes(squeezed(text))
      // An entry may stand before a passage that names its term only overleaf, or not at all.
      const unnamed = places.filter(([term, number]) => !has(number, term))
      const passages = passagesOf(name)
      const missed = unnamed.filter(([term, number]) => !passages.get(term)?.some((start) => has(number, start)))
      console.info(`${name}: ${pages.length - 1} pages, ${places.length} entries, ${unnamed.length} by their passage`)
      expect(places.length).toBeGreaterThan(10)
      expect(missed).toEqual([])
    },
  )
})

test('a character that no font has gets one warning for its script, where it is first used', () => {
  // Unicode has assigned neither of the first two yet, and the third is a very rare Han character.
  const { stderr } = book('Чай.\n\nTea \u{e1000}\u{e1001}\n@code{\u{30edd}} \u{30edd}')
  expect(stderr.match(/^a.texi.*/gm)).toEqual([
    expect.stringMatching(
      /^a.texi:13:\d+: warning: no font has the characters .* \(U\+E1000\), .* \(U\+E1001\), so the PDF shows boxes/,
    ),
    expect.stringMatching(/^a.texi:14:7: warning: no font has the Han characters .* \(U\+30EDD\), so/),
  ])
  expect(stderr).toContain('"pdf": { "fontFolders": ["fonts"], "fonts": ["NAME"] }')
})

test.skipIf(lacking(fontFile('IPAexMincho')))('a new font makes the cached book stale', () => {
  const made = book('Tea.', { config: { pdf: { fontFolders: ['fonts'] } } })
  const build = () => made.texi(['build', '-f', 'pdf']).stdout
  expect(build()).toContain('unchanged')
  mkdirSync(made.path('fonts'))
  cpSync(fontFile('IPAexMincho'), made.path(`fonts/${basename(fontFile('IPAexMincho'))}`), { dereference: true })
  expect(build()).not.toContain('unchanged')
  expect(build()).toContain('unchanged')
})

test('a damaged image fails only the PDF of its manual, at its line', () => {
  const made = project({
    'a.texi': manual('a', '@image{bad}'),
    'bad.png': 'not a picture',
    'b.texi': manual('b', 'Text.'),
  })
  const { status, stderr } = made.texi(['build', '-f', 'pdf,text'])
  expect(stderr).toContain('a.texi:7:1: error: Typst cannot set the book, because of the image bad.png')
  expect([status, made.list('build')]).toEqual([1, ['pdf/b.pdf', 'text/a.txt', 'text/b.txt']])
})

test('any other error of Typst names the node', () => {
  const made = installed({
    'a.texi': manual('a', chapter('One', 'Fine.') + chapter('Two', '@center Here')),
    'texi.config.js': `import { hast } from 'texi'
export default { handlers: { line: () => hast.create({ kind: 'image', src: 'gone.png', alt: '' }) } }`,
  })
  expect(made.texi(['build', '-f', 'pdf']).stderr).toMatch(
    /a.texi:12:1: error: Typst cannot set the book, because of this node: /,
  )
})

test('without the compiler, only pdf fails, and says how to install it', () => {
  const made = project({ 'doc/a.texi': manual('a'), 'package.json': '{"type": "module"}' })
  cpSync(join(ROOT, 'dist'), made.path('dist'), { recursive: true })
  const build = (format) =>
    spawnSync(process.execPath, ['dist/cli.js', 'build', 'doc', '-f', format], {
      cwd: made.folder,
      encoding: 'utf8',
      env: { ...process.env, NODE_PATH: '' },
    })
  expect(build('text').status).toBe(0)
  expect(build('pdf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('npm install @myriaddreamin/typst-ts-node-compiler'),
  })
})

import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { toTypstMath } from '../../src/pipeline/formats/typst-math.ts'
import { plainText } from '../../src/syntax/plain-text.ts'
import { chapter, lacking, manual, onPath, project, ROOT } from '../project.js'
import { AWKWARD, built, builtFromCorpus, hasCorpus, judged, parsedFromCorpus, sample } from './sample.js'

const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', maxBuffer: 1e8 })
const pagesOf = (path) => run('pdftotext', '-raw', path, '-').split('\f')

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
    expect(first).toMatch(/See Steeping, page 2, .*Not for TeX.*Figure 1.1: A leaf.*Use fresh water/)
    expect(first).toContain(AWKWARD)
    expect(contents + first).not.toMatch(/Only for TeX|Menu words|Raw/)
    expect(second).toMatch(/𝛼.*\\nonsense\{x\}.*Figure 1.1, page 1.*√/)
    expect(index).toMatch(/kettle[ .]+1, 2 .*leaves black[ .]+1/)
    expect(run('pdftohtml', '-xml', '-stdout', '-i', path)).toMatch(/<outline>.*<item page="4">1 Brewing/s)
    expect(run('pdfinfo', path)).toMatch(/Title: +Tea & Biscuits.*612 x 792/s)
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

  test.skipIf(lacking(hasCorpus)).each(judged('cl', 'R-intro', 'eintr', 'elisp'))(
    'of %s has its definitions and terms on the pages that its index gives',
    { timeout: 900_000 },
    (name) => {
      const pages = pagesOf(builtFromCorpus(name, 'pdf').path(`build/pdf/${name}.pdf`))
      const first = pages.findIndex((page) => /\n1\n$/.test(page) && !/(\. ){5}/.test(page))
      const start = pages.findIndex(
        (page, number) => number > first && /^(Appendix \w\n)?[\w ]*\bindex\n.\n/i.test(page),
      )
      const entries = [
        ...pages
          .slice(start)
          .join('\n')
          .matchAll(/^([a-z]+[-.][a-z.-]*[a-z]) ?(?:\. ?)+ ?([\d, ]+)$/gm),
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

test('a formula cannot run code', () => {
  expect(toTypstMath('{a \\over b}')).toContain('frac(a, b)')
  for (const tex of ['\\operatorname{a"#read("b")"}', '\\text{"#import "b"}', '\\std'])
    expect(toTypstMath(tex), tex).toBeUndefined()
})

test('a damaged image fails its manual alone', () => {
  const made = project({
    'a.texi': manual('a', '@image{bad}'),
    'bad.png': 'not a picture',
    'b.texi': manual('b', 'Text.'),
  })
  const { status, stderr } = made.texi(['build', '-f', 'pdf'])
  expect(stderr).toContain('Typst cannot set the book, because of the image bad.png')
  expect([status, made.list('build')]).toEqual([1, ['pdf/b.pdf']])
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

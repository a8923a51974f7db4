import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { plainContext } from '../../src/backends/context.ts'
import { latexBackend } from '../../src/backends/latex/latex.ts'
import { load } from '../convert.js'
import { chapter, eventually, lacking, manual, onPath, project, ROOT } from '../project.js'
import { built, builtFromCorpus, hasCorpus, judged, sample } from './sample.js'

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==',
  'base64',
)

function latex(source, options) {
  const backend = latexBackend({ name: 'main', fileName: 'main.tex', today: new Date(0), ...options })
  return backend.render('main.tex', plainContext(load(source, { formats: backend.formats })))
}

const body = (source, options) => /\\mainmatter\n(.*)\\end\{document\}/s.exec(latex(source, options))[1].trim()

/** Runs LaTeX to the end, and returns its complaints and the text of each page. */
function typeset(path, { engine = 'pdflatex', runs = 3 } = {}) {
  const env = { ...process.env, max_print_line: '500' }
  for (let run = 0; run < runs; run++)
    spawnSync(engine, ['-interaction=batchmode', '-no-shell-escape', basename(path)], { cwd: dirname(path), env })
  const log = readFileSync(path.replace(/tex$/, 'log'), 'latin1')
  const text = execFileSync('pdftotext', ['-layout', path.replace(/tex$/, 'pdf'), '-'], { maxBuffer: 1e8 }).toString()
  return {
    problems: log.match(/^!.*|^LaTeX Warning: .*(undefined|multiply|Rerun).*|^Missing character.*/gm) ?? [],
    pages: text.split('\f').map((page) => page.replace(/\s+/g, ' ').trim()),
  }
}

const book = (source, options, files) =>
  typeset(built({ 'a.texi': source, ...files }, ['-f', 'latex']).path('build/latex/a/a.tex'), options)

describe('the source', () => {
  test.each([
    ['50% of $5 & #1_a', String.raw`50\% of \$5 \& \#1\_a`],
    ['A \\input@{x@} ^^5c', String.raw`A \textbackslash{}input\{x\} \textasciicircum{}\textasciicircum{}5c`],
    ["@code{--a << 'b'}", String.raw`\texiCode{-\/-a <\/< \textquotesingle{}b\textquotesingle{}}`],
    ['@comma{}@comma{}', String.raw`,\/,`],
    ['@tieaccent{oo} @ubaraccent{o} ệ \x01', String.raw`\t{o}o \b{o} \d{\^{e}} \textasciicircum{}A`],
    ['@code{fill-column}', String.raw`\texiCode{fill-\+column}`],
    ['@result{} α @udotaccent{s}', String.raw`\texiSymbol{\Rightarrow} \texiSymbol{\alpha} \d{s}`],
    ['@math{\\pi^2 < 50%}', String.raw`\(\pi^2 < 50\%\)`],
    ['@math{\\atan x}', String.raw`\(\texiProvide{atan}\atan x\)`],
    ['@math{\\left(a}', String.raw`\texiCode{\textbackslash{}left(a}`],
    ['@math{a_b_c}', String.raw`\texiCode{a\_b\_c}`],
    ['@math{\\pmatrix{a&b\\cr}}', String.raw`\(\begin{pmatrix}a&b\end{pmatrix}\)`],
    ['@uref{https://a.org/%7e#b, A}', String.raw`A (\href{https://a.org/\%7e\#b}{\texiCode{https://a.org/\%7e\#b}})`],
    ['@uref{run:calc}', String.raw`\texiCode{run:calc}`],
    ['One\n@cindex unprinted\ntwo.', 'One\ntwo.'],
    ['@iflatex\nYes\n@end iflatex\n@iftex\nNo\n@end iftex\n@inlineraw{latex, \\hfill}', 'Yes\n\\hfill'],
  ])('of %j', (texinfo, expected) => expect(body(texinfo)).toBe(expected))

  test('has the @latex blocks before the text in its preamble', () => {
    const source = '@latex\n\\usepackage{bm}\n@end latex\n\nText.\n\n@latex\n\\vfill\n@end latex\n'
    expect(latex(source)).toMatch(/\\usepackage\{bm\}\n.*\\begin\{document\}.*Text\.\s+\\vfill\n/s)
  })

  test.each([
    '\\input{secret}',
    '^^5cinput{secret}',
    '\\in@inlinefmt{latex,put}{secret}',
    '\\csname input\\endcsname{secret}',
    '\\begin{input}{secret}',
    '@code{a}\\texiImage{}{secret}',
  ])('shows a stranger’s formula %s as text', (formula) => {
    expect(body(`@math{${formula}}`, { safe: true })).toMatch(/^\\texiCode\{/)
  })
})

describe('a build', () => {
  const files = { 'a.texi': manual('a', chapter('One', '@image{my art/50%, 2cm}')), 'my art/50%.png': PNG }

  test('copies the images, under names that TeX can read', () => {
    const made = built(files, ['-f', 'latex'])
    expect(made.list('build/latex')).toEqual(['a/a.tex', 'a/images/50-.png'])
    expect(made.read('build/latex/a/a.tex')).toContain('\\texiImage{width=2cm}{images/50-.png}')
  })

  test('by makeinfo is one file, which names the images where they are', () => {
    const made = project({ 'a.texi': manual('a', '@image{art/dot}'), 'art/dot.png': PNG })
    expect(made.texi(['makeinfo', '--latex', '-o', 'out/', 'a.texi'])).toMatchObject({ status: 0, stderr: '' })
    expect(made.list('out')).toEqual(['a.tex'])
    expect(made.read('out/a.tex')).toContain('\\texiImage{}{../art/dot.png}')
  })

  test('under --safe has none of the manual’s own TeX but plain math', () => {
    const text = '@latex\n\\evil\n@end latex\n@inlineraw{latex,\\evil} @math{\\evil} @math{\\frac{@var{a}}{2}}'
    const source = built({ 'a.texi': manual('a', text) }, ['-f', 'latex', '--safe']).read('build/latex/a/a.tex')
    expect(source).not.toContain('\\evil')
    expect(source).toContain('\\(\\frac{')
  })

  test('follows edits under watch', async () => {
    const made = project(files)
    await made.start(['watch', '-f', 'latex'], /Watching/i)
    made.write('a.texi', manual('a', chapter('Zero', '@ref{One}') + chapter('One', 'No image.')))
    await eventually(() => {
      expect(made.read('build/latex/a/a.tex')).toContain('Chapter~2 [One]')
      expect(made.list('build/latex')).toEqual(['a/a.tex'])
    })
  })
})

describe.skipIf(lacking(onPath('pdflatex') && onPath('pdftotext')))('pdflatex', () => {
  test('sets a book', () => {
    const { problems, pages } = typeset(
      built({ ...sample(), 'dot.png': PNG }, ['-f', 'latex']).path('build/latex/tea/tea.tex'),
    )
    const [cover, imprint, contents, brewing, strength, index] = pages
    expect(problems).toEqual([])
    expect([cover, imprint]).toEqual(['Tea & Biscuits A. Brewer', 'Copy it freely.'])
    expect(contents.replaceAll(' .', '')).toBe('Table of Contents 1 Brewing 1 2 Strength 2 Index 3 iii')
    expect(brewing).toContain('See [Steeping], page 2, and “Water” in Another Book.')
    expect(brewing).toMatch(/brew leaves &optional time \[Function\].*Figure 1\.1: A leaf\..*Use fresh water\./)
    expect(strength).toContain('See Figure 1.1, page 1.')
    for (const line of ['kettle, 1, 2', 'black, 1', 'brew, 1']) expect(index).toContain(line)
  })

  test('sets the showcase', () => {
    const made = built({}, [join(ROOT, 'manuals/showcase/showcase.texi'), '-f', 'latex'])
    const { problems, pages } = typeset(made.path('build/latex/texi-showcase/texi-showcase.tex'))
    expect(problems).toEqual([])
    expect(pages.join(' ')).toMatch(/‘100 °?C’.*⇒.*—A proverb.*Only L ?A ?T ?E ?X has this/)
  })

  test('shows every special character as itself, wherever it stands', () => {
    const shown = '[\\a{b}$&#%_^~"<<>>,,|*]'
    const typed = shown.replace(/[{}]/g, '@$&').replaceAll(',', '@comma{}')
    const places = [
      `@section ${typed}`,
      `@cindex ${typed}\n${typed}@footnote{${typed}} @code{${typed}} @ref{One,,${typed}}`,
      `@example\n${typed}\n@end example\n@verbatim\n${shown}\n@end verbatim`,
      `@table @asis\n@item ${typed}\n@end table\n@deffn {${typed}} ${typed} ${typed}\n@end deffn`,
      `@multitable {${typed}${typed}}\n@headitem ${typed}\n@item ${typed}\n@end multitable`,
      `@float A,b\n@caption{${typed}}\n@end float\n@printindex cp`,
    ]
    const { problems, pages } = book(manual('a', chapter('One', places.join('\n\n'))))
    expect(problems).toEqual([])
    // Each is shown once, and the title in the contents too.
    expect(pages.join('').replaceAll(' ', '').split(shown).length - 1).toBe(16)
  })

  test('repeats the head of a long table, and loses no footnote of it', () => {
    const rows = Array.from({ length: 80 }, (_, row) => `@item row ${row} @tab x`).join('\n')
    const inner = '@multitable {aaaaaaaaaa}\n@item in@footnote{Inner note.@footnote{Last note.}}\n@end multitable'
    const table = `@multitable @columnfractions .5 .5\n@headitem Kind@footnote{Head note.} @tab Use\n${rows}\n@item ${'\n'}${inner}\n@end multitable`
    const nested = `${'@itemize\n@item\n'.repeat(12)}deep\n${'@end itemize\n'.repeat(12)}`
    const { problems, pages } = book(manual('a', chapter('One', `${table}\n${nested}`)), { runs: 2 })
    expect(problems).toEqual([])
    const withRows = pages.filter((page) => page.includes('row '))
    expect(withRows.length).toBeGreaterThan(1)
    for (const page of withRows) expect(page).toMatch(/Kind.* Use/)
    for (const text of ['row 79', 'Head note.', 'Inner note.', 'Last note.', 'deep'])
      expect(pages.join()).toContain(text)
  })

  test('lets no cell run off the page, or into its neighbour', () => {
    const table = (cells) => `@multitable @columnfractions .05 .95\n@item ${cells}\n@end multitable\n`
    const tall = `a @tab ${'More.\n\n'.repeat(70)}The end.`
    const { pages } = book(manual('a', table('@var{may_require_tmp} @tab next') + table(tall)), { runs: 1 })
    expect(pages.join()).toMatch(/may_require_tmp next.*The end\./)
  })

  test('shows the code point of a character that it has no font for', () => {
    const { problems, pages } = book(manual('a', chapter('お茶', 'Чай ☃')), { runs: 2 })
    expect(problems).toEqual([])
    expect(pages.join()).toMatch(/U\+304A.*U\+0427.*U\+2603/)
  })

  // These two engines need many more packages than CI installs.
  test.runIf(process.env.TEXI_LONG_JUDGES).each(['lualatex', 'xelatex'])('or %s, sets other scripts', (engine) => {
    const { problems, pages } = book(manual('a', chapter('Чай', '@code{--a} τσάι ☃ Việt')), { engine, runs: 2 })
    expect(problems).toEqual([])
    expect(pages.join().normalize()).toMatch(/1 Чай --a τσάι ☃ Việt/)
  })

  test.skipIf(lacking(hasCorpus)).each(judged('cl', 'eintr', 'R-intro'))(
    'sets %s',
    { tags: 'corpus', timeout: 120_000 },
    (name) => {
      const made = builtFromCorpus(name, 'latex')
      const source = made.list('build/latex').find((file) => file.endsWith('.tex'))
      const { problems, pages } = typeset(made.path(`build/latex/${source}`))
      expect(problems).toEqual([])
      expect(pages.length).toBeGreaterThan(80)
    },
  )
})

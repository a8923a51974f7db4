import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { chapter, manual, project, snapshot } from '../project.js'
import { builtSite, deadLinks, filesIn, invalidHtml, SAMPLE, SVG } from './sample.js'

/** The text of the Top page of a manual, as HTML. */
const prose = (source, site, ...args) =>
  /<div class="prose">(.*)<footer/s.exec(
    builtSite({ 'a.texi': manual('a', source) }, site, ...args).page('a/index.html'),
  )[1]

describe('a site', () => {
  test('has no dead link, no two names that differ only in case, and valid HTML', async () => {
    const { path } = builtSite(SAMPLE)
    const files = filesIn(path('build/html'))
    expect(deadLinks(path('build/html'))).toEqual([])
    expect(files).toEqual(expect.arrayContaining(['.nojekyll', '404.html', 'kettle/Index-1.html', 'docs/guide.html']))
    expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(files.length)
    expect(await invalidHtml(path('build/html'))).toEqual([])
  })

  test('is the same each time, and keeps the other manuals when one is built', () => {
    const self = builtSite(SAMPLE)
    const whole = snapshot(self.path('build'))
    expect(self.texi(['build', 'tea', '--no-cache']).status).toBe(0)
    expect(snapshot(self.path('build'))).toEqual(whole)
    expect(self.page('index.html')).toMatch(/Kitchen<\/h2>.*kettle manual.*Boiling water\..*tea manual/s)
    expect(self.page('_texi/manuals.js')).toMatch(/kettle\/.*tea\//)
  })

  test('offers Info and text from inside itself', () => {
    const { page, read } = builtSite(SAMPLE)
    expect(page('index.html')).toMatch(/href="tea\/tea.info" download.*href="tea\/tea.txt" download/)
    expect(page('tea/tea.info')).toBe(read('build/info/tea.info'))
  })

  describe('with files to copy', () => {
    const FILES = { 'a.texi': manual('a'), 'guide.md': '[Run](js/run.js)', 'js/run.js': 'run()', 'art/a.svg': SVG }
    const SETTINGS = { pages: ['guide.md'], files: ['js/run.js', './art/a.svg'] }

    test('has them as they are now, and links to them', () => {
      const { page, write, texi } = builtSite(FILES, SETTINGS)
      expect(page('js/run.js')).toBe('run()')
      expect(page('guide.html')).toContain('<a href="js/run.js">Run</a>')
      write('js/run.js', 'walk()')
      texi(['build'])
      expect(page('js/run.js')).toBe('walk()')
    })

    test('has only the images among them under --safe', () => {
      const { has } = builtSite(FILES, SETTINGS, '--safe')
      expect([has('build/html/js/run.js'), has('build/html/art/a.svg')]).toEqual([false, true])
    })

    test.each([
      ['missing.js', 'cannot read missing.js, which site.files names'],
      ['index.html', 'site.files names index.html, which texi writes itself'],
      ['Guide.html', 'site.files names Guide.html, which texi writes itself'],
    ])('refuses %s', (file, message) => {
      const { texi } = project({
        ...FILES,
        'texi.config.json': JSON.stringify({ site: { ...SETTINGS, files: [file] } }),
      })
      expect(texi(['build'])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
    })
  })

  test("keeps GNU's names on request", () => {
    expect(
      builtSite({ 'a.texi': manual('a', chapter('Index')) }, { gnuFileNames: true }).list('build/html/a'),
    ).toContain('Index.html')
  })

  test('has a sitemap, canonical links and edit links once it knows its addresses', () => {
    const site = { url: 'https://example.org/docs/', editUrl: 'https://example.org/edit/{path}#L{line}' }
    const { page } = builtSite({ 'doc/a.texi': manual('a', chapter('Lid', '@anchor{Knob}')) }, site)
    expect([...page('sitemap.xml').matchAll(/<loc>(.*?)</g)].map(([, url]) => url.replace(site.url, ''))).toEqual([
      'a/',
      'a/Lid.html',
    ])
    expect(page('a/Lid.html')).toContain('<link rel="canonical" href="https://example.org/docs/a/Lid.html">')
    expect(page('a/Lid.html')).toContain('href="https://example.org/edit/doc/a.texi#L7"')
  })

  test('grows in step with a flat manual', () => {
    const pageSize = (count) => {
      const chapters = Array.from({ length: count }, (_, number) => chapter(`C${number}`)).join('')
      return builtSite({ 'a.texi': manual('a', chapters) }, {}, '-f', 'html').page('a/C50.html').length
    }
    expect(pageSize(600)).toBe(pageSize(150))
  })

  test('can be entered and walked where a manual has no Top node and no sections', () => {
    const { page, path } = builtSite({ 'a.texi': '@node One\nFirst.\n@node Two\nSecond.\n' }, {}, 'a.texi')
    expect(page('a/index.html')).toContain('url=One.html')
    expect(page('a/One.html')).toContain('href="Two.html" rel="next"')
    expect(deadLinks(path('build/html'))).toEqual([])
  })

  test('has a one-page version whose links stay inside it', () => {
    const whole = builtSite(SAMPLE).page('kettle/one_page.html')
    expect([...whole.matchAll(/href="([^#][^"]*)"/g)].map(([, href]) => href)).toEqual([
      '../tea/Steeping.html#Steeping',
    ])
    expect(whole.match(/<h[1-3]/g).slice(-5)).toEqual(['<h2', '<h3', '<h3', '<h3', '<h3'])
  })
})

describe('links', () => {
  test('go from code to the definition of a name that has exactly one', () => {
    const definition = (name) => `@defun ${name}\nSee @code{${name}}.\n@end defun\n`
    const html = prose(
      `@code{one} @code{two} @code{none} @uref{https://example.org, @code{one}}\n\n${['one', 'two', 'two'].map(definition).join('')}`,
    )
    expect(html.match(/<a class="def-link".*?<\/a>/g)).toEqual([
      '<a class="def-link" href="#index-one"><code class="code">one</code></a>',
    ])
  })

  test('to other manuals follow the site, the configuration, htmlxref.cnf and the known addresses', () => {
    const references = [
      'Index,,,b',
      'Gone,,,b',
      'A B,,,mine',
      'A B,,,listed',
      'A B,,,mono',
      'Lists,,,elisp',
      'X,,,unknown',
    ]
    const files = {
      'a.texi': manual('a', references.map((each) => `@ref{${each}}`).join('\n')),
      'b.texi': manual('b', chapter('Index')),
      'htmlxref.cnf': `# A comment\nH = https://h.example\nlisted mono \${H}/l.html\nlisted node \${H}/l\nmono mono \${H}/m.html\nmine node \${H}/no/\n`,
    }
    const html = builtSite(files, { externalManuals: { mine: 'https://mine.example/' } }).page('a/index.html')
    expect([...html.matchAll(/data-manual="\w+" href="(.*?)"/g)].map(([, href]) => href)).toEqual([
      '../b/Index-1.html#Index',
      '../b/index.html',
      'https://mine.example/A-B.html#A-B',
      'https://h.example/l/A-B.html#A-B',
      'https://h.example/m.html#A-B',
      'https://www.gnu.org/software/emacs/manual/html_node/elisp/Lists.html#Lists',
    ])
    expect(html).toContain('<span>(unknown)X</span>')
  })

  test('follow an htmlxref.cnf beside the manual, and notice when it changes', () => {
    const self = builtSite({
      'doc/a.texi': manual('a', '@ref{X,,,far}'),
      'doc/htmlxref.cnf': 'far node https://old.example/',
    })
    expect(self.page('a/index.html')).toContain('https://old.example/X.html#X')
    self.write('doc/htmlxref.cnf', 'far node https://new.example/')
    self.texi(['build'])
    expect(self.page('a/index.html')).toContain('https://new.example/X.html#X')
  })

  test('in Markdown lead to pages, nodes and images, and never to a file that is not published', () => {
    const { page } = builtSite({ ...SAMPLE, 'docs/other.md': 'Read [the code](../src/x.c). ![Gone](gone.png)' })
    expect(page('docs/guide.html')).toContain('href="../kettle/Taps.html#Taps"')
    expect(page('docs/guide.html')).toContain('href="../docs/more/notes.html#second-part"')
    expect(page('docs/guide.html')).toContain('<span class="hl-keyword">const</span>')
    expect(page('spout.svg')).toBe(SVG)
    expect(page('docs/other.html')).toContain('<span>the code</span>. <span class="missing-image">Gone</span>')
  })
})

describe('code and math', () => {
  test('Lisp is coloured around @var, @r and @result, and a quote as a character starts no string', () => {
    const html = prose('@lisp\n(if ?\\" @var{then} "s") ; @r{why}\n@result{} 1\n@end lisp')
    expect(
      /<pre[^>]*>(.*?)<\/pre>/s
        .exec(html)[1]
        .replace(/<span class="(?:hl-)?(\w+)">/g, '[$1 ')
        .replaceAll('</span>', ']'),
    ).toBe(
      '([keyword if] [string ?\\"] <var class="var">then</var> [string "s"]) [comment ; ][comment [r why]]\n[glyph ⇒] [number 1]\n',
    )
  })

  test('an example has its own language, or else the configured one', () => {
    const html = prose(
      '@example\nif x: pass\n@end example\n@example text\nif y\n@end example\n@example nonesuch\nif z\n@end example',
      { codeLanguage: 'python' },
    )
    expect(html.match(/hl-keyword">\w+/g)).toEqual(['hl-keyword">if', 'hl-keyword">pass'])
  })

  test('plain TeX becomes MathML, and what cannot be read stays as it was typed', () => {
    const html = prose(
      '@displaymath\n\\pmatrix{a & b \\cr c & d} {x \\over y} \\cases{1 & if so\\cr} \\eqalign{a &= b}\n@end displaymath\n\n@math{\\nonesuch <b>}',
    )
    expect(html.match(/<mtable|<mfrac/g)).toEqual(['<mtable', '<mfrac', '<mtable', '<mtable'])
    expect(html).toContain('<em class="math">\\nonesuch &lt;b&gt;</em>')
  })
})

describe('--safe', () => {
  const risky = manual(
    'a',
    '@html\n<script>one()</script>\n@end html\n@inlineraw{html,<i onclick=two()>} @uref{javascript:three(), Three}\n@image{page,,,,.html}',
  )
  const files = {
    'a.texi': risky,
    'page.html': '<script>four()</script>',
    'b.md': '<script>five()</script>\n\n[Six](JavaScript:six())',
  }
  const calls = ({ path }) => {
    const pages = filesIn(path('build/html')).filter((file) => file.endsWith('.html'))
    const all = pages.map((file) => readFileSync(path(`build/html/${file}`), 'utf8')).join('')
    return [...new Set(all.match(/\b(one|two|three|four|five|six)\(\)/g))].sort()
  }

  test.each(['modern', 'classic'])('drops raw HTML and script links under %s', (theme) => {
    expect(calls(builtSite(files, { pages: ['b.md'] }, '--theme', theme))).toHaveLength(theme === 'modern' ? 6 : 4)
    expect(calls(builtSite(files, { pages: ['b.md'] }, '--theme', theme, '--safe'))).toEqual([])
  })

  test('refuses a theme of the project', () => {
    const self = project({ 'a.texi': risky, 'mine/theme.js': 'console.log("ran")' })
    expect(self.texi(['build', '--safe', '--theme', 'mine'])).toMatchObject({ status: 2, stdout: '' })
  })
})

describe('themes', () => {
  test('take a logo, colours and style sheets from the configuration', () => {
    const site = { logo: 'pot.svg', colors: { accent: '#0b6e4f' }, css: ['extra.css'] }
    const { page } = builtSite({ 'a.texi': manual('a'), 'pot.svg': SVG, 'extra.css': 'p{color:red}' }, site)
    expect(page('a/index.html')).toContain('<img class="logo" src="../_texi/logo.svg"')
    expect(page('_texi/style.css')).toMatch(/--accent-light:#0b6e4f.*p\{color:red\}$/s)
  })

  test.each(['mine', 'node_modules/mine'])('may be a folder or a package: %s', (folder) => {
    const code = `export default ({ modern, element, text }) => ({
      extends: 'modern',
      layout: (page) => modern.layout({ ...page, content: [element('p', 'banner', [text('Draft')]), ...page.content] }),
    })`
    const own = {
      [`${folder}/theme.js`]: code,
      [`${folder}/style.css`]: '.banner{}',
      [`${folder}/package.json`]: '{"type":"module"}',
    }
    const { page } = builtSite({ 'a.texi': manual('a', 'Words.'), ...own }, {}, '--theme', 'mine')
    expect(page('a/index.html')).toMatch(/<p class="banner">Draft.*Words\./s)
    expect(page('_texi/style.css')).toMatch(/--accent.*\.banner\{\}$/s)
  })

  test('that are misspelt, or whose files are missing, are usage errors', () => {
    const self = project({ 'a.texi': manual('a'), 'texi.config.json': '{"site": {"css": ["gone.css"]}}' })
    expect(self.texi(['build', '--theme', 'modren'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("'modern'"),
    })
    expect(self.texi(['build', '--theme', 'modern'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('gone.css'),
    })
  })
})

import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { chapter, lacking, manual, project, snapshot } from '../project.js'
import { AWKWARD, built, builtFromCorpus, hasCorpus, judged, sample } from './sample.js'

const reader = unified().use(remarkParse).use(remarkGfm)
const all = (node) => [node, ...(node.children ?? []).flatMap(all)]
const textOf = (node) => (node.type === 'html' ? '' : (node.value ?? node.children?.map(textOf).join('') ?? ''))

function readBack(made, name) {
  const files = made.list(`build/markdown/${name}`).filter((file) => file.endsWith('.md'))
  return new Map(files.map((file) => [file, reader.parse(made.read(`build/markdown/${name}/${file}`))]))
}

function checkLinks(trees) {
  const idsOf = (tree) =>
    all(tree).flatMap(({ type, value }) => (type === 'html' ? [...value.matchAll(/<a id="(.*?)"/g)] : []))
  const places = new Set([...trees].flatMap(([file, tree]) => [file, ...idsOf(tree).map(([, id]) => `${file}#${id}`)]))
  const links = [...trees].flatMap(([file, tree]) =>
    all(tree).flatMap(({ type, url }) => (type === 'link' && !/^\w+:/.test(url) ? url.replace(/^#/, `${file}#`) : [])),
  )
  expect(links.length).toBeGreaterThan(5)
  expect(links.filter((link) => !places.has(link))).toEqual([])
}

test('Markdown reads back as what the manual says', () => {
  const made = built(sample(), ['-f', 'markdown'])
  const trees = readBack(made, 'tea')
  expect(made.list('build/markdown/tea')).toEqual([
    'Brewing.md',
    'Index-1.md',
    'dot.svg',
    'g_t_0025_002dStrength.md',
    'index.md',
    'llms-full.txt',
  ])
  checkLinks(trees)
  const nodes = all(trees.get('Brewing.md'))
  const ofType = (wanted) => nodes.filter(({ type }) => type === wanted)
  expect(nodes[1]).toMatchObject({ type: 'heading', depth: 1, children: [{ value: '1 Brewing' }] })
  expect(ofType('text').map(textOf)).toContain(AWKWARD)
  expect(ofType('paragraph').map(textOf)).toContain('No script, ab and c d.')
  expect(ofType('code')).toMatchObject([{ lang: 'lisp', value: "(brew 'green)\n    ```done" }])
  expect(ofType('tableCell').map(textOf)).toEqual(['Kind', 'Minutes', 'a|b', '3'])
  expect(ofType('footnoteDefinition').map(textOf)).toEqual(['Use fresh water.'])
  expect(ofType('image')).toMatchObject([{ url: 'dot.svg', alt: 'A dot' }])
  expect(made.read('build/markdown/tea/Brewing.md')).toMatch(/&lt;e> &amp;amp; &#123;f}/)
})

test('text that a site generator would run, or take for its own markup, stays text', () => {
  const typed = [
    ['@{@{ a @}@} and @code{@{@{ b @}@}}', '&#123;&#123; a }} and <code>&#123;&#123; b }}</code>'],
    ['@math{a^{{b}} |c|}', '$`a^{ {b}} \\vert c\\vert`$'],
    ['import this', '&#x69;mport this'],
    ['export that', '&#x65;xport that'],
    ['::: tip', '&#58;:: tip'],
    ['a :smile: b', 'a &#58;smile: b'],
    ['@multitable {a}\n@item @code{a|b}\n@end multitable', '| <code>a\\|b</code> |'],
  ]
  const made = built({ 'a.texi': manual('a', typed.map(([source]) => source).join('\n\n')) }, ['-f', 'markdown'])
  expect(made.read('build/markdown/a/index.md').split('\n')).toEqual(
    expect.arrayContaining(typed.map(([, line]) => line)),
  )
})

/** The Markdown of a Top node with some text, between its title and its end. */
function markdownOf(text, config = {}, ...flags) {
  const made = built({ 'a.texi': manual('a', text), 'texi.config.json': JSON.stringify(config) }, [
    '-f',
    'markdown',
    ...flags,
  ])
  return made
    .read('build/markdown/a/index.md')
    .replace(/<a id=".*?"><\/a>/g, '')
    .replace('# a', '')
    .trim()
}

test('a fence names the language that the site would colour', () => {
  const text = ['\n(brew 2)', '\n$ make', ' c\nint a;'].map((rest) => `@example${rest}\n@end example`).join('\n')
  const fences = (config) =>
    markdownOf(text, config)
      .match(/```.*\n./g)
      .map((fence) => fence.slice(3, -2))
  expect(fences()).toEqual(['lisp', '', 'c'])
  expect(fences({ site: { codeLanguage: 'sh' } })).toEqual(['sh', 'sh', 'c'])
})

test('definitions are the items of a list', () => {
  expect(
    markdownOf('@defun brew\nMakes tea.\n@end defun\n@defvar cups\nHow many.\n@end defvar'),
  ).toBe(`-   Function: **\`brew\`**

    Makes tea.

-   Variable: **\`cups\`**

    How many.`)
})

test('notes and warnings are alerts, where GitHub shows those', () => {
  const quotation = (label, text) => `@quotation ${label}\n${text}\n@end quotation`
  const cases = [
    [quotation('Note', 'Hot.'), '> [!NOTE]\n> Hot.'],
    [quotation('', '@strong{Warning:} Wet.'), '> [!WARNING]\n> Wet.'],
    ['@strong{Caution}: Sharp.', '> [!CAUTION]\n> Sharp.'],
    [quotation('Danger', 'Deep.'), '> [!WARNING]\n> **Danger:** Deep.'],
    [quotation('Proverb', 'Wait.'), '> **Proverb:** Wait.'],
    ['@strong{Note} that it is tea.', '**Note** that it is tea.'],
    [`@itemize\n@item\n${quotation('Tip', 'Stir.')}\n@end itemize`, '-   > **Tip:** Stir.'],
  ]
  expect(markdownOf(cases.map(([source]) => source).join('\n\n')).split('\n\n')).toEqual(
    cases.map(([, shown]) => shown),
  )
})

test('an image on the web is shown on the site and in Markdown, but not under --safe', () => {
  const made = project({ 'a.texi': manual('a', '@image{https://tea.example/badge.svg?a=1,,,Badge}') })
  const outputs = () => [made.read('build/html/a/index.html'), made.read('build/markdown/a/index.md')]
  expect(made.texi(['build', '-f', 'html,markdown']).stderr).toBe('')
  expect(outputs()).toEqual([
    expect.stringContaining('src="https://tea.example/badge.svg?a=1" alt="Badge"'),
    expect.stringContaining('![Badge](https://tea.example/badge.svg?a=1)'),
  ])
  expect(made.texi(['build', '-f', 'html,markdown', '--safe']).stderr).toContain('[missing-image]')
  expect(outputs().join()).not.toContain('tea.example')
})

test('llms.txt keeps a title as text', () => {
  const title = '[Tea](x) *hot* <b> &amp; ~~$1~~'
  const made = built({ 'a.texi': manual('a').replace('a manual', () => title) }, ['-f', 'html,markdown'])
  const links = all(reader.parse(made.read('build/html/llms.txt'))).filter(({ type }) => type === 'link')
  expect(links).toMatchObject([{ url: 'a/a.md', children: [{ type: 'text', value: title }] }])
})

test('--safe drops raw HTML', () => {
  const page = (...flags) => built(sample(), ['-f', 'markdown', ...flags]).read('build/markdown/tea/Brewing.md')
  expect(page()).toContain('<p>Raw')
  expect(page('--safe')).not.toMatch(/Raw|javascript/)
})

test('the site offers the formats that are built, and lists the Markdown in llms.txt', () => {
  const made = built(sample(), [])
  expect(made.list('build').filter((file) => /^(markdown|epub|pdf)|llms/.test(file))).toEqual([])
  expect(made.texi(['build', '-f', 'html,markdown,epub,pdf,docbook,xml']).status).toBe(0)
  for (const file of ['tea.md', 'tea.epub', 'tea.pdf', 'tea.docbook.xml', 'tea.xml']) {
    expect(made.read('build/html/tea/index.html')).toContain(`href="${file}"`)
    expect(made.has(`build/html/tea/${file}`)).toBe(true)
  }
  expect(made.read('build/html/tea/tea.docbook.xml')).toContain('<!DOCTYPE book')
  expect(made.read('build/html/tea/tea.xml')).toContain('<!DOCTYPE texinfo')
  expect(made.read('build/html/llms.txt')).toContain('- [Tea & Biscuits](tea/tea.md)')
  checkLinks(new Map([['tea.md', reader.parse(made.read('build/html/tea/tea.md'))]]))
})

test('after an edit under watch, each format equals a fresh build in another time zone', async () => {
  const source = (first) =>
    manual('pot', `${first}${chapter('Two', '@cindex lid\nA note.@footnote{Here.}\n@printindex cp')}`)
  const formats = ['-f', 'markdown,epub,pdf']
  const edited = source(chapter('One', '@cindex lid\nFirst.@footnote{New.} @xref{Two}.'))
  const made = built({ 'pot.texi': edited }, [...formats, '-o', 'fresh'])
  expect(made.texi(['build', ...formats, '-o', 'far'], { env: { TZ: 'Pacific/Auckland' } }).status).toBe(0)
  expect(snapshot(made.path('far'))).toEqual(snapshot(made.path('fresh')))
  made.write('pot.texi', source(''))
  const watching = await made.start(['watch', 'pot.texi', ...formats], /Watching/)
  made.write('pot.texi', edited)
  await expect.poll(() => watching.stdout, { timeout: 20_000 }).toContain('written')
  expect(snapshot(made.path('build'))).toEqual(snapshot(made.path('fresh')))
})

const lettersOf = (text) => text.replace(/[^\p{L}\p{N}]/gu, '')

/** The texts of an HTML page's body, without what only a web page has. */
function piecesOf(html) {
  const body = html
    .slice(html.indexOf('<body>'))
    .replace(
      /<p class="nav-panel">.*?<\/p>|<h4 class="footnotes-heading">.*?<\/h4>|<div class="printindex.*<\/table>/gs,
      '',
    )
  return body
    .split(/<[^>]*>/)
    .map((piece) => lettersOf(piece.replace(/&\w+;/g, '')))
    .filter((piece) => /\D/.test(piece))
}

test.skipIf(lacking(hasCorpus)).each(judged('cl', 'elisp'))(
  '%s has no dead link, and has lost no text',
  { tags: 'corpus', timeout: 300_000 },
  (name) => {
    const made = builtFromCorpus(name, 'markdown')
    const trees = readBack(made, name)
    checkLinks(trees)
    const html = builtFromCorpus(name, 'html', '--theme', 'classic')
    const lost = [...trees].flatMap(([file, tree]) => {
      const page = `build/html/${name}/${file.replace(/^g_t/, '').replace(/\.md$/, '.html')}`
      const letters = lettersOf(textOf(tree))
      // Names that differ only in case are numbered in Markdown, but not in the classic theme.
      return piecesOf(html.read(html.has(page) ? page : page.replace(/-\d\.html$/, '.html'))).filter(
        (piece) => !letters.includes(piece),
      )
    })
    expect(lost).toEqual([])
  },
)

test('Next and Previous go through every node in reading order', () => {
  const { texi, read } = project({
    'pot.texi': manual('pot', `${chapter('Lid')}@node Knob\n@section Knob\n\n${chapter('Spout')}`),
  })
  texi(['build', '-f', 'markdown'])
  const nextOf = (page) => /Next: \[.*?\]\((.*?)\)/.exec(read(`build/markdown/pot/${page}.md`))?.[1]
  expect(['index', 'Lid', 'Knob', 'Spout'].map(nextOf)).toEqual(['Lid.md', 'Knob.md', 'Spout.md', undefined])
  expect(read('build/markdown/pot/Spout.md')).toMatch(/Previous: \[.*?\]\(Knob.md\)/)
})

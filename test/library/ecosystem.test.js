// Plugins from npm, set up as their own READMEs say.
import { describe, expect, test } from 'vitest'
import { eventually } from '../project.js'
import { example, installed } from './installed.js'

const POT = `@settitle Pot
@node Top
@top Pot

@node Lid
@chapter Lid

\`\`Warm'' the pot --- slowly,
@c A comment.
and then pour the the water.

@example javascript
@anchor{Boiling}const heat = 100
@end example

It takes @math{x^2} minutes:

@displaymath
\\frac{a}{b}
@end displaymath
`

const FILES = {
  'pot.texi': POT,
  'guide.md': '---\ntitle: Guide\n---\n\nRinse a a cup.\n\n```js\nconst cups = 2\n```\n\nUse $y^3$.\n',
}
const config = (imports, settings) => `${imports}\nexport default { site: { pages: ['guide.md'] }, ${settings} }`

/** Each gives the project, `page(path)` for a page of the site, and `messages()` for what has been printed. */
const COMMANDS = {
  build(source, ...flags) {
    const made = installed({ ...FILES, 'texi.config.js': source })
    const { stderr, status } = made.texi(['build', ...flags])
    return { ...made, status, page: (path) => made.read(`build/html/${path}`), messages: () => stderr }
  },
  async serve(source, ...flags) {
    const made = installed({ ...FILES, 'texi.config.js': source })
    const serving = await made.start(['serve', '--port', '0', ...flags], /Serving at/)
    const url = /http\S+/.exec(serving.stdout)[0]
    return { ...made, page: async (path) => (await fetch(url + path)).text(), messages: () => serving.stderr }
  },
}
const { build } = COMMANDS

const RETEXT = `import retextEnglish from 'retext-english'
import retextRepeatedWords from 'retext-repeated-words'
import { unified } from 'unified'
const prose = unified().use(retextEnglish).use(retextRepeatedWords)`

describe.each(Object.entries(COMMANDS))('under %s', (_name, run) => {
  test('@shikijs/rehype colours examples and Markdown pages', async () => {
    const { page } = await run(example('plugins.md', 'Code and math'))
    const lid = await page('pot/Lid.html')
    expect(lid).toMatch(/<a class="anchor" id="Boiling"><\/a><pre class="shiki nord".*color:#81A1C1">const/)
    expect(lid).toContain('<span class="katex">')
    const withGuide = await run(
      config("import shiki from '@shikijs/rehype'", "rehypePlugins: [[shiki, { theme: 'nord', langs: ['js'] }]]"),
    )
    expect(await withGuide.page('guide.html')).toContain('<pre class="shiki nord"')
  })

  test.each(['modern', 'classic'])('rehype-highlight colours examples in the theme %s', async (theme) => {
    const source = config("import highlight from 'rehype-highlight'", 'rehypePlugins: [highlight]')
    const { page } = await run(source, '--theme', theme)
    expect(await page('pot/Lid.html')).toContain(
      '<pre class="example-preformatted"><code class="hljs language-javascript"><span class="hljs-keyword">const</span>',
    )
  })

  test.each(['modern', 'classic'])('rehype-katex typesets math in the theme %s', async (theme) => {
    const { page } = await run(config("import katex from 'rehype-katex'", 'rehypePlugins: [katex]'), '--theme', theme)
    const lid = await page('pot/Lid.html')
    expect(lid).toMatch(/It takes <span class="katex">.*<annotation encoding="application\/x-tex">x\^2</)
    expect(lid).toMatch(/<span class="katex-display">.*<mfrac>/s)
  })

  test('rehype-katex typesets the math of Markdown pages', async () => {
    const { page } = await run(config("import katex from 'rehype-katex'", 'rehypePlugins: [katex]'))
    expect(await page('guide.html')).toContain('Use <span class="katex">')
  })

  test('a preset runs its plugins, with its settings, on every kind of page', async () => {
    const { page } = await run(config("import minify from 'rehype-preset-minify'", 'rehypePlugins: [minify]'))
    for (const path of [
      'pot/Lid.html',
      'pot/Boiling.html',
      'pot/one_page.html',
      'index.html',
      'guide.html',
      '404.html',
    ])
      expect(await page(path), path).toMatch(/^<!doctypehtml><html lang=en/)
    expect(await page('pot/Lid.html')).toContain('slowly, and then')
  })

  test('a retext linter on HTML reports the lines of the sources', async () => {
    const source = config(`import retext from 'rehype-retext'\n${RETEXT}`, 'rehypePlugins: [[retext, prose]]')
    const { page, messages } = await run(source)
    await page('guide.html')
    await eventually(() =>
      expect(messages()).toMatch(/pot.texi:10:15: warning: Unexpected repeated `the`.*\[plugin-message\]/),
    )
    await eventually(() => expect(messages()).toMatch(/guide.md:5:7: warning: Unexpected repeated `a`/))
    expect(messages().match(/repeated `the`/g)).toHaveLength(1)
  })

  test('a retext linter on Markdown reports the line of the manual', async () => {
    const { messages } = await run(example('plugins.md', 'Messages'))
    await eventually(() => expect(messages()).toContain('pot.texi:10:15: warning: Unexpected repeated `the`'))
    expect(messages()).toContain('from retext-repeated-words')
    expect(messages().match(/warning:/g)).toHaveLength(1)
  })

  test('a transform may be asynchronous', async () => {
    const { page } = await run(`async function rename(tree) {
  await new Promise((resolve) => setTimeout(resolve, 20))
  tree.children.find(({ type }) => type === 'metadata').children[0].value = 'Kettle'
}
export default { transforms: [rename] }`)
    expect(await page('pot/Lid.html')).toContain('<title>Lid (Kettle)</title>')
    expect(await page('index.html')).toContain('<title>Kettle</title>')
  })
})

const NOTHING = 'export default { rehypePlugins: [() => () => {}] }'

test('raw HTML is parsed as a browser would', () => {
  const raw = '@node Top\n@top Pot\n\n@html\n<a href=/x/>y</a><ul><li>one<li>t&ouml;e</ul>\n@end html\n'
  const made = installed({ 'pot.texi': raw, 'texi.config.js': NOTHING })
  made.texi(['build'])
  expect(made.read('build/html/pot/index.html')).toContain('<a href="/x/">y</a><ul><li>one</li><li>töe</li></ul>')
})

test('math that no plugin typesets keeps its MathML', () => {
  expect(build(NOTHING).page('pot/Lid.html')).toContain('It takes <span class="math math-inline"><math><msup>')
})

// As rehype-pretty-code does, it takes the first node of the code for all of it.
const FIRST_TEXT = `const shout = (node) => {
  const [first] = node.children ?? []
  if (node.tagName === 'code' && first.type === 'text') node.children = [{ type: 'text', value: first.value.toUpperCase() }]
  else node.children?.forEach(shout)
}`

test('a highlighter gets code as one text, unless that would lose a link', () => {
  const { texi, read, write } = installed({
    'pot.texi':
      '@node Top\n@top Pot\n\n@lisp\n(boil @var{pot} 1)\n@end lisp\n\n@lisp\n(see @uref{https://a.example})\n@end lisp\n',
    'guide.md': '```js\nlet cups = 2\n```\n',
    'texi.config.js': config(FIRST_TEXT, 'rehypePlugins: [() => shout]'),
  })
  texi(['build'])
  expect(read('build/html/pot/index.html')).toContain('<code class="language-lisp">(BOIL POT 1)\n</code>')
  expect(read('build/html/pot/index.html')).toMatch(/<code class="language-lisp"><span>\(see <a .*https:\/\/a.example/)
  expect(read('build/html/guide.html')).toContain('<code class="language-js">LET CUPS = 2\n</code>')

  write('texi.config.js', NOTHING)
  texi(['build'])
  expect(read('build/html/pot/index.html')).toContain(
    '(boil <var class="var">pot</var> <span class="hl-number">1</span>)',
  )
})

test('the one-page version keeps its links within the page, and its headings in order', () => {
  const made = installed({
    'pot.texi': `${POT}\n@xref{Top}, and @ref{Boiling}.\n`,
    'none.json': '{}',
    'texi.config.js': NOTHING,
  })
  const outline = (...flags) => {
    made.texi(['build', ...flags])
    return made.read('build/html/pot/one_page.html').match(/href="[^"]*"|<h\d/g)
  }
  expect(outline()).toEqual(outline('--config', 'none.json'))
  expect(outline()).toEqual(expect.arrayContaining(['href="#Top"', 'href="#Boiling"', '<h2']))
})

const STAMP = `const stamp = (word = 'plain') => (tree) => { tree.children.push({ type: 'comment', value: word }) }`

test.each([
  ['[[stamp, false]]', null],
  ['[{ plugins: [stamp] }, [stamp, false]]', null],
  ["[{ plugins: [stamp] }, [stamp, 'own']]", ['<!--own-->']],
  ["[[stamp, 'one'], [stamp, 'two']]", ['<!--one-->', '<!--two-->']],
])('rehypePlugins: %s', (list, comments) => {
  const lid = build(config(STAMP, `rehypePlugins: ${list}`)).page('pot/Lid.html')
  expect(lid.match(/<!--\w+-->/g)).toEqual(comments)
})

test('plugins share one file, which holds the page that the positions refer to', () => {
  const plugins = `const note = () => (tree, file) => {
  const { start, end } = tree.children[1].children[0].position
  file.data.head = String(file).slice(start.offset, end.offset).replace(/>.*</s, ' ').slice(1, -1)
}
const use = () => (tree, file) => { tree.children.push({ type: 'comment', value: file.path + ' ' + file.data.head }) }`
  expect(build(config(plugins, 'rehypePlugins: [note, use]')).page('pot/Lid.html')).toContain(
    '<!--Lid.html head /head-->',
  )
})

const saying = (call, more = '') =>
  `export default { ${more} rehypePlugins: [() => (tree, file) => { if (file.path === 'Lid.html') file.${call} }] }`

test('a message without a place names the page, and the cache repeats it', () => {
  const { messages, texi, status } = build(saying("message('Too hot')"))
  expect(messages()).toMatch(/^pot.texi: warning: Too hot \[plugin-message\]\n.*in the page Lid.html/)
  expect(status).toBe(0)
  expect(texi(['build'])).toMatchObject({ stderr: messages(), stdout: expect.stringContaining('unchanged') })
})

test.each([
  ["fail('Too hot')", '', ['--force']],
  ["message('Too hot')", '', ['--strict']],
  ["message('Too hot')", "messages: { 'plugin-message': 'error' },", []],
])('file.%s %s %s holds the pages back', (call, more, flags) => {
  const { messages, has, status } = build(saying(call, more), ...flags)
  expect(messages()).toMatch(/Too hot.* \[plugin-message\]/)
  expect([status, has('build/html/pot/Lid.html'), has('build/info/pot.info')]).toEqual([1, false, true])
})

test('under watch, a message follows its line', async () => {
  const made = installed({ 'pot.texi': POT, 'texi.config.js': example('plugins.md', 'Messages') })
  const watching = await made.start(['watch'], /Watching/)
  made.write('pot.texi', POT.replace('@top Pot\n', '@top Pot\n\nTea.\n'))
  await eventually(() => expect(watching.stderr).toContain('pot.texi:12:15: warning'))
  made.write('pot.texi', POT.replace('@top Pot\n', '@top Pot\n\nTea.\n').replace('@c A', '@c One.\n@c A'))
  await eventually(() => expect(watching.stderr).toContain('pot.texi:13:15: warning'))
})

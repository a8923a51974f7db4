import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkStringify from 'remark-stringify'
import { unified } from 'unified'
import { expect, onTestFinished, test } from 'vitest'
import * as texi from '../../dist/library/index.js'
import { sample } from '../formats/sample.js'
import { chapter, eventually, lacking, manual, onPath, project, ROOT } from '../project.js'
import { example, installed } from './installed.js'

const { parse, render, resolve, texinfoInfo, texinfoParse, texinfoRehype, texinfoRemark, texinfoText, visit } = texi
const all = (node) => [node, ...(node.children ?? []).flatMap(all)]

test('the package exports only what it documents', () => {
  const pages = ['library', 'backends'].map((page) => readFileSync(join(ROOT, `docs/${page}.md`), 'utf8')).join('\n')
  const tables = pages.match(/^\| (export|plugin) .*\n(\|.*\n)+/gm).join('')
  const firstCells = tables.match(/^\|[^|]*/gm).join('')
  const documented = [...firstCells.matchAll(/`(\w+)/g)].map(([, name]) => name)
  expect(Object.keys(texi).sort()).toEqual(documented.sort())
})

test.each([
  ['The library', "0 [ 'index.html' ]"],
  ['Visiting elements', '--hot\n--cold'],
  ['unified', '<p>See <a class="uref" href="https://example.org" rel="nofollow">this page</a>.\n</p>'],
])('the example under %s runs', (heading, output) => {
  const { folder } = installed({ 'example.js': example('library.md', heading) })
  expect(spawnSync(process.execPath, ['example.js'], { cwd: folder, encoding: 'utf8', env: {} })).toMatchObject({
    stdout: `${output}\n`,
  })
})

test('its types check a user’s code', () => {
  const { folder } = installed({
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, module: 'nodenext', noEmit: true, types: [] } }),
    'use.ts': `${example('library.md', 'unified').replace(/console.*/, '')}
import { type Config, parse, visit } from 'texi'
visit(parse('').tree, (element) => element.type === 'term' && element.children.length)
export const config: Config = { rehypePlugins: [[rehypeExternalLinks, {}]], handlers: { style: (style, { inlines }) => inlines(style.children) } }
for (const block of parse('').tree.children) if (block.type === 'verbatim') block.value = 1`,
  })
  const { stdout } = spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringContaining("Type 'number' is not assignable to type 'string'"),
  ])
})

test.each(['\n', '\r\n'])('positions cover what was typed, with lines that end in %j', (newline) => {
  const typed = [
    ['section', '@chapter One'],
    ['style', '@code{a @} @var{b}}'],
    ['text', 'a @} '],
    ['glyph', '@dots{}'],
    ['accent', "@'e"],
    ['verb', '@verb{|}|}'],
    ['reference', '@ref{Top, up}'],
    ['footnote', '@footnote{Note.}'],
    ['style', '@loud{x}'],
    ['list', '@itemize\n@item\n@itemize\n@item In\n@end itemize\n@end itemize'],
    ['paragraph', 'Last line'],
  ]
  const [section, code, , ...rest] = typed.map(([, text]) => text)
  const source =
    `@macro loud{w}\n@strong{\\w\\}\n@end macro\n@node Top\n${section}\n\nIt ${code} ${rest.slice(0, -2).join(' ')}\n@c note\n\n${rest.slice(-2).join('\n\n')}`.replaceAll(
      '\n',
      newline,
    )
  const slices = all(parse(source).tree).map(({ type, position }) => [
    type,
    source.slice(position.start.offset, position.end.offset).replaceAll('\r', ''),
  ])
  for (const expected of typed) expect(slices).toContainEqual(expected)
})

test('positions are right where a macro or an include stands between the ends', () => {
  const source =
    '@macro close\n@end quotation\n@end macro\n@quotation\nA @emph{b}.\n@close\n\n@example\n@include a\n@end example\n'
  const { tree } = parse(source, { files: { a: 'Text\n' } })
  const typed = (type) => {
    const { start, end } = all(tree).find((element) => element.type === type).position
    return source.slice(start.offset, end.offset)
  }
  expect(typed('quotation')).toBe('@quotation\nA @emph{b}.\n@close')
  expect(typed('display')).toBe('@example\n@include a\n@end example')
})

test('comments are elements on request', () => {
  const source = '@c First.\n@chapter One @c Second.\n\nText @comment Third.\nmore.\n'
  const comments = (options) => all(parse(source, options).tree).filter(({ type }) => type === 'comment')
  expect(comments({})).toEqual([])
  expect(comments({ comments: true })).toMatchObject([
    { name: 'c', value: ' First.', trails: false, position: { start: { line: 1 }, end: { column: 10 } } },
    { name: 'c', value: ' Second.', trails: true },
    { name: 'comment', value: ' Third.', trails: false },
  ])
})

test('each element lies inside its parent, and lines and columns agree with offsets', () => {
  const source = sample()['tea.texi']
  const lines = source.split('\n')
  for (const { position, children = [] } of all(parse(source).tree)) {
    for (const { line, column, offset } of [position.start, position.end])
      expect(lines.slice(0, line - 1).join('').length + line - 1 + column - 1).toBe(offset)
    const offsets = [
      position.start,
      ...children.flatMap((child) => [child.position.start, child.position.end]),
      position.end,
    ].map(({ offset }) => offset)
    expect(offsets).toEqual(offsets.toSorted((one, other) => one - other))
  }
})

test('included files come from the disk, inside the allowed folders, and their messages name them', async () => {
  const { path } = project({ 'doc/part.texi': '\nIn a @oops part.\n', secret: 'Hidden' })
  const processor = unified().use(texinfoParse).use(texinfoText)
  const file = await processor.process({
    path: path('doc/top.texi'),
    value: '@include part.texi\n@verbatiminclude ../secret\n',
  })
  expect(String(file)).toMatch(/^In a +part.\n$/)
  expect(file.messages).toMatchObject([
    { ruleId: 'unknown-command', fatal: true, file: path('doc/part.texi'), line: 2, column: 6 },
    { ruleId: 'outside-project', line: 2 },
  ])
  const [paragraph] = parse('@include a', { files: { a: 'Text' } }).tree.children
  expect(paragraph).toMatchObject({ data: { file: 'a' }, position: { start: { line: 1, column: 1 } } })
})

test('a compiler takes its own conditionals, and sees what a plugin has changed', async () => {
  const source = manual('pot', `@ifinfo\nFor Info.\n@end ifinfo\n\n${chapter('One')}${chapter('Two', 'Café.')}`)
  const dropOne = () => (tree) => {
    const start = tree.children.findIndex(({ name }) => name?.key === 'One')
    return { ...tree, children: tree.children.toSpliced(start, 2) }
  }
  const info = String(await unified().use(texinfoParse).use(dropOne).use(texinfoInfo).process(source))
  expect(info).toMatch(/For Info.*Node: Two.*1 Two.*Café/s)
  expect(info).not.toContain('One')
})

test('the tree becomes hast and mdast, with links inside the one result', async () => {
  const source = manual('pot', chapter('One', '@xref{Two}.@footnote{Note.}') + chapter('Two'))
  const html = await unified().use(texinfoParse).use(texinfoRehype).use(rehypeStringify).process(source)
  expect(String(html)).toMatch(/See <a class="xref" href="#Two">Two<\/a>.*id="Two"/s)
  const markdown = await unified()
    .use(texinfoParse)
    .use(texinfoRemark)
    .use(remarkGfm)
    .use(remarkStringify)
    .process(source)
  expect(String(markdown)).toMatch(/See \[Two]\(#Two\).\[\^1].*<a id="Two">.*## 2 Two.*\[\^1]: Note/s)
})

test('a tree that was never parsed can be rendered', () => {
  const tree = JSON.parse(JSON.stringify(parse(manual('pot', chapter('One', '@xref{Top}.'))).tree))
  expect([...render(resolve(tree), 'html').keys()]).toEqual(['index.html', 'One.html'])
})

test('visit reaches each element once, in the order of the source', () => {
  const { tree } = parse(`@quotation @b{label}
@b{text} @ref{@b{target}, @b{shown}}@footnote{@b{note}}
@end quotation
@table @asis
@item @b{term}
@b{body}
@end table
@float Figure
@b{figure}
@caption{@b{caption}}
@end float
@deffn Command name @b{parameter}
@end deffn
`)
  const bold = (action) => {
    const found = []
    visit(tree, (element) => {
      if (element.name === 'b') found.push(texi.plainText(element.children))
      return action?.(element)
    })
    return found.join(' ')
  }
  expect(bold()).toBe('label text target shown note term body figure caption parameter')
  expect(bold(({ type }) => type === 'quotation' && 'skip')).toBe('term body figure caption parameter')
  expect(bold(({ type }) => type === 'footnote' && 'stop')).toBe('label text target shown')
  visit(tree, (element, { siblings }) => element.name === 'b' && siblings.splice(siblings.indexOf(element), 1))
  expect(bold()).not.toMatch(/label|text|term|caption/)
})

test.each([
  ['markdown', 'One.md', /^# 1 One\n.*For html\./s],
  ['docbook', 'pot.xml', /<chapter label="1" id="One">.*For docbook\./s],
  ['xml', 'pot.xml', /<sectiontitle>One<.*For xml\./s],
  ['epub', 'pot.epub', /^PK.*mimetypeapplication\/epub\+zip/s],
])('render makes %s by name', (format, path, expected) => {
  const text = ['html', 'docbook', 'xml'].map((name) => `@if${name}\nFor ${name}.\n@end if${name}\n`).join('')
  const files = render(resolve(parse(manual('pot', chapter('One', text)), { format }).tree), format)
  expect(Buffer.from(files.get(path)).toString()).toMatch(expected)
})

test('build and watch report what they did', async () => {
  const made = project({ 'pot.texi': manual('pot', 'First.') })
  const options = { targets: [made.path('pot.texi')], out: made.path('out'), formats: ['html', 'markdown'] }
  expect(await texi.build(options)).toEqual({
    failed: false,
    manuals: [{ name: 'pot', outcome: 'built' }],
    diagnostics: [],
  })
  await expect(texi.build({ ...options, formats: ['pfd'] })).rejects.toThrow("'pfd' is not a format")
  const reports = []
  const watcher = await texi.watch({ ...options, onBuild: (report) => reports.push(report) })
  onTestFinished(watcher.close)
  made.write('pot.texi', manual('pot', '@oops'))
  await eventually(() =>
    expect(reports.at(-1)).toMatchObject({ failed: true, diagnostics: [{ code: 'unknown-command' }] }),
  )
  expect(made.read('out/markdown/pot/index.md')).toContain('First.')
})

test.skipIf(lacking(onPath('chromium')))('the parser and the HTML backend run in Chromium', async () => {
  const browser = await chromium.launch({
    executablePath: onPath('chromium'),
    args: ['--disable-background-networking', '--disable-quic'],
  })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  // A module from a blob can import nothing, so this also shows that it stands alone.
  const code = JSON.stringify(readFileSync(join(ROOT, 'dist/library/browser.js'), 'utf8'))
  const html =
    await page.evaluate(`import(URL.createObjectURL(new Blob([${code}], { type: 'text/javascript' }))).then((texi) => {
    const { tree } = texi.parse('@node Top\\n@top Tea\\n@include part.texi', { files: { 'part.texi': 'Boil @emph{water}.' } })
    return texi.render(texi.resolve(tree), 'html').get('index.html')
  })`)
  await page.setContent(html)
  expect(await page.textContent('em')).toBe('water')
})

test.each([
  [() => parse(), 'the source must be a string or bytes'],
  [() => parse('Tea.', { format: 'htm' }), /^parse knows html, info, text, markdown, .*, but not 'htm'$/],
  [() => render(resolve(parse('Tea.').tree), 'pdf'), "but not 'pdf'; use build({ formats: ['pdf'] })"],
  [() => resolve(parse('Tea.')), 'as in parse(source).tree'],
  [() => render(parse('Tea.').tree, 'html'), 'as resolve(tree) returns'],
  [() => texi.build('pot.texi'), 'options: this must be an object'],
  [() => texi.build({ format: ['info'] }), "format: there is no such setting; did you mean 'formats'?"],
  [() => texi.watch({ targets: 'pot.texi' }), 'targets: Invalid type: Expected Array'],
])('a wrong call says what is wrong: %#', async (call, message) => {
  await expect(async () => call()).rejects.toThrow(message)
})

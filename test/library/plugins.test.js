import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { built, builtFromCorpus, hasCorpus, sample } from '../formats/sample.js'
import { chapter, eventually, lacking, manual, project, ROOT, snapshot } from '../project.js'
import { example, installed } from './installed.js'

const POT = manual(
  'pot',
  chapter(
    'Lid',
    'A @dfn{lid} & @uref{https://example.org, more}.\n\n@quotation Draft\n@cindex secret\nUnsure.\n@end quotation\n@printindex cp',
  ),
)

function buildWith(config, ...flags) {
  const made = installed({ 'pot.texi': POT, 'texi.config.js': config })
  return { ...made, ...made.texi(['build', ...flags]) }
}

test('the backend of the documentation', () => {
  const { read, stderr } = buildWith(example('backends.md', 'A backend'))
  expect(stderr).toBe('')
  expect(JSON.parse(read('build/outline/pot.json')).sections[0].sections).toEqual([
    { number: '1', title: 'Lid', node: 'Lid', sections: [] },
  ])
  expect(read('build/html/pot/index.html')).toContain('href="pot.json"')
})

test.each(['modern', 'classic'])('the rehype plugin of the documentation, in the theme %s', (theme) => {
  const page = buildWith(example('plugins.md', 'Plugins'), '--theme', theme).read('build/html/pot/Lid.html')
  expect(page).toMatch(
    /^<!doctype html>.* &amp; <a [^>]*href="https:\/\/example.org" rel="nofollow" target="_blank">more/s,
  )
})

test('the transform of the documentation, after which the index is worked out', () => {
  const { read } = buildWith(example('plugins.md', 'A transform'))
  for (const file of ['html/pot/Lid.html', 'info/pot.info', 'text/pot.txt']) {
    expect(read(`build/${file}`)).toContain('lid')
    expect(read(`build/${file}`)).not.toMatch(/Unsure|secret/)
  }
})

test('the handler of the documentation, and a remark plugin', () => {
  const remark =
    "remarkPlugins: [[(value) => (tree, file) => { tree.children.push({ type: 'code', value: value + file.path }) }, 'End of ']],"
  const { read } = buildWith(example('plugins.md', 'A handler').replace('handlers:', `${remark} $&`), '-f', 'markdown')
  expect(read('build/markdown/pot/Lid.md')).toMatch(/A \*\*lid\*\*.*```\nEnd of Lid.md\n```\n$/s)
})

test('a remark plugin can add a type of node, with the way to write it', () => {
  const { read } = buildWith(`function frontMatter() {
  this.data('toMarkdownExtensions', [{ handlers: { yaml: ({ value }) => '---\\n' + value + '\\n---' } }])
  return (tree) => { tree.children.unshift({ type: 'yaml', value: 'a: 1' }) }
}
export default { formats: ['markdown'], remarkPlugins: [frontMatter] }`)
  expect(read('build/markdown/pot/Lid.md')).toMatch(/^---\na: 1\n---\n\n# 1 Lid/)
})

test('a build loads no code for the formats and plugins that it does not use', () => {
  const made = project({ 'doc/pot.texi': POT, 'package.json': '{"type": "module"}' })
  const isOptional = (path) =>
    /(epubBackend|markdownBackend|pdfBackend|toUnist|locateMessage|texinfoBackend|markdownToHast)\(/.test(
      readFileSync(path, 'utf8'),
    )
  cpSync(join(ROOT, 'dist'), made.path('dist'), {
    recursive: true,
    filter: (path) => !(path.endsWith('.js') && isOptional(path)),
  })
  const build = (...flags) =>
    spawnSync(process.execPath, ['dist/cli.js', 'build', 'doc', ...flags], { cwd: made.folder })
  expect(build().status).toBe(0)
  expect(String(build('-f', 'epub').stderr)).toContain('Cannot find module')
})

test.each(['modern', 'classic'])('a handler holds in the theme %s', (theme) => {
  const { read } = buildWith(example('plugins.md', 'A handler'), '--theme', theme)
  expect(read('build/html/pot/Lid.html')).toContain('A <strong>lid</strong>')
})

test('the backend of the documentation that starts from HTML, with the configuration’s handlers', () => {
  const handlers = "handlers: { url: () => ({ type: 'text', value: 'a link' }) },"
  const { read, stderr } = buildWith(example('backends.md', 'Content').replace('backends:', `${handlers} $&`))
  expect(stderr).toBe('')
  expect(read('build/fragments/pot/index.htm')).toContain('href="Lid.htm"')
  expect(read('build/fragments/pot/Lid.htm')).toMatch(/1 Lid.*<em class="dfn">lid<\/em> &#x26; a link/s)
})

test('-f takes a format of the configuration', () => {
  expect(buildWith(example('backends.md', 'A backend'), '-f', 'outline').list('build')).toEqual(['outline/pot.json'])
})

const IDENTITY = 'export default { transforms: [() => {}] }'

test('a transform that does nothing changes nothing', () => {
  const flags = ['-f', 'html,info,text,markdown']
  const transformed = built({ ...sample(), 'texi.config.mjs': IDENTITY }, [...flags, '--config', 'texi.config.mjs'])
  expect(snapshot(transformed.path('build'))).toEqual(snapshot(built(sample(), flags).path('build')))
})

test('nor does it where the parser lists anchors in another order than the tree has them', () => {
  const odd =
    '@node Odd@anchor{on the line}\n@float Figure,leaf\n@caption{@anchor{caption}A leaf.}\n@end float\n@xref{on the line}.'
  const files = { 'pot.texi': manual('pot', odd), 'identity.mjs': IDENTITY }
  const output = (...flags) => snapshot(built(files, ['--theme', 'classic', ...flags]).path('build'))
  expect(output('--config', 'identity.mjs')).toEqual(output())
})

test.skipIf(lacking(hasCorpus))('nor does it in a real manual', { tags: 'corpus' }, () => {
  const config = project({ 'texi.config.mjs': IDENTITY }).path('texi.config.mjs')
  const output = (...flags) => snapshot(builtFromCorpus('cl', 'html,info', '-o', 'out', ...flags).path('out'))
  expect(output('--config', config)).toEqual(output())
})

const THROWS = "function broken() { throw new Error('no tea') }"

test.each([
  ['transforms: [async () => broken()]', 'the plugin transforms[0] failed: no tea'],
  ['rehypePlugins: [() => async () => broken(), () => {}]', 'the plugin rehypePlugins[0] failed: no tea'],
  ['rehypePlugins: [() => {}, { plugins: [() => broken] }]', 'the plugin rehypePlugins[1] failed: no tea'],
  ['transforms: [broken]', 'the plugin transforms[0] (broken) failed: no tea'],
  [
    'rehypePlugins: [() => {}, function outer() { return broken }]',
    'the plugin rehypePlugins[1] (outer) failed: no tea',
  ],
  ["formats: ['markdown'], remarkPlugins: [broken]", 'the plugin remarkPlugins[0] (broken) failed: no tea'],
  ["formats: ['epub'], handlers: { url: broken }", "the handler for 'url' failed: no tea"],
  ["handlers: { style: () => '<b>x</b>' }", "the handler for 'style' failed: it must return hast"],
  ['handlers: { style() {} }', "the handler for 'style' failed: it must return hast"],
  ['transforms: [(tree) => tree.children.slice(1)]', 'transforms[0] failed: it returned an array'],
  ["formats: ['x'], backends: { x: { extension: 'x', create: broken } }", "the backend 'x' failed: no tea"],
  [
    "formats: ['x'], backends: { x: { main: 'x', create: () => ({ outputs: () => ['../../y'] }) } }",
    'would lie outside its folder',
  ],
])('a plugin that fails is named: %s', (settings, message) => {
  const { status, stderr } = buildWith(`${THROWS}\nexport default { ${settings} }`)
  expect(stderr).toContain(message)
  expect(stderr.match(/\[plugin-failed\]/g)).toHaveLength(1)
  expect(status).toBe(1)
})

const LATE = "async function late() { await 0; throw new Error('too late') }"

test.each([
  ['rehypePlugins: [late]', 'the plugin rehypePlugins[0] (late)'],
  ['handlers: { url: late }', "the handler for 'url'"],
  ["formats: ['x'], backends: { x: { main: 'x', create: late } }", "the backend 'x'"],
  [
    "formats: ['x'], backends: { x: { main: 'x', create: () => ({ outputs: () => ['x'], render: late }) } }",
    "the backend 'x'",
  ],
])('what must be synchronous and is not is named: %s', (settings, name) => {
  const { status, stderr } = buildWith(`${LATE}\nexport default { ${settings} }`)
  expect(stderr).toContain(`${name} failed: it must not be asynchronous`)
  expect(stderr).not.toContain('too late')
  expect(status).toBe(1)
})

test.each([
  ['handlers: { qoutation() {} }', "did you mean 'quotation'?"],
  ["rehypePlugins: ['rehype-slug']", 'this must be a plugin, an array of a plugin and its options, or a preset'],
  ["transforms: ['a']", 'transforms.0: this must be a function'],
  ["backends: { html: { extension: 'x', create() {} } }", 'this name is taken'],
  ['backends: { x: { create() {} } }', "either an 'extension' or a 'main' file"],
])('wrong settings are wrong use: %s', (settings, message) => {
  expect(buildWith(`export default { ${settings} }`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  })
})

test('--safe runs no plugin', () => {
  expect(buildWith(`${THROWS}\nexport default { transforms: [broken] }`, '--safe').status).toBe(0)
})

const SIGNED = {
  'pot.texi': POT,
  'texi.config.js': "import sign from './plugins/sign.js'\nexport default { transforms: [sign] }",
  'plugins/sign.js': `import { word } from './word.js'
export default (tree) => { tree.children.push({ type: 'paragraph', leading: '', children: [{ type: 'text', value: word }] }) }`,
  'plugins/word.js': "export const word = 'Alpha'",
}
const BETA = "export const word = 'Beta'"

test('the cache holds until a module that a plugin imports has changed', () => {
  const made = installed(SIGNED)
  made.texi(['build'])
  expect(made.texi(['build']).stdout).toContain('unchanged')
  made.write('plugins/word.js', BETA)
  made.texi(['build'])
  expect(made.read('build/text/pot.txt')).toContain('Beta')
})

test('watch follows the manual and the plugin', async () => {
  const made = installed(SIGNED)
  await made.start(['watch'], /Watching/)
  made.write('pot.texi', POT.replace('Unsure', 'Sure'))
  await eventually(() => expect(made.read('build/text/pot.txt')).toMatch(/Sure.*Alpha/s))
  made.write('plugins/word.js', BETA)
  await eventually(() => expect(made.read('build/text/pot.txt')).toMatch(/Sure.*Beta/s))
})

test('serve follows the plugin, and outlives one that throws', async () => {
  const made = installed(SIGNED)
  const serving = await made.start(['serve', '--port', '0'], /Serving at/)
  const page = async () => (await fetch(`${/http\S+/.exec(serving.stdout)[0]}pot/Lid.html`)).text()
  expect(await page()).toContain('Alpha')
  made.write('plugins/sign.js', `export default ${THROWS}`)
  await eventually(() => expect(serving.stderr).toContain('transforms[0] (broken) failed'))
  made.write('plugins/word.js', BETA)
  made.write('plugins/sign.js', SIGNED['plugins/sign.js'])
  await eventually(async () => expect(await page()).toContain('Beta'))
})

test('serve names a rehype plugin that throws, and goes on', async () => {
  const made = installed({ 'pot.texi': POT, 'texi.config.js': `${THROWS}\nexport default { rehypePlugins: [broken] }` })
  const url = /http\S+/.exec((await made.start(['serve', '--port', '0'], /Serving at/)).stdout)[0]
  for (const page of ['Lid', 'index'])
    expect(await (await fetch(`${url}pot/${page}.html`)).text()).toContain('rehypePlugins[0] (broken) failed')
})

const asking = (answer) => ({
  'pot.texi': POT,
  'texi.config.js': `import { inspect } from 'node:util'
const question = ({ units, outline }) => ${answer}
const create = () => ({ outputs: () => ['pot.x'], render: (_path, context) => inspect(context.ask(question)) })
export default { formats: ['x'], backends: { x: { extension: 'x', create } } }`,
})

test.each([
  ["new Map([['units', units.size]])", "Map(1) { 'units' => 4 }"],
  ['({ sizes: new Set([units.size]) })', '{ sizes: Set(1) { 4 } }'],
  ['new Date(units.size)', '1970-01-01T00:00:00.004Z'],
  ['({ at: units.size })', '{ at: 4 }'],
])('under watch, a backend follows the answer %s', async (answer, expected) => {
  const made = installed(asking(answer))
  await made.start(['watch'], /Watching/)
  expect(made.read('build/x/pot.x')).not.toBe(expected)
  made.write('pot.texi', POT.replace('@bye', `${chapter('Spout')}@bye`))
  await eventually(() => expect(made.read('build/x/pot.x')).toBe(expected))
})

test.each([
  ['[() => units.size]', 'a function'],
  ["new URL('https://example.org/' + units.size)", 'an instance of URL'],
  ['outline', 'a cycle'],
])('watch refuses the answer %s, which a single build need not compare', async (answer, what) => {
  const made = installed(asking(answer))
  const watching = await made.start(['watch'], /Watching/)
  await eventually(() => expect(watching.stderr).toContain(`the answer to the question question holds ${what}`))
  expect(made.texi(['build']).status).toBe(0)
})

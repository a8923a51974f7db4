import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { FORMATS } from '../../src/pipeline/formats/formats.ts'
import { eventually, lacking, onPath, project } from '../project.js'

const README = `# Pot

Makes tea. ![Build](https://example.org/ci.svg)

## The lid

It keeps the the heat in. [Rinse](docs/guide.md#rinse-it) it, and [run](javascript:run()).

### Opening: a, b

Lift it.
`
const GUIDE = '---\nname: care\n---\n# Care\n\n## Rinse it\n\nUse water.\n'
const FILES = {
  'README.md': README,
  'docs/guide.md': GUIDE,
  'NOTES.md': '# Notes\n',
  'texi.config.json': '{"sources": ["README.md", "docs/*.md"]}',
}

test('a named Markdown file builds in every format', () => {
  const { texi, read, list } = project({ 'README.md': README })
  const formats = FORMATS.filter((format) => format !== 'man')
  expect(texi(['build', 'README.md', '-f', formats.join()])).toMatchObject({ status: 0, stderr: '' })
  for (const format of formats) expect(list(`build/${format}`), format).not.toEqual([])
  expect(read('build/info/dir')).toMatch(/\* Pot: \(README\)\. +Makes tea\./)
  expect(read('build/html/README/index.html')).toContain('<img src="https://example.org/ci.svg" alt="Build">')
  expect(read('build/text/README.txt')).toContain('Build (https://example.org/ci.svg)')
  expect(read('build/docbook/README.xml')).toContain('Makes tea.')
  expect(read('build/xml/README.xml')).toContain('<sectiontitle>The lid</sectiontitle>')
})

test.skipIf(lacking(onPath('info')))('info reaches each heading', () => {
  const { texi, path } = project({ 'README.md': README })
  texi(['makeinfo', 'README.md'])
  const { stdout } = spawnSync('info', ['-f', path('README.info'), '--subnodes', '-o', '-'], { encoding: 'utf8' })
  expect(stdout.match(/^.+(?=\n[*=]+$)/gm)).toEqual(['Pot', 'The lid', 'Opening: a, b'])
})

test('only named files are manuals, a link between two is a reference, and the cache follows it', () => {
  const { texi, read, list, write } = project(FILES)
  expect(texi(['build']).stderr).toBe('')
  expect(list('build/info')).toEqual(['README.info', 'care.info', 'dir'])
  expect(read('build/html/README/The-lid.html')).toContain('href="../care/Rinse-it.html#Rinse-it"')
  expect(read('build/info/README.info')).toContain('*note Rinse: (care)Rinse it')
  expect(texi(['build']).stdout).toMatch(/README .*unchanged/)
  write('docs/guide.md', GUIDE.replace('Rinse it', 'Wash it'))
  expect(texi(['build']).stderr).toContain("README.md:7:27: warning: no heading of docs/guide.md has the id 'rinse-it'")
})

test('check reports the lines of the Markdown, and --fix leaves it alone', () => {
  const { texi, read } = project(FILES)
  expect(texi(['check', '--fix']).stderr).toContain("README.md:7:10: warning: the word 'the' comes twice")
  expect(read('README.md')).toBe(README)
})

test('diff compares two Markdown files by their nodes', () => {
  const { texi } = project({ 'a/pot.md': README, 'b/pot.md': README.replace('Lift', 'Turn') })
  expect(texi(['diff', 'a/pot.md', 'b/pot.md'])).toMatchObject({
    stdout: expect.stringMatching(/Opening a b.*Turn/s),
    stderr: '',
  })
})

test('--safe keeps no script link and no HTML', () => {
  const { texi, read } = project(FILES)
  const pages = (...flags) => {
    texi(['build', '-f', 'html', ...flags])
    return ['index', 'The-lid'].map((page) => read(`build/html/README/${page}.html`)).join('')
  }
  expect(pages()).toMatch(/<img src="https:.*href="javascript:/s)
  expect(pages('--safe')).not.toMatch(/<img src="https:|javascript:/)
})

test('watch follows an edit, and a new file of a glob', async () => {
  const { start, read, write } = project(FILES)
  await start(['watch', '-f', 'text'], /Watching/)
  write('README.md', README.replace('Lift', 'Turn'))
  await eventually(() => expect(read('build/text/README.txt')).toContain('Turn it.'))
  write('docs/new.md', '# New\n')
  await eventually(() => expect(read('build/text/new.txt')).toContain('New'))
})

test('serve follows an edit, and reports its line', async () => {
  const { start, write } = project({ 'README.md': README })
  const serving = await start(['serve', 'README.md', '--port', '0'], /Serving at/)
  const page = async () => (await fetch(`${/http\S+/.exec(serving.stdout)[0]}README/Opening-a-b.html`)).text()
  expect(await page()).toContain('Lift it.')
  write('README.md', README.replace('Lift', '[Turn](#knob)'))
  await eventually(async () => expect(await page()).toContain('Turn it.'))
  await eventually(() => expect(serving.stderr).toContain('README.md:11:1: warning: no heading'))
})

test.each([
  ['notes.org', '* Lid\n#+begin_export texinfo\n@node Lid\n#+end_export\n', 'Org'],
  ['README', '#+TITLE: Pot\n', 'Org'],
  ['README.rst', 'Pot\n===\n', 'reStructuredText'],
  ['pot.1', '.TH POT 1\n', 'a man page'],
  ['pot.json', '{}\n', 'data'],
  ['pot.tex', '\\documentclass{book}\n', 'LaTeX'],
])('%s is refused as what it is', (file, text, language) => {
  const { texi, has } = project({ [file]: text })
  const { status, stderr } = texi(['build', file])
  expect(stderr).toContain(`${file}: error: this file is ${language}, and texi reads only Texinfo and Markdown`)
  expect([status, has('build/info')]).toEqual([1, false])
})

test('Markdown under another name is not read as Texinfo', () => {
  const { texi } = project({ README: '# Pot\n\n## Lid\n' })
  expect(texi(['build', 'README'])).toMatchObject({ status: 1, stderr: expect.stringContaining('ends in .md') })
})

test('Texinfo under any name still builds', () => {
  const { texi } = project({ 'pot.xml': '\\input texinfo\n@node Top\n@top Pot\n' })
  expect(texi(['build', 'pot.xml'])).toMatchObject({ status: 0, stderr: '' })
})

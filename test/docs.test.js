// Runs the examples of the README, the docs and the tutorial. test/library runs those of the library and of plugins,
// and test/makeinfo those of `make`.

import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { workflowFor } from '../src/site/workflows.ts'
import { repository } from './check/repository.js'
import { chapter, eventually, lacking, manual, onPath, project, ROOT } from './project.js'
import { SVG } from './site/sample.js'

const read = (path) => readFileSync(join(ROOT, path), 'utf8')
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
]

/** Each block of code in a language, with its page. */
const blocks = (language, pages = PAGES) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => [page, code]),
  )

/** The files that the examples name. */
const FILES = {
  'doc/elisp.texi': manual('elisp', chapter('Lists', 'A list has a head.')),
  'docs/guide.md': '# Guide\n',
  'NEWS.md': '# News\n',
  'art/logo.svg': SVG,
  'art/site.css': 'p { margin: 0 }',
}

const BUILT = { status: 0, stderr: '' }

/** Starts `texi serve` on a free port, with a browser that opens nothing, and returns a way to fetch its pages. */
async function serve(self, command) {
  const running = await self.start([...command.split(' ').slice(1), '--port', '0'], /Serving at/, { BROWSER: 'true' })
  const [address] = /http\S+/.exec(running.stdout)
  return { running, page: async (path) => (await fetch(address + path)).text() }
}

describe.skipIf(lacking(onPath('git') && onPath('sh')))('commands', () => {
  const isSynopsis = (line) => /\[[A-Z]|\[options\]/.test(line)
  const typed = blocks('sh').flatMap(([, code]) => code.split('\n').map((line) => line.replace(/ +#.*/, '')))
  const inRecipes = blocks('yaml').flatMap(([, code]) =>
    [...code.matchAll(/(?:(?:-|run:|npx --no) texi|arguments:) (.*)/g)].map(([, words]) => `texi ${words}`),
  )
  const commands = [...new Set([...typed, ...inRecipes])].filter((line) => /^texi[ -]/.test(line) && !isSynopsis(line))

  test('are found', () => expect(commands).toEqual(expect.arrayContaining(['texi build', 'texi build --out build'])))

  test.each(commands)('%s', async (command) => {
    const self = project({
      ...FILES,
      'README.md': '# Kettle\n\n## Lid\n',
      'bin/texi': `#!/bin/sh\nexec "$NODE" "$DIST/cli.js" "$@"`,
      'bin/texi-makeinfo': `#!/bin/sh\nexec "$NODE" "$DIST/makeinfo.js" "$@"`,
    })
    if (command.startsWith('texi serve')) {
      expect(await (await serve(self, command)).page('elisp/Lists.html')).toContain('A list has a head.')
      return
    }
    for (const file of self.list('bin')) chmodSync(self.path(`bin/${file}`), 0o755)
    const env = {
      PATH: self.path('bin') + delimiter + process.env.PATH,
      NODE: process.execPath,
      DIST: join(ROOT, 'dist'),
      GITHUB_BASE_REF: 'main',
      GITHUB_STEP_SUMMARY: 'summary.md',
      CI_MERGE_REQUEST_DIFF_BASE_SHA: 'HEAD',
    }
    const history = `git init -qb main && git add doc && git -c user.name=A -c user.email=a@example.org commit -qm A &&
      git tag v1.0 && git tag v2.0 && git update-ref refs/remotes/origin/main HEAD`
    execFileSync('sh', ['-c', history], { cwd: self.folder, env })
    expect(spawnSync('sh', ['-c', command], { cwd: self.folder, env, encoding: 'utf8' })).toMatchObject(BUILT)
  })
})

test('every npm script that the docs name exists', () => {
  const named = PAGES.flatMap((page) => [...read(page).matchAll(/npm (?:run ([\w-]+)|(start|test))/g)])
  const { scripts } = JSON.parse(read('package.json'))
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named.map(([, run, own]) => run ?? own)))
})

const CONFIGURED = { ...FILES, 'doc/emacs/part.texi': '', 'old/guide.texi': manual('guide') }

test.each(blocks('json'))('the configuration in %s builds', (_, configuration) => {
  const files = { ...CONFIGURED, 'texi.config.json': configuration }
  const tags = Object.values(JSON.parse(configuration).site?.versions ?? {})
  const self = tags.length > 0 ? repository(files) : project(files)
  for (const tag of tags) self.git('tag', tag)
  expect(self.texi(['build'])).toMatchObject(BUILT)
})

test('the theme in docs/themes.md shows its banner', () => {
  const [[, code]] = blocks('js', ['docs/themes.md'])
  const self = project({ ...FILES, 'package.json': '{"type": "module"}', 'draft/theme.js': code })
  expect(self.texi(['build', '--theme', 'draft'])).toMatchObject(BUILT)
  expect(self.read('build/html/elisp/Lists.html')).toContain('<p class="banner">This is a draft.</p>')
})

test.each(['github', 'gitlab'])('the recipe for %s is the one that texi init writes', (pages) => {
  expect(blocks('yaml').map(([, code]) => code)).toContain(workflowFor(pages, false).text)
})

test('the tutorial can be followed, step by step', async () => {
  const tutorial = read('manuals/tutorial.texi')
  const between = (start, end) =>
    [...tutorial.matchAll(new RegExp(`^@${start}\n(.*?)^@end ${end}$`, 'gms'))].map(([, text]) => text)
  const [first, ...additions] = between('verbatim', 'verbatim')
  const [build, preview] = between('example shell', 'example').map((line) => line.trim())
  const [configuration] = between('example json', 'example')
  const self = project({ 'kettle.texi': first })

  expect(self.texi(build.split(' ').slice(1))).toMatchObject(BUILT)
  expect([...tutorial.matchAll(/^@item (build\/.*)/gm)].map(([, path]) => self.has(path))).toEqual([true, true, true])

  const { running, page } = await serve(self, preview)
  expect(await page('kettle/Filling.html')).toContain('up to the mark')
  self.write('kettle.texi', first.replace('@emph', '@emhp'))
  await eventually(() => expect(running.stderr).toMatch(/did you mean '?@emph/))
  expect(await page('kettle/Filling.html')).toContain('<em class="emph">up to the mark')

  self.write('kettle.texi', first.replace('@bye', `${additions.join('\n')}\n@bye`))
  await eventually(async () => expect(await page('kettle/Indices.html')).toMatch(/lid, lifting the.*boil/s))

  self.write('texi.config.json', configuration.replace(/@([{}])/g, '$1'))
  expect(self.texi(['build'])).toMatchObject(BUILT)
  expect(self.read('public/html/kettle/Boiling.html')).toContain('href="Filling.html"')
})

test('docs/tree.md lists every type of element', () => {
  const types = [...read('src/syntax/tree.ts').matchAll(/ Element<'(\w+)'>/g)].map(([, type]) => type)
  const listed = [...read('docs/tree.md').matchAll(/^\| `(\w+)` \|/gm)].map(([, type]) => type)
  const inNoTree = ['indexDeclaration', 'indexMerge']
  expect([...listed, ...inNoTree].sort()).toEqual(types.sort())
})

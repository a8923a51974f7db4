import { statSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { chapter, manual, project, snapshot } from '../project.js'
import { deadLinks, invalidHtml } from './sample.js'
import { released, section, switcher, TRANSLATED } from './translated.js'

const kettle = (rest) => manual('kettle', `@include version.texi\nRelease @value{VERSION}.\n\n${rest}`)
const RELEASES = {
  1.9: {
    'man/kettle.texi': kettle(chapter('Fill', '@include parts/fill.texi\n@image{tap}') + section('Wells')),
    'man/parts/fill.texi': 'Use a bucket.\n',
    'man/tap.png': 'A picture.',
    'man/stove.texi': manual('stove', '@xref{Wells,,,kettle}.'),
    'NEWS.md': '# News\n\nFirst.\n',
    'texi.config.js': "import { writeFileSync } from 'node:fs'\nwriteFileSync('ran', '')\nexport default {}\n",
  },
  2.1: {
    man: undefined,
    'texi.config.js': undefined,
    'doc/kettle.texi': kettle(chapter('Filling', '@anchor{Fill}\nUse a @value{TOOL}.')),
    'texi.config.json': JSON.stringify({ define: { TOOL: 'jug' } }),
    'NEWS.md': '# News\n\nSecond.\n',
  },
}
const current = (rest = '') => kettle(chapter('Pouring', '@anchor{Fill}@anchor{Filling}\nUse the tap.') + rest)

function site(settings) {
  const files = {
    'doc/kettle.texi': current(),
    'doc/version.texi': '@set VERSION 3\n',
    '.gitignore': 'build\nversion.texi',
  }
  const self = released(RELEASES, files, { pages: ['*.md'], ...settings })
  const { status, stderr } = self.texi(['build'])
  expect([status, stderr]).toEqual([0, ''])
  return self
}

describe('older versions', () => {
  test('are built from git as they were, with a banner, a switcher and canonical links', async () => {
    const { page, path, has } = site({ url: 'https://example.org/k' })
    expect(page('versions/1.9/kettle/Fill.html')).toMatch(/This page describes version 1\.9\..*Use a bucket.*tap\.png/s)
    expect(page('versions/2.1/kettle/Filling.html')).toContain('Use a jug.')
    expect(page('versions/1.9/kettle/index.html')).toContain('Release 1.9.')
    expect(page('versions/1.9/stove/index.html')).toContain('href="../kettle/Wells.html#Wells"')
    expect(page('versions/1.9/NEWS.html')).toContain('First.')
    expect(page('versions/1.9/kettle/one_page.html')).toContain('href="../../../kettle/one_page.html">Go to the latest')
    expect(page('kettle/Pouring.html')).not.toContain('version-banner')
    expect(has('ran')).toBe(false)

    expect(switcher(page('kettle/Pouring.html'), 'version')).toEqual({
      Latest: '../kettle/Pouring.html',
      2.1: '../versions/2.1/kettle/Filling.html',
      1.9: '../versions/1.9/kettle/Fill.html',
    })
    // A node that is gone leads to the one above it, and a manual that is gone to the front page.
    expect(switcher(page('versions/1.9/kettle/Wells.html'), 'version')).toMatchObject({
      Latest: '../../../kettle/Pouring.html#Fill',
      2.1: '../../../versions/2.1/kettle/Filling.html#Fill',
    })
    expect(switcher(page('versions/1.9/stove/index.html'), 'version').Latest).toBe('../../../index.html')
    expect(switcher(page('NEWS.html'), 'version')['1.9']).toBe('versions/1.9/NEWS.html')

    const canonical = (file) =>
      /rel="canonical" href="https:\/\/example.org\/k\/(.*?)"/.exec(page(`versions/1.9/${file}`))[1]
    expect(['kettle/Fill.html', 'kettle/Wells.html', 'NEWS.html', 'index.html'].map(canonical)).toEqual([
      'kettle/Pouring.html',
      'versions/1.9/kettle/Wells.html',
      'NEWS.html',
      '',
    ])
    expect(page('sitemap.xml')).not.toContain('versions')
    expect(deadLinks(path('build/html'))).toEqual([])
    expect(await invalidHtml(path('build/html'))).toEqual([])
  })

  test('are not read again until their links change, and a rebuild equals a fresh build', () => {
    const { texi, write, read, page, path, has, remove, git } = site()
    write('doc/kettle.texi', current(chapter('Descaling')))
    write('NEWS.md', '# News\n\nThird.\n')
    const { stderr } = texi(['build'], { env: { GIT_TRACE: path('build/trace') } })
    expect(stderr).toBe('')
    expect(read('build/trace')).toContain('rev-parse')
    expect(read('build/trace')).not.toMatch(/ls-tree|cat-file/)
    remove('build/trace')

    write('doc/kettle.texi', current().replaceAll('Pouring', 'Serving'))
    remove('build/html/versions/1.9/stove/index.html')
    git('tag', '-f', 'v2.1', 'v1.9')
    texi(['build'])
    expect(page('versions/1.9/kettle/Fill.html')).toContain(
      '<link rel="canonical" href="../../../kettle/Serving.html">',
    )
    texi(['build', '-o', 'build/fresh'])
    expect(snapshot(path('build/html'))).toEqual(snapshot(path('build/fresh/html')))

    write('texi.config.json', '{}')
    texi(['build'])
    expect([has('build/html/versions'), page('kettle/index.html').includes('switcher')]).toEqual([false, false])
  })

  test('are the same on threads, and under texi serve', async () => {
    const { texi, write, path, page, start } = site()
    write('doc/stove.texi', manual('stove'))
    texi(['build'])
    texi(['build', '-o', 'build/threads', '--jobs', '2'])
    expect(snapshot(path('build/threads/html'))).toEqual(snapshot(path('build/html')))
    const running = await start(['serve', '--port', '0'], /Serving at/)
    for (const file of ['stove/index.html', 'NEWS.html', 'versions/1.9/kettle/Fill.html', 'versions/2.1/NEWS.html']) {
      const served = await (await fetch(/http\S+/.exec(running.stdout)[0] + file)).text()
      expect(served.replace(/<script defer src="\/__texi.*?<\/script>/, '')).toBe(page(file))
    }
  })

  test('lead from a new translation to its original', () => {
    const { texi, page } = released({ 1: { 'doc/kettle.texi': TRANSLATED['doc/kettle.texi'] } }, TRANSLATED)
    texi(['build'])
    expect(switcher(page('kettle.he/Filling.html'), 'version')[1]).toBe('../versions/1/kettle/Filling.html')
  })

  test('have the same search data as a build of their checkout, merged where the manuals are many', () => {
    const manuals = Object.fromEntries(
      [...'abcdefghij'].map((name) => [`${name}.texi`, manual(name, `About ${name}.`)]),
    )
    const { texi, path } = released({ 1: manuals }, {})
    texi(['build', '-f', 'html'])
    const search = snapshot(path('build/html/versions/1/_texi'))
    expect(Object.keys(search)).toContain('search/all.js')
    expect(search).toEqual(snapshot(path('build/html/_texi')))
  })

  test('that have errors are published with one warning, which a cached build repeats', () => {
    const { texi, page, path } = released(
      { 1: { 'a.texi': manual('a', '@cdoe{x} @ref{Gone} @value{unset} Old text.') } },
      { 'a.texi': manual('a') },
    )
    const { status, stderr } = texi(['build'])
    expect([status, stderr.match(/warning/g).length]).toEqual([0, 1])
    expect(stderr).toMatch(/in version 1 this manual has 2 errors.*a\.texi:7 of that version: unknown command @cdoe/s)
    expect(page('versions/1/a/index.html')).toContain('Old text.')
    const written = () => statSync(path('build/.texi/version=1/a.entry')).mtimeMs
    const before = written()
    expect([texi(['build']).stderr, written()]).toEqual([stderr, before])
  })

  test('that cannot be had stop the site with a clear error, and no other command', () => {
    const { texi, git, commit, write, has } = released({ 0.1: { README: '' }, 1.9: { 'a.texi': manual('a') } }, {})
    expect(texi(['build']).stderr).toContain("builds version 0.1 from 'v0.1', but that has no manual")
    commit()
    git('clone', '-q', '--depth=1', '--no-local', '.', 'build/clone')
    const inClone = (...args) => texi(args, { cwd: 'build/clone' })
    const { status, stderr } = inClone('build')
    expect(status).toBe(2)
    expect(stderr).toMatch(/version 1\.9 from 'v1\.9', but the repository has no such revision.*shallow.*fetch-depth/s)
    expect(has('build/clone/build/html')).toBe(false)
    expect([inClone('check').status, inClone('build', '-f', 'info').status]).toEqual([0, 0])

    write('texi.config.json', JSON.stringify({ site: { versions: { '../up': 'v1.9' } } }))
    expect(texi(['build']).stderr).toContain('must be a plain name')
    const loose = project({ 'a.texi': manual('a'), 'texi.config.json': '{"site": {"versions": {"1": "v1"}}}' })
    expect(loose.texi(['build']).stderr).toContain('not in a git repository')
  })
})

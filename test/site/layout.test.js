import { describe, expect, test } from 'vitest'
import { repository } from '../check/repository.js'
import { chapter, manual, project } from '../project.js'
import { builtSite, deadLinks, invalidHtml } from './sample.js'
import { section } from './translated.js'

const KETTLE = manual(
  'kettle',
  `${chapter('Filling', 'Water comes first, and then the rest. @xref{Washers}.')}${section('Taps', '@cindex taps')}@node Washers\n@subsection Washers\n${chapter('Index', '@printindex cp')}`,
)
const forwardOf = (html) => /http-equiv="refresh" content="0; url=(.*?)"/.exec(html)?.[1]

describe('pages by chapter or section', () => {
  test.each([
    ['chapter', 'Filling.html#Taps', 'Filling.html#Washers'],
    ['section', undefined, 'Taps.html#Washers'],
  ])("by %s, every node's address still leads to it", async (split, taps, washers) => {
    const { page, path } = builtSite({ 'kettle.texi': KETTLE }, { split })
    expect([forwardOf(page('kettle/Taps.html')), forwardOf(page('kettle/Washers.html'))]).toEqual([taps, washers])
    expect(deadLinks(path('build/html'))).toEqual([])
    expect(await invalidHtml(path('build/html'))).toEqual([])
  })

  test('makeinfo takes --split with THEME=modern', () => {
    const { texi, read, path } = project({ 'kettle.texi': KETTLE })
    texi(['makeinfo', '--html', '--split=chapter', '-c', 'THEME=modern', '-o', 'out', 'kettle.texi'])
    expect(forwardOf(read('out/Taps.html'))).toBe('Filling.html#Taps')
    expect(read('out/index.html')).toContain('class="manual-page"')
    expect(deadLinks(path('out'))).toEqual([])
  })
})

test('a site of one manual opens on it, until it has more', () => {
  const { page, write, texi } = builtSite({ 'kettle.texi': KETTLE })
  expect(forwardOf(page('index.html'))).toBe('kettle/index.html')
  write('pot.texi', manual('pot'))
  texi(['build'])
  expect(page('index.html').match(/class="card"/g)).toHaveLength(2)
})

test("a manual's pages offer its downloads, and have Open Graph tags", () => {
  const site = { title: 'Kitchen', url: 'https://example.org/k/', logo: 'logo.png' }
  const { page, path } = builtSite({ 'kettle.texi': KETTLE, 'logo.png': '' }, site, '-f', 'html,info,markdown')
  const html = page('kettle/Filling.html')
  expect(html).toContain('<a href="kettle.info" download>Info</a><a href="kettle.md" download>Markdown</a>')
  expect(
    Object.fromEntries([...html.matchAll(/property="og:(\w+)" content="(.*?)"/g)].map((tag) => tag.slice(1))),
  ).toEqual({
    type: 'article',
    title: 'Filling (kettle manual)',
    description: 'Water comes first, and then the rest. See Washers.',
    site_name: 'Kitchen',
    url: 'https://example.org/k/kettle/Filling.html',
    image: 'https://example.org/k/_texi/logo.png',
  })
  expect(deadLinks(path('build/html'))).toEqual([])
})

test("last updated is the day of the last commit to a page's own file, where git knows it", () => {
  const { texi, read, write, git } = repository({
    'texi.config.json': '{"site": {"lastUpdated": true}}',
    '.gitignore': 'build',
    'a.texi': manual('a', '@include lid.texi'),
    'lid.texi': chapter('Lid'),
  })
  const commitOn = (day, file, contents) => {
    write(file, contents)
    process.env.GIT_COMMITTER_DATE = `${day}T12:00:00Z`
    git('commit', '-qam', 'Change')
    delete process.env.GIT_COMMITTER_DATE
  }
  const dates = (folder) =>
    ['index', 'Lid'].map((name) =>
      /<time datetime="(.*?)">(.*?)</.exec(read(`${folder}/html/a/${name}.html`))?.slice(1),
    )
  commitOn('2020-01-02', 'a.texi', manual('a', 'Top.\n@include lid.texi'))
  write('lid.texi', chapter('Lid', 'New.'))
  texi(['build'])
  commitOn('2021-03-04', 'lid.texi', chapter('Lid', 'New.'))
  texi(['build'])
  expect(dates('build')).toEqual([
    ['2020-01-02', 'January 2, 2020'],
    ['2021-03-04', 'March 4, 2021'],
  ])
  git('clone', '-q', '--depth=2', '--no-local', '.', 'build/clone')
  expect(texi(['build'], { cwd: 'build/clone' }).stderr).toContain('shallow clone')
  expect(dates('build/clone/build')).toEqual([undefined, ['2021-03-04', 'March 4, 2021']])
})

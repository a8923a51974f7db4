import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { entryText, makeLedgerOld } from '../pipeline/ledgers.js'
import { CLI, chapter, manual, project, snapshot, trackAll } from '../project.js'

const POT = manual('pot', chapter('Lid', 'Old.'))

describe('a file that the build reads', () => {
  const FILES = { 'info/m.texi': manual('m', '@image{pic,,,A pot}'), 'info/pic.png': 'PNG' }

  test('is not taken for output', () => {
    const { texi, write, read } = project(FILES)
    expect(texi(['build', '-o', '.'])).toMatchObject({ status: 0, stderr: '' })
    write('info/m.texi', manual('m'))
    texi(['build', '-o', '.'])
    expect(read('info/pic.png')).toBe('PNG')
  })

  test('stays even though an older release listed it as output', () => {
    const { texi, write, read } = project({ ...FILES, 'info/m.texi': manual('m') })
    const basis = { key: '', inputs: [['info/pic.png', 'digest']], neighbours: [], diagnostics: [] }
    write('.texi/info/m.entry', entryText({ source: 'info/m.texi', files: [['info/pic.png', 3]], basis }))
    texi(['build', '-o', '.'])
    expect(read('info/pic.png')).toBe('PNG')
  })

  test('is not replaced, even by the output of an earlier manual', () => {
    const { texi, read, has } = project({
      'a.texi': manual('a'),
      'b.texi': manual('b', '@verbatiminclude text/a.txt'),
      'text/a.txt': 'Mine.',
    })
    const { status, stderr } = texi(['build', '-o', '.'])
    expect(stderr).toContain('text/a.txt: error: cannot write here: the build reads this file, so it is not replaced')
    expect([status, read('text/a.txt'), has('info/a.info')]).toEqual([1, 'Mine.', true])
  })
})

describe("someone else's file", () => {
  test('is copied before it is replaced, with one note, and no copy replaces another', () => {
    const { texi, read, write } = project({ 'a.texi': POT, 'build/html/index.html': 'Page.', 'build/info/dir': 'Dir.' })
    expect(texi(['build'])).toMatchObject({
      status: 0,
      stderr:
        'build/html/index.html: note: texi has no record of writing this file, nor build/info/dir, so it keeps copies in build/.texi/kept [kept-copy]\n\n',
    })
    expect(texi(['build']).stderr).toBe('')
    write('build/info/dir', 'Again.')
    expect(texi(['build']).stderr).toContain('keeps a copy as build/.texi/kept/info/dir.2')
    const copies = ['html/index.html', 'info/dir', 'info/dir.2'].map((file) => read(`build/.texi/kept/${file}`))
    expect(copies).toEqual(['Page.', 'Dir.', 'Again.'])
  })

  test('includes a page that was edited by hand, which is not removed', () => {
    const { texi, read, write } = project({ 'a.texi': POT })
    texi(['build'])
    write('build/html/pot/Lid.html', read('build/html/pot/Lid.html').replace('Old.', 'Own.'))
    write('a.texi', manual('pot'))
    texi(['build'])
    expect(read('build/html/pot/Lid.html')).toContain('Own.')
  })

  test.each([
    ['an older release', (self) => makeLedgerOld(self.path('build')) ?? self],
    [
      'a restored cache',
      (self) => {
        const copy = project()
        cpSync(self.folder, copy.folder, { recursive: true })
        return copy
      },
    ],
  ])('is not what %s left', (_, prepare) => {
    const first = project({ 'a.texi': POT, 'b.texi': manual('cup') })
    first.texi(['build'])
    const { texi, write, remove, has, path } = prepare(first)
    write('a.texi', manual('pot', chapter('Spout', 'New.')))
    remove('b.texi')
    expect(texi(['build'])).toMatchObject({ status: 0, stderr: '' })
    texi(['build', '-o', 'fresh'])
    expect(snapshot(path('build'))).toEqual(snapshot(path('fresh')))
    expect(has('build/.texi/kept')).toBe(false)
  })

  test('that a ledger in the repository lists is not removed without a note and a copy', () => {
    const entry = entryText({ source: 'gone.texi', files: [['text/notes.txt', 5]] })
    const self = project({ 'a.texi': POT, 'text/notes.txt': 'Mine.', '.texi/text/gone.entry': entry })
    trackAll(self)
    const [, copy] = /keeps a copy as (\S+)/.exec(self.texi(['build', '-o', '.']).stderr)
    expect(self.read(copy)).toBe('Mine.')
  })

  test('and a cache that is restored again and again does not grow', () => {
    let self = project()
    for (const word of ['One', 'Two', 'Three', 'Four']) {
      const next = project()
      cpSync(self.folder, next.folder, { recursive: true })
      self = next
      self.write('a.texi', manual('pot', word))
      self.texi(['build', '-f', 'text'])
    }
    expect(self.list('build/.texi/previous')).toHaveLength(1)
  })
})

describe('--safe', () => {
  const attempt = (out, links, ...flags) => {
    const self = project({
      'repo/a.texi': POT,
      'repo/.git/HEAD': 'Head.',
      'repo/texi.config.json': JSON.stringify({ out }),
      'away/x': '',
    })
    mkdirSync(self.path('repo/build'))
    for (const [link, target] of Object.entries(links)) symlinkSync(self.path(target), self.path(`repo/${link}`))
    const { status, stderr } = self.texi(['build', '--safe', ...flags], { cwd: 'repo' })
    return { status, stderr, strays: [...readdirSync(self.path('away')), ...readdirSync(self.path('repo/.git'))] }
  }

  test.each([
    ['link/new', { link: 'away' }, [], 2, 'follows no link'],
    ['link', { link: 'away/new' }, [], 2, 'follows no link'],
    ['build', { link: 'away' }, ['-o', 'link'], 2, 'follows no link'],
    ['../away', {}, [], 2, 'only -o may name'],
    ['.git/hooks', {}, [], 2, 'or in .git'],
    ['build', { 'build/text': 'away' }, [], 1, 'follows no link'],
    ['build', { 'build/.texi': 'away' }, [], 1, 'follows no link'],
    ['build', { 'build/info': 'repo/.git' }, [], 1, 'follows no link'],
  ])('writes nothing through out %s with the links %j', (out, links, flags, status, message) => {
    expect(attempt(out, links, ...flags)).toEqual({
      status,
      stderr: expect.stringContaining(message),
      strays: ['x', 'HEAD'],
    })
  })

  test('is not needed to keep a ledger from removing what is not output', () => {
    const { texi, write, read } = project({ 'a.texi': POT, '.git/HEAD': 'Head.', 'src/main.c': 'Code.' })
    const files = [
      ['.git/HEAD', 5],
      ['src/main.c', 5],
    ]
    for (const group of ['text', 'src']) write(`.texi/${group}/gone.entry`, entryText({ source: 'gone.texi', files }))
    texi(['build', '-o', '.'])
    expect([read('.git/HEAD'), read('src/main.c')]).toEqual(['Head.', 'Code.'])
  })

  test('does not take the word of a ledger from elsewhere that a page is up to date', () => {
    const [stranger, self] = [project({ 'a.texi': POT }), project()]
    stranger.texi(['build', '--safe'])
    stranger.write('build/html/pot/Lid.html', stranger.read('build/html/pot/Lid.html').replace('Old.', 'Bad.'))
    cpSync(stranger.folder, self.folder, { recursive: true })
    self.texi(['build', '--safe'])
    expect(self.read('build/html/pot/Lid.html')).toContain('Old.')
    expect(self.texi(['build', '--safe']).stdout).toContain('unchanged')
  })

  test('leaves raw blocks out of Texinfo XML', () => {
    const raw = '@xml\n<script>one()</script>\n@end xml\n\nText @inlineraw{xml, <script>two()</script>}.'
    const { texi, read } = project({ 'a.texi': manual('pot', raw) })
    texi(['build', '-f', 'html,xml'])
    expect(read('build/html/pot/pot.xml')).toMatch(/<script>one.*<script>two/s)
    texi(['build', '-f', 'html,xml', '--safe'])
    for (const file of ['xml/pot.xml', 'html/pot/pot.xml']) expect(read(`build/${file}`)).not.toContain('<script')
  })

  test('cleans the manual once for every format, wherever the code hides', () => {
    const text = `@table @asis
@item @uref{java@U{0073}cript:run(), Term}@inlineraw{html,<b onclick=run()>}@inlineraw{docbook,<run()/>}
@anchor{Here}Text@footnote{@uref{ data:run(), Note}.} @image{page.ht,,,Page,ml} @xref{Here}.
@end table`
    const { texi, read, list } = project({ 'a.texi': manual('pot', chapter('One', text)), 'page.html': 'run()' })
    texi(['build', '--safe', '-f', 'html,info,markdown,docbook'])
    const written = list('build').filter((file) => !file.includes('_texi/'))
    expect(written.filter((file) => read(`build/${file}`).includes('run()'))).toEqual([])
    for (const file of ['html/pot/One.html', 'info/pot.info', 'markdown/pot/One.md', 'docbook/pot.xml'])
      expect(read(`build/${file}`), file).toMatch(/Term.*Text.*Note/s)
  })

  test('copies only the drawing of an SVG, wherever it goes', () => {
    const { texi, read } = project({
      'a.texi': manual('pot', '@image{pic,,,A pot,.svg}'),
      'page.md': '# Page\n\n![A pot](pic.svg)\n',
      'texi.config.json': '{"site": {"logo": "pic.svg", "pages": ["page.md"]}}',
      'pic.svg': `<?xml-stylesheet href="x.xsl"?><svg xmlns="http://www.w3.org/2000/svg" onload="run()" width="9"\
><script>run()</script><h:script xmlns:h="http://www.w3.org/1999/xhtml">run()</h:script\
><a href="java&#10;script:run()"><set attributeName="href" to="javascript:run()"/><text>1 &lt; 2</text></a\
><foreignObject><iframe/></foreignObject><use href="#a"/></svg>`,
    })
    texi(['build', '--safe', '-f', 'html,markdown'])
    for (const file of ['html/pot/pic.svg', 'html/pic.svg', 'html/_texi/logo.svg', 'markdown/pot/pic.svg']) {
      expect(read(`build/${file}`)).toBe(
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="9"><a><text>1 &#60; 2</text></a><use href="#a"></use></svg>\n',
      )
    }
  })
})

describe('what is no longer asked for', () => {
  const configured = (config) => {
    const self = project({ 'a.texi': POT, 'b.texi': manual('cup') })
    const configure = (settings) => self.write('texi.config.json', JSON.stringify(settings))
    configure(config)
    return { ...self, configure }
  }

  test.each([
    [{ sources: ['a.texi'] }],
    [{ formats: ['html', 'text'] }],
    [{ formats: ['text'] }],
    [{ manuals: { cup: { formats: ['info'] } } }],
    [{ manuals: { 'b.texi': { name: 'mug' } } }],
  ])('by %j goes, even if it was last built by name', (config) => {
    const { texi, configure, path } = configured({})
    texi(['build'])
    texi(['build', 'b.texi', '--no-cache'])
    configure(config)
    expect(texi(['build'])).toMatchObject({ status: 0, stderr: '' })
    texi(['build', '-o', 'fresh'])
    expect(snapshot(path('build'))).toEqual(snapshot(path('fresh')))
  })

  test('is not what was built by name', () => {
    const { texi, read } = configured({ sources: ['a.texi'] })
    texi(['build', 'b.texi'])
    texi(['build'])
    expect(read('build/html/index.html')).toContain('cup/cup.txt')
  })

  test('is not what another project put in the same folder', () => {
    const { texi, list } = project({ 'one/a.texi': POT, 'two/b.texi': manual('cup') })
    for (const cwd of ['one', 'two', 'one']) texi(['build', '-o', '../out', '-f', 'text'], { cwd })
    expect(list('out')).toEqual(['text/cup.txt', 'text/pot.txt'])
  })

  test('is not a format of -f, which is offered only while it is up to date', () => {
    const { texi, write, has, read } = configured({})
    const state = () => [
      has('build/epub/pot.epub'),
      has('build/html/pot/pot.epub'),
      read('build/html/index.html').includes('pot.epub'),
    ]
    texi(['build', '-f', 'epub'])
    texi(['build'])
    expect(state()).toEqual([true, true, true])
    write('a.texi', POT.replace('Old', '@cdoe{New}'))
    texi(['build'])
    expect(state()).toEqual([true, true, true])
    write('a.texi', POT.replace('Old', 'New'))
    texi(['build'])
    expect(state()).toEqual([true, false, false])
  })
})

describe('builds into one folder', () => {
  test('take turns', async () => {
    const nodes = (word) => Array.from({ length: 200 }, (_, n) => chapter(`${word}${n}`)).join('')
    const source = manual('pot', `@ifset A\n${nodes('A')}@end ifset\n@ifclear A\n${nodes('B')}@end ifclear`)
    const { texi, folder, path } = project({ 'a.texi': source })
    const run = async (...flags) => {
      const child = spawn(process.execPath, [CLI, 'build', ...flags], { cwd: folder })
      const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')])
      return `${status}${stderr.join('')}`
    }
    expect(await Promise.all([run('-D', 'A'), run(), run('-D', 'A'), run()])).toEqual(['0', '0', '0', '0'])
    expect(texi(['build']).stderr).toBe('')
    texi(['build', '-o', 'fresh'])
    expect(snapshot(path('build'))).toEqual(snapshot(path('fresh')))
  })

  test('do not wait for a lock that came with the sources', () => {
    const lock = `build/.texi/${'a'.repeat(22)}.${'b'.repeat(22)}.1.1.lock`
    const { texi, has } = project({ 'a.texi': POT, [lock]: '' })
    expect(texi(['build']).stdout).toMatch(/^✓/)
    expect(has(lock)).toBe(false)
  })

  test('leave no folder where they write nothing', () => {
    const { texi, has } = project({ 'a.texi': manual('pot', '@cdoe{}') })
    texi(['build'])
    expect(has('build')).toBe(false)
  })
})

test('an EPUB follows SOURCE_DATE_EPOCH to the second, and other formats stay cached', () => {
  const { texi, path } = project({ 'a.texi': POT })
  const build = (out, epoch) =>
    texi(['build', '-f', 'html,text,epub', '-o', out], { env: { SOURCE_DATE_EPOCH: epoch } })
  build('build', '1600000000')
  const text = statSync(path('build/.texi/text/pot.entry')).ino
  build('build', '1600000060')
  build('fresh', '1600000060')
  expect(snapshot(path('build'))).toEqual(snapshot(path('fresh')))
  expect(statSync(path('build/.texi/text/pot.entry')).ino).toBe(text)
})

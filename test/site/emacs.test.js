import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, parse } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { CLI, lacking, ROOT } from '../project.js'
import { readQueries } from './queries.js'
import { deadLinks, filesIn } from './sample.js'
import { openSearch } from './searching.js'

const SOURCES = join(ROOT, '../shared/corpus/sources/emacs/doc')

describe.skipIf(lacking(existsSync(SOURCES)))("the site of all Emacs's manuals", { tags: 'corpus' }, () => {
  let out
  const read = (path) => readFileSync(join(out, 'html', path), 'utf8')

  beforeAll(() => {
    out = mkdtempSync(join(tmpdir(), 'texi-'))
    execFileSync(process.execPath, [CLI, 'build', '-I', 'emacs', '-o', out], {
      cwd: SOURCES,
      stdio: 'pipe',
    })
  }, 300_000)
  afterAll(() => rmSync(out, { recursive: true, force: true }))

  const searchOf = (...names) => openSearch(join(out, 'html'), names.length > 0 ? names : undefined)

  test('has each of them, in Info too', () => {
    const corpus = join(ROOT, '../shared/corpus')
    const index = JSON.parse(readFileSync(join(corpus, 'index.json'), 'utf8'))
    const listed = index.filter(({ name, dir }) => name.startsWith('manuals/') && dir.startsWith('sources/emacs/'))
    const names = listed.map(({ dir, file }) => {
      const declared = /^@setfilename +(\S+)/m.exec(readFileSync(join(corpus, dir, file), 'utf8'))
      return `${parse(declared?.[1] ?? file).name}.info`
    })
    expect(readdirSync(join(out, 'info'))).toEqual(expect.arrayContaining([...names, 'dir']))
  })

  test('has no dead link or fragment, and no two names that differ only in case', () => {
    const files = filesIn(join(out, 'html'))
    expect(files.length).toBeGreaterThan(5000)
    expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(files.length)
    expect(deadLinks(join(out, 'html'))).toEqual([])
  })

  test('puts the definition first for at least 98% of 200 names', async () => {
    // The names come from the sources and the answers from the pages, so neither depends on the search data.
    const lispref = join(SOURCES, 'lispref')
    const sources = filesIn(lispref)
      .sort()
      .map((file) => readFileSync(join(lispref, file), 'utf8').replace(/^@ignore$.*?^@end ignore$/gms, ''))
    const all = [
      ...sources.join('').matchAll(/^@(?:def(?:un|mac|spec|var|opt)|deffn Command) +([^\s@{]+)(?!\S)/gm),
    ].map(([, name]) => name)
    const names = Array.from({ length: 200 }, (_, position) => all[Math.floor((position * all.length) / 200)])
    const { hits } = await searchOf('elisp')
    const definedAt = (href) => {
      const [file, id] = href.split('#')
      return new RegExp(`<dt [^>]*id="${id}">.*?def-name">(.*?)<`)
        .exec(read(file))?.[1]
        .replaceAll('&lt;', '<')
        .replaceAll('&gt;', '>')
    }
    const missed = []
    for (const name of names) if (definedAt((await hits(name, 1))[0]?.href ?? 'index.html') !== name) missed.push(name)
    expect(new Set(names).size).toBe(200)
    expect(missed.length, missed.join(' ')).toBeLessThanOrEqual(4)
  })

  test('finds keys, options, typos and phrases across manuals', async () => {
    const { hrefs } = await searchOf('elisp', 'emacs')
    const first = async (query) => (await hrefs(query))[0]
    expect(await first('mapcar')).toBe('elisp/Mapping-Functions.html#index-mapcar')
    expect(await first('C-x C-f')).toBe('emacs/Visiting.html#index-C_002dx-C_002df')
    expect(await first('--no-splash')).toMatch(/^emacs\/Initial-Options.html#/)
    expect(await first('with-tmep-buffer')).toBe('elisp/Current-Buffer.html#index-with_002dtemp_002dbuffer')
    expect(await first('how do I kill a rectangle')).toMatch(/^emacs\/Rectangles.html/)
    expect(await first('garbage colection')).toMatch(/^elisp\/Garbage-Collection.html/)
  })

  test('has a right page among the first three for 90% of the things that readers type', async () => {
    const queries = readQueries(join(ROOT, '../shared/field/search-queries.tsv'))
    const missed = []
    for (const { manual, query, isRight } of queries)
      if (!(await (await searchOf(manual)).hrefs(query)).slice(0, 3).some(isRight)) missed.push(query)
    expect(missed.length, missed.join('; ')).toBeLessThanOrEqual(0.1 * queries.length)
  })

  test.each([
    'mapcar',
    'garbage colection',
    'how do I read the contents of a file into a string',
    'which function returns the default value of a variable in the current buffer when the file mode is set',
    'complete control function file buffer command variable mode default string list window value return name emacs',
  ])('loads under 400 KB to search all of them for %s', async (query) => {
    const { hits, loaded } = await searchOf()
    expect((await hits(query)).length).toBeGreaterThan(3)
    const sizes = [...loaded.keys()].map((path) => gzipSync(readFileSync(path)).length)
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000)
  })

  test('needs under 60 KB for a first view', () => {
    const size = (path) => gzipSync(read(path)).length
    for (const page of ['index.html', 'elisp/index.html', 'elisp/Mapping-Functions.html'])
      expect(size(page) + size('_texi/style.css') + size('_texi/client.js')).toBeLessThan(60_000)
  })
})

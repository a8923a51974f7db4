import { renameSync, symlinkSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { chapter, eventually, manual, project } from '../project.js'

const FILES = { 'doc/a.texi': manual('pot', '@include part.texi'), 'doc/part.texi': chapter('Part', 'Old.') }

describe.each([[[]], [['--poll']]])('texi watch %j', (flags) => {
  async function watching(files = FILES, prepare = () => {}) {
    const self = project(files)
    prepare(self)
    const running = await self.start(['watch', ...flags], /Watching/)
    const shows = (text, file = 'text/pot.txt') => eventually(() => expect(self.read(`build/${file}`)).toContain(text))
    return { ...self, running, shows }
  }

  test('says in one line what changed and what it wrote', async () => {
    const { write, running, shows } = await watching({ ...FILES, 'texi.config.json': '{"theme": "classic"}' })
    write('doc/part.texi', chapter('Part', 'New.'))
    await shows('New.')
    await eventually(() =>
      expect(running.stdout).toMatch(/stop\.\n✓ doc\/part\.texi: 1 page written, 2 other files \(\d+ ms\)\n$/),
    )
  })

  test('follows includes that are named like backups and swap files', async () => {
    const names = ['part.texi~', '.part.texi.swp', '.subl1.tmp', 'old~/part.texi']
    const { write, shows } = await watching({
      'doc/a.texi': manual('pot', names.map((name) => `@include ${name}\n`).join('')),
      ...Object.fromEntries(names.map((name) => [`doc/${name}`, 'Old.\n\n'])),
    })
    for (const name of names) {
      write(`doc/${name}`, `New in ${name}.\n\n`)
      await shows(`New in ${name}.`)
    }
  })

  test('copes with the ways in which editors save', async () => {
    const { write, path, shows, running } = await watching()
    symlinkSync('someone@somewhere.123', path('doc/.#part.texi'))
    write('doc/.part.texi.swp', 'swap')
    for (const text of ['Renamed once.', 'Renamed twice.']) {
      write('doc/part.tmp', chapter('Part', text))
      renameSync(path('doc/part.texi'), path('doc/part.texi~'))
      await sleep(20)
      renameSync(path('doc/part.tmp'), path('doc/part.texi'))
      await shows(text)
    }
    write('doc/part.texi', '')
    await sleep(20)
    write('doc/part.texi', chapter('Part', 'Truncated first.'))
    await shows('Truncated first.')
    expect(running.stderr).toBe('')
  })

  test('outlives an error, and sees a missing include appear in a new folder', async () => {
    const { write, read, running, shows } = await watching()
    write('doc/part.texi', chapter('Part', '@include deep/down/more.texi'))
    await eventually(() => expect(running.stdout).toContain('1 error, the last good output stays'))
    expect(read('build/text/pot.txt')).toContain('Old.')
    write('doc/deep/down/more.texi', 'Found.\n')
    await shows('Found.')
  })

  test('follows symbolic links and images', async () => {
    const files = {
      'doc/a.texi': manual('pot', '@include link.texi\n@image{pic,,,A pot}'),
      'real/one.texi': 'One.\n',
      'real/two.texi': 'Two.\n',
      'doc/pic.png': 'old',
    }
    const { write, path, shows } = await watching(files, ({ path }) =>
      symlinkSync('../real/one.texi', path('doc/link.texi')),
    )
    write('real/one.texi', 'One, edited.\n')
    await shows('One, edited.')
    symlinkSync('../real/two.texi', path('doc/new-link'))
    renameSync(path('doc/new-link'), path('doc/link.texi'))
    await shows('Two.')
    write('doc/pic.png', 'newer')
    await shows('newer', 'html/pot/pic.png')
  })

  test('follows the configuration, also through a mistake in it', async () => {
    const { write, running, shows } = await watching({ 'a.texi': manual('pot', '@value{size}') })
    write('texi.config.json', '{"defin": {}}')
    await eventually(() => expect(running.stderr).toContain("did you mean 'define'?"))
    write('texi.config.json', '{"define": {"size": "Large."}}')
    await shows('Large.')
  })

  test('sees manuals come and go', async () => {
    const { write, remove, has, shows } = await watching()
    write('new/folder/b.texi', manual('cup', 'A cup.'))
    await shows('A cup.', 'text/cup.txt')
    remove('new')
    await eventually(() => expect(has('build/text/cup.txt')).toBe(false))
  })

  test('ends up right after a checkout that replaces a folder of fifty files', async () => {
    const version = (word) =>
      Object.fromEntries(
        Array.from({ length: 50 }, (_, n) => [`doc/parts/${n}.texi`, chapter(`N${n}`, `${word} ${n}.`)]),
      )
    const includes = Object.keys(version('')).map((file) => `@include ${file.slice(4)}\n`)
    const { write, remove, read } = await watching({
      'doc/a.texi': manual('pot', includes.join('')),
      ...version('Old'),
    })
    for (const word of ['New', 'Newer']) {
      remove('doc/parts')
      for (const [file, text] of Object.entries(version(word))) write(file, text)
      await eventually(() => expect(read('build/text/pot.txt').split(`${word} `)).toHaveLength(51))
    }
  })
})

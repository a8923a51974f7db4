import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, parse, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { lacking, project, ROOT } from './project.js'

const SOURCES = join(ROOT, '../shared/corpus/sources')

describe.skipIf(lacking(existsSync(SOURCES)))('real manuals', () => {
  function buildIn(folder, ...args) {
    const self = project()
    return {
      ...self,
      result: self.texi(['build', '-o', self.folder, ...args], { cwd: relative(self.folder, join(SOURCES, folder)) }),
    }
  }

  test("all of Emacs's are found and built", { timeout: 300_000 }, () => {
    const index = JSON.parse(readFileSync(join(SOURCES, '../index.json'), 'utf8'))
    const listed = index.filter(({ name, dir }) => name.startsWith('manuals/') && dir.startsWith('sources/emacs/'))
    const names = listed.map(({ dir, file }) => {
      const declared = /^@setfilename +(\S+)/m.exec(readFileSync(join(SOURCES, '..', dir, file), 'utf8'))
      return `${parse(declared?.[1] ?? file).name}.info`
    })
    const { result, path } = buildIn('emacs/doc', '-I', 'emacs')
    expect(result.status).toBe(0)
    expect(readdirSync(path('info'))).toEqual(expect.arrayContaining([...names, 'dir']))
  })

  test.each([
    ['emacs-2005/lispintro', 'emacs-lisp-intro.texi'],
    ['sicp', 'sicp-pocket.texi'],
  ])('one that GNU Texinfo refuses is built: %s', (folder, file) => {
    expect(buildIn(folder, file).result.status).toBe(0)
  })
})

import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { lacking, project, ROOT } from './project.js'

const SOURCES = join(ROOT, '../shared/corpus/sources')

describe.skipIf(lacking(existsSync(SOURCES)))('real manuals', { tags: 'corpus' }, () => {
  function buildIn(folder, ...args) {
    const self = project()
    return self.texi(['build', '-o', self.folder, ...args], { cwd: relative(self.folder, join(SOURCES, folder)) })
  }

  test.each([
    ['emacs-2005/lispintro', 'emacs-lisp-intro.texi'],
    ['sicp', 'sicp-pocket.texi'],
  ])('one that GNU Texinfo refuses is built: %s', (folder, file) => {
    expect(buildIn(folder, file).status).toBe(0)
  })
})

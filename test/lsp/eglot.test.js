import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI, chapter, lacking, manual, project, ROOT } from '../project.js'

const hasEglot = spawnSync('emacs', ['--batch', '--eval', "(progn (package-initialize) (require 'eglot))"]).status === 0

test.skipIf(lacking(hasEglot))('Eglot shows a message, fixes it, completes, jumps and renames', () => {
  const part = chapter('Water', 'Boil the water.  @xref{Steeping}.') + chapter('Steeping')
  const { folder, read } = project({
    'pot.texi': manual('pot', '@menu\n* Water::\n* Steeping::\n@end menu\n@include part.texi'),
    'part.texi': part,
  })
  const { status, stdout, stderr } = spawnSync('emacs', ['--batch', '-l', join(ROOT, 'test/lsp/drive.el')], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, TEXI: CLI },
    encoding: 'utf8',
    timeout: 50_000,
  })
  expect(status, stderr).toBe(0)
  expect(JSON.parse(stdout)).toEqual({
    messages: [expect.stringContaining("the word 'the' comes twice")],
    completions: expect.arrayContaining(['Steeping']),
    definition: 6,
  })
  expect(read('part.texi')).toBe(part.replace('Water\n@chapter Water\n', 'Kettle\n@chapter Water\n@anchor{Water}\n'))
  expect(read('pot.texi')).toContain('* Kettle::')
})

import { expect, test } from 'vitest'
import { chapter, manual, project } from '../project.js'

test('no page is named as a device of Windows, and the 404 page forwards the old address', () => {
  const { texi, list, read } = project({
    'a.texi': manual('pot', ['Aux', 'COM1', 'Conduit'].map((name) => chapter(name)).join('')),
  })
  texi(['build', '-f', 'html'])
  expect(list('build/html/pot')).toEqual(expect.arrayContaining(['Aux-1.html', 'COM1-1.html', 'Conduit.html']))
  expect(list('build/html/pot')).not.toContain('Aux.html')
  expect(read('build/html/404.html')).toMatch(/pot\/Aux\.html.*Aux-1\.html/)
})

test('manuals whose names differ only in case are built, with a warning', () => {
  const { texi } = project({ 'a.texi': manual('pot'), 'b.texi': manual('Pot') })
  const { status, stdout, stderr } = texi(['build', '-f', 'text', '--reporter', 'gnu'])
  expect(stderr).toContain("warning: a.texi and b.texi are named 'pot' and 'Pot', which are one name on macOS")
  expect([status, stdout.match(/✓ pot/gi).length]).toEqual([0, 2])
})

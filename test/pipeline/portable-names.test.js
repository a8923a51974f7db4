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

test('two different images that are one file beside Info get a warning, and two copies of one do not', () => {
  const source = (name) => manual(name, '@image{pic,,,A picture}')
  const files = { 'a/a.texi': source('cup'), 'a/pic.png': 'one', 'b/b.texi': source('pot'), 'b/pic.png': 'one' }
  const { texi, write } = project(files)
  const build = () => texi(['build', '-f', 'info', '--reporter', 'gnu'])
  expect(build()).toMatchObject({ status: 0, stderr: '' })
  write('b/pic.png', 'two')
  expect(build()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^a\/a.texi.* warning: its image info\/pic.png is replaced by a different one of pot/,
    ),
  })
})

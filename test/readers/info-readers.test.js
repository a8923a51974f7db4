import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { lacking, onPath, project, ROOT } from '../project.js'

const FILLER = 'Ünïcödé text takes more bytes than letters — 日本語 more so.\n\n'.repeat(4)
const NODES = ['Top', 'Filling', 'Hard water', 'Café', 'Pouring', 'Index']
const TERMS = ['tap', 'scale', 'descale', 'froth', 'lid', 'last drop']

const SOURCE = `@setfilename kettle.info
@dircategory Kitchen
@direntry
* Kettle: (kettle).  Boils water.
@end direntry
@node Top
@top Kettle
${FILLER}
@node Filling
@chapter Filling
${FILLER}
@cindex tap
Line of tap.@footnote{A note.}

@node Hard water
@section Hard water
@cindex scale
Line of scale.

${FILLER}
@defun descale kettle
Removes scale.
@end defun

@node Caf@'e
@section Caf@'e
@example
one
@cindex froth
Line of froth.
@end example

@node Pouring
@chapter Pouring
${FILLER}
@ftable @asis
@item lid
Holds the steam.
@end ftable

@anchor{The end}
@cindex last drop
Line of last drop.

@node Index
@unnumbered Index
@syncodeindex fn cp
@printindex cp
`

const LINES = ['Line of tap.', 'Line of scale.', '-- Function: descale', 'Line of froth.', 'lid', 'Line of last drop.']

function build() {
  const { texi, path } = project({ 'kettle.texi': SOURCE })
  expect(texi(['build', '-f', 'info']).stderr).toBe('')
  return { folder: path('build/info'), file: path('build/info/kettle.info') }
}

const run = (program, ...args) =>
  execFileSync(program, args, { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C.UTF-8' }, stdio: 'pipe' })

describe.skipIf(lacking(onPath('info')))('the stand-alone Info reader', () => {
  const nodesIn = (text) => [...text.matchAll(/^File: kettle\.info, {2}Node: ([^,\n]+)/gm)].map(([, name]) => name)

  test('reaches every node through the menus', () => {
    expect(nodesIn(run('info', '--file', build().file, '--subnodes', '--output', '-'))).toEqual(NODES)
  })

  test('finds an anchor, and the manual through dir', () => {
    const { file, folder } = build()
    expect(nodesIn(run('info', '--file', file, '--node', 'The end', '--output', '-'))).toEqual(['Pouring'])
    expect(nodesIn(run('info', '--directory', folder, '--output', '-', 'Kettle'))).toEqual(['Top'])
  })

  test('takes each index entry to the node that has it on the line given', () => {
    const { file } = build()
    const index = run('info', '--file', file, '--node', 'Index', '--output', '-')
    TERMS.forEach((term, position) => {
      const [, line] = new RegExp(`^\\* ${term}:.*\\(line +(\\d+)\\)`, 'm').exec(index)
      // What is not in the top menu, the reader looks up in the index.
      const node = run('info', '--file', file, '--output', '-', term)
      expect(node.split('\n')[line - 1]).toContain(LINES[position])
    })
  })
})

describe.skipIf(lacking(onPath('emacs')))('Emacs', () => {
  test('reaches every node, and lands on the line of each index entry', () => {
    const lines = run('emacs', '-Q', '--batch', '-l', `${ROOT}test/readers/walk.el`, build().file, ...TERMS)
      .trim()
      .split('\n')
    expect(lines).toEqual([
      ...NODES.map((name) => `node ${name}`),
      ...LINES.map((line) => expect.stringContaining(line)),
    ])
  })
})

import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { CLI, lacking, manual, onPath, project } from '../project.js'

const ESCAPE = '\x1b'
const COLOR = new RegExp(`${ESCAPE}\\[\\d+m`)

test('the help of texi and of each command has examples', () => {
  const { texi } = project()
  const { stdout } = texi(['--help'])
  expect(stdout).toContain('Examples:\n  texi ')
  const commands = [...stdout.split(/Commands:|Examples:/)[1].matchAll(/^ {2}(?!help)(\w+)/gm)].map(([, name]) => name)
  expect(commands).toEqual(expect.arrayContaining(['build', 'lsp', 'makeinfo']))
  for (const command of commands)
    expect(texi([command, '--help']).stdout).toMatch(new RegExp(`Examples:\n  texi[ -]${command}`))
})

describe.skipIf(lacking(process.platform === 'linux' && onPath('script')))('in a terminal', () => {
  /** What the screen gets from a shell command, in which `texi` is the command under test. */
  function shown(command, variables = {}) {
    const { folder } = project({ 'a.texi': manual('pot', '@emhp{Hot}'), 'b.texi': manual('cup') })
    const env = { PATH: process.env.PATH, TERM: 'xterm', NODE: process.execPath, CLI, ...variables }
    const script = `texi() { "$NODE" "$CLI" "$@"; }; ${command}`
    const { stdout } = spawnSync('script', ['-qc', script, '/dev/null'], { cwd: folder, env, encoding: 'utf8' })
    expect(stdout).toContain('emhp')
    return stdout
  }
  const all = 'texi build -f text; texi check; texi diff b.texi a.texi; texi makeinfo a.texi; texi --help'

  test('output has colours', () => expect(shown('texi build -f text')).toMatch(COLOR))
  test('NO_COLOR gets plain output', () => expect(shown(all, { NO_COLOR: '1' })).not.toContain(ESCAPE))
  test('a pipe gets plain output', () => expect(shown(`(${all}) 2>&1 | cat`)).not.toContain(ESCAPE))
})

// Runs the shell step of action.yml as GitHub's runner would, in a project that has no package.json.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { lacking, manual, onPath, project, ROOT } from '../project.js'

const { inputs, runs } = parse(readFileSync(join(ROOT, 'action.yml'), 'utf8'))
const step = runs.steps.find(({ run }) => run)

function runAction(given = {}, source = manual('pot', '@ifset WHO\n@value{WHO}\n@end ifset')) {
  const self = project({
    'work/doc/pot.texi': source,
    // The real one could rebuild dist under the other tests. `npm run try-package` runs it in a fresh clone.
    'action/scripts/setup.js': "require('node:fs').writeFileSync(process.env.RUNNER_TEMP + '/set-up', '')",
  })
  for (const path of ['dist', 'scripts/action.sh']) symlinkSync(join(ROOT, path), self.path(`action/${path}`))
  mkdirSync(self.path('temp'))
  const filled = (text) => text.replace(/\$\{\{ inputs\.(\S+) }}/g, (_, name) => given[name] ?? inputs[name].default)
  const env = {
    ...Object.fromEntries(Object.entries(step.env).map(([name, value]) => [name, filled(value)])),
    PATH: dirname(process.execPath) + delimiter + process.env.PATH,
    GITHUB_ACTION_PATH: self.path('action'),
    GITHUB_PATH: self.path('path'),
    RUNNER_TEMP: self.path('temp'),
  }
  const cwd = join(self.path('work'), filled(step['working-directory']))
  return {
    ...self,
    ...spawnSync('bash', ['-e', '-c', filled(step.run)], {
      cwd,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
    }),
  }
}

describe.skipIf(lacking(onPath('bash') && onPath('xargs')))('the GitHub action', () => {
  test('sets texi up, and builds by default', () => {
    const { status, stderr, has } = runAction()
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    expect([has('temp/set-up'), has('work/build/html/pot/index.html')]).toEqual([true, true])
  })

  test('groups quoted words, and runs nothing that is in an input', () => {
    const { read, has } = runAction({
      arguments: 'build -f text\n-D "WHO $(touch ran); `touch ran` *"',
      'working-directory': 'doc',
    })
    expect(read('work/doc/build/text/pot.txt')).toContain('$(touch ran); ')
    expect(has('work/doc/ran')).toBe(false)
  })

  test("fails with texi's status, and on an open quote", () => {
    expect(runAction({ arguments: 'check' }, manual('pot', '@emhp{Hot}')).status).toBe(1)
    const { status, has } = runAction({ arguments: 'build "doc' })
    expect([status === 0, has('work/build')]).toEqual([false, false])
  })

  test('with no arguments only puts the commands on the PATH', () => {
    const { status, read, has } = runAction({ arguments: '' })
    expect([status, has('work/build')]).toEqual([0, false])
    for (const command of ['texi', 'texi-makeinfo'])
      expect(spawnSync(join(read('path').trim(), command), ['--version']).status).toBe(0)
  })
})

import { expect, onTestFinished, test, vi } from 'vitest'
import { parse } from 'yaml'
import { init } from '../../src/cli/init.ts'
import { manual, project } from '../project.js'

function quietProject(files) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  onTestFinished(() => write.mockRestore())
  return project(files)
}

test('init writes a project that builds without a warning', async () => {
  const self = quietProject()
  expect(await init({ folder: self.path('My Pot'), title: 'Pots {and} @ pans' })).toBe(0)
  expect(self.texi(['build', '--strict', '--theme', 'modern'], { cwd: 'My Pot' })).toMatchObject({
    status: 0,
    stderr: '',
  })
  expect(self.read('My Pot/build/html/my-pot/index.html')).toContain('<title>Top (Pots {and} @ pans)</title>')
})

test.each([
  ['github', '.github/workflows/documentation.yml'],
  ['gitlab', '.gitlab-ci.yml'],
])('init gives an existing project only the workflow for %s', async (pages, file) => {
  const self = quietProject({ 'texi.config.json': '{}' })
  await expect(init({ folder: self.folder })).rejects.toThrow('already')
  await init({ folder: self.folder, pages })
  expect(self.list('.')).toEqual([file, 'texi.config.json'])
  expect(self.read(file)).toContain('build --out build')
})

test.each([
  ['github', '.github/workflows/documentation.yml', '<OWNER>'],
  ['gitlab', '.gitlab-ci.yml', '<URL>'],
])('the workflow for %s takes texi from the lock file only if the project has it there', (pages, file, blank) => {
  const initialized = (files) => {
    const { texi, read } = project(files)
    const { stdout } = texi(['init', '--pages', pages])
    expect(parse(read(file))).toHaveProperty(pages === 'github' ? 'jobs.publish.steps' : 'pages.script')
    return { stdout, workflow: read(file) }
  }
  for (const files of [{}, { 'package.json': '{"dependencies": {"other": "1"}}' }]) {
    const { stdout, workflow } = initialized(files)
    expect(workflow).not.toContain('npm ci')
    expect(workflow).toContain(blank)
    expect(stdout).toContain(`edit ${file}: replace ${blank}`)
  }
  const manifest = { 'package.json': '{"devDependencies": {"texi": "file:texi.tgz"}}' }
  const { stdout, workflow } = initialized({ ...manifest, 'package-lock.json': '{}' })
  expect(workflow).toContain('npm ci && npx --no texi build --out build')
  expect(workflow + stdout).not.toMatch(/<[A-Z]+>|package-lock/)
  expect(initialized(manifest).stdout).toContain('needs a package-lock.json')
})

test('init replaces no file', async () => {
  const self = quietProject({ '.gitlab-ci.yml': 'mine' })
  await init({ folder: self.folder, pages: 'gitlab' })
  expect(self.read('.gitlab-ci.yml')).toBe('mine')
})

test('init builds on the manuals that are there', async () => {
  const self = quietProject({ 'pot.texi': manual('pot') })
  await init({ folder: self.folder })
  expect(self.list('.')).toEqual(['pot.texi', 'texi.config.json'])
  self.texi(['build', '-f', 'text'])
  expect(self.list('build')).toEqual(['text/pot.txt'])
})

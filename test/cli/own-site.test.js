import { readdirSync } from 'node:fs'
import { relative } from 'node:path'
import { expect, test } from 'vitest'
import { project, ROOT } from '../project.js'
import { deadLinks } from '../site/sample.js'

test("the project's own manuals and every page of its docs build into its site", () => {
  const { texi, folder, list } = project()
  expect(texi(['build', '-o', folder], { cwd: relative(folder, ROOT) })).toMatchObject({ status: 0, stderr: '' })
  const pages = readdirSync(`${ROOT}docs`).flatMap((file) =>
    file.endsWith('.md') ? [`docs/${file.slice(0, -3)}.html`] : [],
  )
  expect(list('html')).toEqual(expect.arrayContaining([...pages, 'texi-tutorial/index.html']))
  expect(deadLinks(`${folder}/html`)).toEqual([])
})

test('texi init starts a project that builds without a message', () => {
  const { texi, has } = project()
  expect(texi(['init', 'kettle', '--pages', 'github']).status).toBe(0)
  expect(texi(['build'], { cwd: 'kettle' })).toMatchObject({ status: 0, stderr: '' })
  expect(has('kettle/.github/workflows')).toBe(true)
})

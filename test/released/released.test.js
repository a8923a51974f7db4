// What was released keeps working. surface.json and project/ are the release's: mend the product, never those.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { FLAG_NAMES } from '../../src/cli/makeinfo/flags.ts'
import { VARIABLE_NAMES } from '../../src/cli/makeinfo/variables.ts'
import { manual, project, ROOT } from '../project.js'
import { buildProject, observe } from './observe.js'

const recorded = (file) => JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8'))
const missing = (released, current) => released.filter((name) => !current.includes(name))

const folder = mkdtempSync(join(tmpdir(), 'texi-'))
const read = (path) => readFileSync(join(folder, 'public', path), 'utf8')
let current

beforeAll(async () => {
  buildProject(ROOT, folder)
  current = await observe(ROOT, folder)
}, 180_000)
afterAll(() => rmSync(folder, { recursive: true }))

test.each(Object.entries(recorded('surface.json')))('the released %s are all there', (name, released) => {
  expect(released).not.toEqual([])
  expect(missing(released, current[name])).toEqual([])
})

test('so are all flags and variables of makeinfo, also those that its help leaves out', () => {
  const { flags, variables } = recorded('makeinfo.json')
  expect([missing(flags, FLAG_NAMES), missing(variables, VARIABLE_NAMES)]).toEqual([[], []])
})

test('a released backend, handler, transform and plugins have their effect', () => {
  expect(JSON.parse(read('outline/pot.json')).titles).toEqual(['Pot', 'Lid', 'Spout', 'Concept Index'])
  expect(read('html/pot/Lid.html')).toMatch(/A <mark>lid<\/mark> keeps the tea .*<!--from rehype-->/s)
  expect(read('markdown/pot/Lid.md')).toContain('<!--from remark-->')
  expect(read('info/pot.info')).toContain('It is hot.')
  expect(read('info/pot.info')).not.toContain('Not ready.')
})

test('a released theme lays out the pages, and adds its styles and script', () => {
  expect(read('html/pot/Lid.html')).toMatch(/<p class="banner"><b>Draft<\/b><a href="#Opening">Opening<\/a>/)
  expect(read('html/_texi/style.css')).toMatch(/--measure.*\.banner/s)
  expect(read('html/_texi/client.js')).toContain("dataset.banner = 'shown'")
})

test('the preview answers at the released routes', async () => {
  const serving = await project({ 'pot.texi': manual('pot', 'Hot.') }).start(['serve', '--port', '0'], /Serving at/)
  const url = /http\S+/.exec(serving.stdout)[0]
  const routes = [
    '',
    'pot/',
    'pot/pot.info',
    '__texi/preview.js',
    '__texi/events',
    '__texi/node?page=/pot/index.html&format=info',
  ]
  for (const route of routes) {
    const response = await fetch(url + route)
    await response.body.cancel()
    expect(response.status, route).toBe(200)
  }
})

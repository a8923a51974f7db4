import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './project.js'

/** Each folder may import only from those before it. */
const LAYERS = [
  'diagnostics',
  'syntax',
  'document',
  'backends',
  'site',
  'check',
  'pipeline',
  'library',
  'server',
  'lsp',
  'cli',
]
const SOURCE = join(ROOT, 'src')

const IMPORT = /(?:^(?:import|export) (type )?[^'=]*?from |^import |import\()'([^']+)'/gm

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    [...readFileSync(join(SOURCE, file), 'utf8').matchAll(IMPORT)].map(([, type, name]) => ({
      file,
      name,
      isType: type !== undefined,
    })),
  )

const layerOf = (file) => LAYERS.indexOf(file.split(sep)[0])

test('every folder of the source is a layer', () => {
  expect(readdirSync(SOURCE).sort()).toEqual(LAYERS.toSorted())
})

test('no layer imports from a later one', () => {
  const upward = imports.filter(
    ({ file, name }) =>
      name.startsWith('.') && layerOf(relative(SOURCE, join(SOURCE, dirname(file), name))) > layerOf(file),
  )
  expect(upward).toEqual([])
})

test('the layers before the pipeline use nothing of Node', () => {
  expect(
    imports.filter(({ file, name }) => name.startsWith('node:') && layerOf(file) < LAYERS.indexOf('pipeline')),
  ).toEqual([])
})

const FORMATS = ['markdown', 'epub', 'pdf', 'docbook', 'xml']
const inBackends = (path) => join('backends', path)
/** They handle hast, bytes and characters, as a library from npm would, and are held to the same rule. */
const HELPERS = ['flow.ts', 'html/hast.ts', 'html/serialize.ts', 'bytes.ts', '../syntax/characters.ts'].map(inBackends)
const TOOLKIT = inBackends('toolkit.ts')

test.each(FORMATS)('the backend %s runs no code of texi that a user’s backend could not import', (format) => {
  const isOwn = (file) => dirname(file) === inBackends(format) || HELPERS.includes(file)
  const used = imports
    .filter(({ file, name, isType }) => isOwn(file) && name.startsWith('.') && !isType)
    .map(({ file, name }) => join(dirname(file), name))
  expect([...new Set(used.filter((file) => !isOwn(file)))]).toEqual([TOOLKIT])
})

test('the package exports the whole toolkit', () => {
  expect(readFileSync(join(SOURCE, 'library/browser.ts'), 'utf8')).toContain("export * from '../backends/toolkit.ts'")
})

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
  'playground',
  'server',
  'lsp',
  'cli',
]
const SOURCE = join(ROOT, 'src')

const IMPORT = /(?:^(?:import|export) ([^'=]*?)from |^import |import\()'([^']+)'/gm

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    [...readFileSync(join(SOURCE, file), 'utf8').matchAll(IMPORT)].map(([, clause = '', name]) => ({
      file,
      name,
      bindings: clause.match(/\*|\b(?!type\b)\w+/g) ?? ['*'],
      isType: clause.startsWith('type '),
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

const FORMATS = ['markdown', 'epub', 'pdf', 'docbook', 'xml', 'latex', 'man', 'texinfo']
const TOOLKIT = join('backends', 'toolkit.ts')
const targetOf = ({ file, name }) => join(dirname(file), name)

/** Whether the toolkit exports this type of this file. */
const isPublicType = (target, binding) =>
  imports.some(
    (each) =>
      each.file === TOOLKIT &&
      targetOf(each) === target &&
      each.bindings.some((name) => name === binding || name === '*'),
  )

test.each(FORMATS)('the backend %s imports nothing of texi that a user’s backend could not', (format) => {
  const isOwn = (file) => dirname(file) === join('backends', format)
  const used = imports.filter((each) => isOwn(each.file) && each.name.startsWith('.') && !isOwn(targetOf(each)))
  const isPublic = (each) =>
    targetOf(each) === TOOLKIT || (each.isType && each.bindings.every((name) => isPublicType(targetOf(each), name)))
  expect(used.length).toBeGreaterThan(0)
  expect(used.filter((each) => !isPublic(each))).toEqual([])
})

test('the package exports the whole toolkit', () => {
  expect(readFileSync(join(SOURCE, 'library/browser.ts'), 'utf8')).toContain("export * from '../backends/toolkit.ts'")
})

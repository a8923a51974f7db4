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
  'build',
  'library',
  'server',
  'lsp',
  'cli',
]
const SOURCE = join(ROOT, 'src')

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    [...readFileSync(join(SOURCE, file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => ({
      file,
      name,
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

test('the layers before build use nothing of Node', () => {
  expect(
    imports.filter(({ file, name }) => name.startsWith('node:') && layerOf(file) < LAYERS.indexOf('build')),
  ).toEqual([])
})

import { readFileSync } from 'node:fs'
import { toJsonSchema } from '@valibot/to-json-schema'
import { expect, test } from 'vitest'
import { Config } from '../../src/pipeline/project/config-schema.ts'
import { manual, project, ROOT } from '../project.js'

const FILES = {
  'a.texi': manual('pot', 'Size @value{size}.\n\n@include note.texi'),
  'b.texi': manual('cup', 'Size @value{size}.'),
  'parts/note.texi': 'A note.\n',
}

test('settings hold for all manuals or for one, and flags win', () => {
  const config = {
    out: 'public',
    formats: ['text'],
    define: { size: 'big' },
    manuals: { pot: { include: ['parts'] }, 'b.texi': { define: { size: 'small' } } },
  }
  const { texi, read, list } = project({ ...FILES, 'texi.config.json': JSON.stringify(config) })
  expect(texi(['build']).stderr).toBe('')
  expect(list('public')).toEqual(['text/cup.txt', 'text/pot.txt'])
  expect(read('public/text/pot.txt')).toContain('Size big.\n\n   A note.')
  expect(read('public/text/cup.txt')).toContain('Size small.')
  texi(['build', '-D', 'size very large'])
  expect(read('public/text/cup.txt')).toContain('Size very large.')
  expect(texi(['build', 'cup', '-U', 'size']).stderr).toContain('undefined-flag')
})

test('paths in a configuration are from its own folder', () => {
  const config = "export default { sources: ['../a.texi'], include: ['../parts'], out: 'site', define: { size: '1' } }"
  const { texi, has } = project({ ...FILES, 'conf/texi.mjs': config })
  expect(texi(['build', '--config', 'conf/texi.mjs']).status).toBe(0)
  expect([has('conf/site/text/pot.txt'), has('conf/site/text/cup.txt')]).toEqual([true, false])
})

test('texi.config.js is run, but not under --safe', () => {
  const { texi, has } = project({
    'a.texi': manual('pot'),
    'package.json': '{"type": "module"}',
    'texi.config.js': "export default { out: 'public' }",
  })
  texi(['build', '--safe'])
  expect([has('build'), has('public')]).toEqual([true, false])
  texi(['build'])
  expect(has('public')).toBe(true)
})

test.each([
  ['{"fromats": []}', "texi.config.json: fromats: there is no such setting; did you mean 'formats'?"],
  ['{"manuals": {"pot": {"strcit": true}}}', "manuals.pot.strcit: there is no such setting; did you mean 'strict'?"],
  ['{"manuals": {"pott": {}}}', "did you mean 'pot'?"],
  ['{"site": {"manuals": {"pott": {}}}}', "did you mean 'pot'?"],
  ['{"title": "Pots"}', "title: there is no such setting; it belongs inside 'site'"],
  ['{"formats": ["inof"]}', "'inof' is not a format; did you mean 'info'?"],
  ['{"messages": {"undefined-falg": "off"}}', "did you mean 'undefined-flag'?"],
  ['{"strict": "yes"}', 'strict: expected boolean, but found "yes"'],
  ['{"sources": ["none"]}', 'the source none, which does not exist'],
  ['{\n"out": "x",\n}', 'texi.config.json:3: this is not valid JSON'],
  ['[]', 'must hold an object of settings'],
])('the configuration %j is refused', (config, message) => {
  const { status, stderr } = project({ ...FILES, 'texi.config.json': config }).texi(['build'])
  expect(stderr).toContain(message)
  expect(status).toBe(2)
})

test.each([
  ['error', 1, /: error: /],
  ['off', 0, /^$/],
])('a warning can be set to %s', (level, status, stderr) => {
  const { texi } = project({
    'b.texi': FILES['b.texi'],
    'texi.config.json': JSON.stringify({ messages: { 'undefined-flag': level } }),
  })
  expect(texi(['build'])).toMatchObject({ status, stderr: expect.stringMatching(stderr) })
})

test('texi.schema.json is up to date; `npm run schema` writes it', () => {
  expect(JSON.parse(readFileSync(`${ROOT}/texi.schema.json`, 'utf8'))).toEqual(
    toJsonSchema(Config, { errorMode: 'ignore' }),
  )
})

test.each([
  ['texi.config.js', 'commonjs', "import { out } from './out.js'\nexport default { out }"],
  ['texi.config.js', undefined, "import { out } from './out.js'\nexport default { out }"],
  ['texi.config.js', 'commonjs', "module.exports = { out: 'public' }"],
  ['texi.config.mjs', 'commonjs', "import { out } from './out.js'\nexport default { out }"],
  ['texi.config.cjs', 'module', "module.exports = { out: 'public' }"],
])('%s is found and runs in a package of type %s: %j', (file, type, code) => {
  const { texi, has } = project({
    'a.texi': manual('pot'),
    'package.json': JSON.stringify({ type }),
    'out.js': "export const out = 'public'",
    [file]: code,
  })
  expect(texi(['build'])).toMatchObject({ status: 0, stderr: '' })
  expect(has('public')).toBe(true)
})

test('a theme runs in a CommonJS package, on threads too, and the cache follows what it imports', () => {
  const { texi, read, write } = project({
    'a.texi': manual('pot'),
    'b.texi': manual('cup'),
    'package.json': '{"type": "commonjs"}',
    'own/theme.js': `import { word } from './word.js'
export default ({ modern, text }) => ({ layout: (page) => modern.layout({ ...page, content: [text(word)] }) })`,
  })
  for (const word of ['Alpha', 'Beta']) {
    write('own/word.js', `export const word = '${word}'`)
    expect(texi(['build', '--theme', 'own', '-j', '2'])).toMatchObject({ status: 0, stderr: '' })
    expect(read('build/html/pot/index.html')).toContain(word)
  }
})

test('a configuration in a folder above gets a note', () => {
  const { texi } = project({ 'doc/a.texi': manual('pot'), 'texi.config.json': '{}' })
  expect(texi(['build', '--strict'], { cwd: 'doc' })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('run texi there, or add --config ../texi.config.json'),
  })
  expect(texi(['build', '--config', '../texi.config.json'], { cwd: 'doc' }).stderr).toBe('')
})

import { expect, test } from 'vitest'
import { chapter, manual, project } from '../project.js'
import { startServer } from './client.js'
import { applied, editor } from './editor.js'

const TEXT = manual('pot', `${chapter('Tea', 'Boil the the water.')}@node Leaf\n@section Leaf\n`)
const FILES = { 'pot.texi': TEXT }

test('it takes requests only between initialize and shutdown', async () => {
  const args = ['--stdio', `--clientProcessId=${process.pid}`]
  const server = await startServer(project(FILES).folder, args, { isInitialized: false })
  const ask = () => server.request('documentSymbol', 'pot.texi')
  await expect(ask()).rejects.toMatchObject({ code: -32002 })
  await server.notify('didOpen', 'pot.texi', {}, { languageId: 'texinfo', text: '@oops' })
  await server.initialize()
  await expect(server.initialize()).rejects.toMatchObject({ code: -32600 })
  expect(await server.open('pot.texi', TEXT)).toMatchObject([{ code: 'doubled-word' }])
  await server.connection.sendRequest('shutdown')
  await expect(ask()).rejects.toMatchObject({ code: -32600 })
  await server.connection.sendNotification('exit')
  expect((await server.exited)[0]).toBe(0)
})

test('an editor gets only what it says that it understands', async () => {
  const { server } = await editor(FILES, { capabilities: {} })
  expect(server.offered).toMatchObject({ renameProvider: true, codeActionProvider: true })
  const [{ range }] = await server.open('pot.texi', TEXT)
  expect(await server.request('documentSymbol', 'pot.texi')).toMatchObject([
    { name: 'pot', location: { range: { start: { line: 4 } } } },
    { name: '1 Tea', containerName: 'pot' },
    { name: '1.1 Leaf', containerName: '1 Tea' },
  ])
  const [command] = await server.request('codeAction', 'pot.texi', { range, context: { diagnostics: [] } })
  expect(Object.keys(command)).toEqual(['title', 'command', 'arguments'])
  const texts = []
  server.connection.onRequest('workspace/applyEdit', ({ edit }) => {
    texts.push(applied(TEXT, Object.values(edit.changes)[0]))
    return { applied: true }
  })
  await server.connection.sendRequest('workspace/executeCommand', command)
  expect(texts).toEqual([TEXT.replace('the the', 'the')])
})

test.each(['\r', '\r\n'])('%j ends a line, in positions and in what a fix inserts', async (end) => {
  const book = (entries) =>
    manual('pot', `@menu\n${entries}@end menu\n${chapter('A')}${chapter('B')}`).replaceAll('\n', end)
  const { server } = await editor({ 'pot.texi': book('* A::\n') })
  await server.open('pot.texi', book('* A::\n'))
  const range = { start: { line: 0, character: 0 }, end: { line: 20, character: 0 } }
  const [{ edit }] = await server.request('codeAction', 'pot.texi', { range, context: { diagnostics: [] } })
  expect(applied(book('* A::\n'), Object.values(edit.changes)[0])).toBe(book('* A::\n* B::\n'))
  const start = { line: 11, character: 0 }
  expect(await server.edit('pot.texi', start, '@oops')).toContainEqual(
    expect.objectContaining({ code: 'unknown-command', range: { start, end: { line: 11, character: 5 } } }),
  )
})

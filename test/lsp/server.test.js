import { expect, test } from 'vitest'
import { chapter, eventually, manual } from '../project.js'
import { after, applied, editor as editorOn } from './editor.js'

const PART = `@node Hot Water, , Top, Top
@chapter Boiling

Boil 🫖 @value{amount} of it, @brew{}.  @xref{Steeping}.

@menu
* Wait: Steeping.  How long.
@end menu

@node Steeping, , , Hot Water
@section Steeping

@defun steep minutes
Use @ref{Hot
Water}.
@end defun
`
const FILES = {
  'pot.texi': manual(
    'pot',
    '@set amount a litre\n@macro brew\nand brew\n@end macro\n@menu\n* Hot Water::  First.\n@end menu\n@include part.texi',
  ),
  'part.texi': PART,
  'cups/cup.texi': manual('cup', chapter('Hot Water', '@xref{Hot Water,,, pot}.  @xref{Hot Water}.')),
}

const editor = (files = FILES) => editorOn(files)
const codes = (messages) => messages?.map(({ code }) => code)

test('messages follow the unsaved text of an included file, and reach other files', async () => {
  const { server, read } = await editor()
  expect(await server.open('part.texi', PART)).toEqual([])
  const start = after(PART, '🫖 ')
  expect(await server.edit('part.texi', start, '@oops ')).toMatchObject([{ code: 'unknown-command', range: { start } }])
  await server.open('cups/cup.texi', FILES['cups/cup.texi'])
  await server.replace('part.texi', PART.replace('@node Hot Water', '@node Cold Water'))
  await eventually(() => expect(codes(server.messages['pot.texi'])).toContain('undefined-reference'))
  await eventually(() => expect(codes(server.messages['cups/cup.texi'])).toEqual(['cross-manual-reference']))
  await server.notify('didClose', 'part.texi')
  await eventually(() => expect(Object.values(server.messages).flat()).toEqual([]))
  expect(read('part.texi')).toBe(PART)
})

test('a mistake in one format alone is reported, and unsaved text is not decoded twice', async () => {
  const text = manual('pot', '@documentencoding ISO-8859-1\n@ifinfo\n@xref{Thé}.\n@end ifinfo')
  const { server } = await editor({ 'pot.texi': Buffer.from(text, 'latin1') })
  await server.open('pot.texi', text)
  await eventually(() =>
    expect(server.messages['pot.texi']).toMatchObject([{ message: expect.stringContaining("'Thé'") }]),
  )
})

test('a file in no manual is checked alone, and a bad configuration is told', async () => {
  const { server, write } = await editor({ 'note.texi': 'Text.\n' })
  expect(codes(await server.open('note.texi', 'Text @oops.\n'))).toEqual(['unknown-command'])
  write('texi.config.json', '{')
  await server.notify('didSave', 'note.texi')
  await eventually(() => expect(server.complaints).toEqual([expect.stringContaining('not valid JSON')]))
})

test('it completes commands, @end, nodes and values', async () => {
  const { server } = await editor()
  await server.open('part.texi', PART)
  async function labels(typed, rest = '') {
    const text = `${PART}\n${typed}${rest}\n`
    await server.replace('part.texi', text)
    const items = await server.request('completion', 'part.texi', { position: after(text, `${PART}\n${typed}`) })
    return items.map(({ label }) => label)
  }
  expect(await labels('A @br')).toEqual(expect.arrayContaining(['brew', 'code', 'xref']))
  expect(await labels('@table @code\n@item a\n@example\n@group\n@end group\n@end ')).toEqual(['example', 'table'])
  expect(await labels('@xref{Hot W')).toEqual(['Top', 'Hot Water', 'Steeping'])
  expect(await labels('@xref{', ',,, cup}.')).toEqual(['Top', 'Hot Water'])
  expect(await labels('@menu\n* ')).toContain('Steeping')
  expect(await labels('@value{')).toContain('amount')
  expect(await labels('me@@ho')).toEqual([])
})

test('it finds definitions, references, the outline and hovers', async () => {
  const { server } = await editor()
  await server.open('part.texi', PART)
  const ask = (method, lead, file = 'part.texi') =>
    server.request(method, file, { position: after(FILES[file], lead), context: { includeDeclaration: false } })
  const places = async (...args) =>
    (await ask(...args)).map(({ uri, range }) => `${server.fileOf(uri)}:${range.start.line + 1}`)
  expect(await places('definition', '@xref{Ste')).toEqual(['part.texi:10'])
  expect(await places('definition', '@value{am')).toEqual(['pot.texi:7'])
  expect(await places('definition', '@br')).toEqual(['pot.texi:8'])
  expect(await places('definition', '@include pa', 'pot.texi')).toEqual(['part.texi:1'])
  expect(await places('definition', '@xref{Ho', 'cups/cup.texi')).toEqual(['part.texi:1'])
  expect(await places('references', '@node Ho')).toEqual([
    'cups/cup.texi:10',
    'pot.texi:12',
    'part.texi:10',
    'part.texi:14',
  ])
  expect((await ask('hover', '@value{am')).contents.value).toBe('a litre')
  expect((await ask('hover', '@ref{Ho')).contents.value).toMatch(/^1 Boiling\n\nBoil 🫖 a litre/)
  expect(await ask('hover', 'Boil 🫖')).toBeNull()
  expect(await server.request('documentSymbol', 'part.texi')).toMatchObject([
    { name: '1 Boiling', detail: 'Hot Water', children: [{ name: '1.1 Steeping', children: [{ name: 'steep' }] }] },
  ])
})

test('a fix is a code action', async () => {
  const { server } = await editor()
  const text = PART.replace('of it', 'of the the pot')
  const [{ range }] = await server.open('part.texi', text)
  const actions = await server.request('codeAction', 'part.texi', { range, context: { diagnostics: [] } })
  expect(actions.map(({ kind }) => kind)).toEqual(['quickfix', 'source.fixAll'])
  for (const { edit } of actions)
    expect(applied(text, Object.values(edit.changes)[0])).toBe(PART.replace('of it', 'of the pot'))
})

test('a fix that may be wrong is offered by itself, and is not among all fixes', async () => {
  const { server } = await editor()
  const [{ range }] = await server.open('part.texi', PART.replace('of it', 'of of it'))
  const actions = await server.request('codeAction', 'part.texi', { range, context: { diagnostics: [] } })
  expect(actions).toMatchObject([{ kind: 'quickfix', title: "Remove one 'of'" }])
})

test('renaming a node reaches every file, and leaves an anchor', async () => {
  const { server, write, read, texi } = await editor()
  await server.open('part.texi', PART)
  const rename = (newName, lead = '@node Ho') =>
    server.request('rename', 'part.texi', { position: after(PART, lead), newName })
  await expect(rename('Steeping')).rejects.toThrow('is taken')
  await expect(rename('a, b')).rejects.toThrow('a comma')
  await expect(rename('Summit', ', , To')).rejects.toThrow('Top node')
  for (const [uri, edits] of Object.entries((await rename('Kettle')).changes)) {
    write(server.fileOf(uri), applied(read(server.fileOf(uri)), edits))
  }
  expect(read('part.texi')).toBe(
    PART.replace(/Hot\sWater/g, 'Kettle').replace('Boiling\n', 'Boiling\n@anchor{Hot Water}\n'),
  )
  expect(read('pot.texi')).toContain('* Kettle::')
  expect(read('cups/cup.texi')).toContain('@xref{Kettle,,, pot}.  @xref{Hot Water}.')
  expect(texi(['check'])).toMatchObject({ status: 0, stderr: '' })
})

// A rename is complete, or it is refused with the reason.
import { expect, test } from 'vitest'
import { manual } from '../project.js'
import { after, applied, editor } from './editor.js'

const menu = (...names) => `@menu\n${names.map((name) => `* ${name}::\n`).join('')}@end menu\n`
const OLD = '@node Old\n@chapter Tea\n'
const NEW = '@node New\n@chapter Tea\n@anchor{Old}\n'

/** Renames the first node `Old` of a file to `New`, and returns all the files as they would be. */
async function renamed(files, file, options) {
  const { server } = await editor(files, options)
  await server.open(file, files[file])
  const { changes } = await server.request('rename', file, { position: after(files[file], '@node O'), newName: 'New' })
  const result = { ...files }
  for (const [uri, edits] of Object.entries(changes))
    result[server.fileOf(uri)] = applied(files[server.fileOf(uri)], edits)
  return result
}

/** `make` gives the files for a name and the text of its node. */
const expectRenamed = async (make, file, options) =>
  expect(await renamed(make('Old', OLD), file, options)).toEqual(make('New', NEW))

test('it reaches every manual that includes the file, and the references into each', () =>
  expectRenamed(
    (name, node) => ({
      'part.texi': node,
      'pot.texi': manual('pot', `${menu(name)}@include part.texi`),
      'cup.texi': manual('cup', `@xref{${name}}.\n${menu(name)}@include part.texi`),
      'jug.texi': manual('jug', `@xref{${name},,, cup}.  @xref{(pot)${name}}.  @xref{Old}.\n${OLD}`),
    }),
    'part.texi',
  ))

test('it reaches every branch, macro and file, but no comment or example', () =>
  expectRenamed(
    (name, node) => ({
      'pot.texi': manual(
        'pot',
        `@set X\n@set SELF pot\n@macro self\npot\n@end macro\n@macro tea\n@ref{${name}}\n@end macro\n@macro entry{node}\n* \\node\\::\n@end macro
@menu\n@entry{${name}}\n@end menu\n@tea{} @verb{|@ref{Old}|} @@ref@{Old@} @c @ref{Old}\n@example\n* Old::\n@end example
@iftex\n@include book.texi\n@end iftex\n@ifset X\n${node}@end ifset\n@ifclear X\n${node}@end ifclear`,
      ),
      'book.texi': `@xref{${name},,, @value{SELF}}.  @xref{${name},,, @self{}}.  @xref{Old,,,, A Book}.\n`,
    }),
    'pot.texi',
  ))

test('it reaches every open folder, each with its own configuration, and no other copy of the manual', () =>
  expectRenamed(
    (name, node) => ({
      'first/jug.texi': manual('jug', `@xref{${name},,, cup}.`),
      'first/pot.texi': manual('pot', `@xref{Old}.\n${OLD}`),
      'first/mug.texi': manual('mug', '@xref{Old,,, pot}.'),
      'second/texi.config.json': '{ "include": ["a"] }',
      'second/cup.texi': manual('cup', `${menu(name)}@include part.texi`),
      'second/pot.texi': manual('pot', '@include part.texi'),
      'second/a/part.texi': node,
      'second/b/part.texi': OLD,
    }),
    'second/a/part.texi',
    { folders: ['first', 'second'] },
  ))

test('it starts from a node that only a flag brings', () =>
  expectRenamed(
    (name, node) => ({ 'pot.texi': manual('pot', `@ifset X\n${menu(name)}${node}@end ifset`) }),
    'pot.texi',
  ))

test('it keeps the line ends of each file', () =>
  expectRenamed(
    (name, node) => ({
      'pot.texi': manual('pot', `${menu(name)}@include part.texi`),
      'part.texi': node.replaceAll('\n', '\r\n'),
    }),
    'part.texi',
  ))

test.each([
  ["'New' is taken in cup, at cup.texi:8", { 'cup.texi': manual('cup', '@include part.texi\n@anchor{New}') }],
  ["'New' is taken in pot", { 'pot.texi': manual('pot', '@include part.texi\n@ifset X\n@anchor{New}\n@end ifset') }],
  [
    'A macro or a flag makes the name at pot.texi:8',
    { 'pot.texi': manual('pot', '@set N Old\n@xref{@value{N}}.\n@include part.texi') },
  ],
  [
    "A macro or a flag makes the name 'Old' at pot.texi:11",
    {
      'pot.texi': manual(
        'pot',
        '@macro o{x}\n@ref{O\\x\\}\n@end macro\n@ifset X\n@o{ld}\n@end ifset\n@include part.texi',
      ),
    },
  ],
  [
    'the macro @see does more with the name',
    { 'pot.texi': manual('pot', '@macro see{x}\n\\x\\ (@pxref{\\x\\})\n@end macro\n@see{Old}\n@include part.texi') },
  ],
  [
    'also leads to another node of that name, in cup',
    {
      'see.texi': '@xref{Old}.\n',
      'pot.texi': manual('pot', '@include see.texi\n@include part.texi'),
      'cup.texi': manual('cup', `@include see.texi\n${OLD}`),
    },
  ],
  [
    'may also lead into cup',
    {
      'cup.texi': manual('cup', OLD),
      'jug.texi': manual('jug', '@set M pot\n@ifset X\n@set M cup\n@end ifset\n@xref{Old,,, @value{M}}.'),
    },
  ],
  ["cannot find the file 'made.texi'", { 'pot.texi': manual('pot', '@include made.texi\n@include part.texi') }],
  ['No manual in the open folders includes this file', { 'pot.texi': manual('pot') }],
])('it is refused: %s', async (reason, files) => {
  const all = { 'part.texi': OLD, 'pot.texi': manual('pot', '@include part.texi'), ...files }
  await expect(renamed(all, 'part.texi')).rejects.toThrow(reason)
})

test('a heading of a Markdown manual must be renamed there', async () => {
  const pot = manual('pot', '@xref{Old,,,cup}.')
  const config = '{ "sources": ["pot.texi", "cup.md"] }'
  const { server } = await editor({ 'pot.texi': pot, 'cup.md': '# Cup\n\n## Old\n', 'texi.config.json': config })
  await server.open('pot.texi', pot)
  const renaming = server.request('rename', 'pot.texi', { position: after(pot, '@xref{O'), newName: 'New' })
  await expect(renaming).rejects.toThrow("'Old' comes from cup.md, so it must be renamed there.")
})

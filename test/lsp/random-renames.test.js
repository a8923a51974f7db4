// Renames nodes in random projects. SEED and RUNS try others.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Checker } from '../../src/check/checker.ts'
import { surplus } from '../../src/check/surplus.ts'
import { loadDocument } from '../../src/document/load.ts'
import { memoryHost } from '../../src/syntax/host.ts'
import { LENIENT } from '../../src/syntax/policy.ts'
import { manual } from '../project.js'
import { applied, editor, positionAt } from './editor.js'

const NAMES = ['Tea', 'Hot Water', 'Leaf', 'Bud', 'Milk', 'Sugar']
const MANUALS = ['pot', 'cup']
const FORMATS = { html: ['html'], info: ['info'], text: ['plaintext', 'info'], pdf: ['tex'], docbook: ['docbook'] }
const FLAGS = [[], ['X'], ['Y'], ['X', 'Y']]
const MACROS = `@macro see{node}\n@pxref{\\node\\}\n@end macro\n@macro entry{node}\n* \\node\\::\n@end macro
@macro named{node}\n\\node\\ (@pxref{\\node\\})\n@end macro\n@macro topic{node}\n@node \\node\\\n@chapter Topic\n@end macro
@macro tea\n@ref{Tea}\n@end macro\n@macro water{kind}\n@ref{\\kind\\ Water}\n@end macro\n@set MILK Milk\n@set POT pot\n`

const inside = (condition, text) => `@${condition}\n${text}@end ${condition.split(' ')[0]}\n`
const WRAPPERS = [
  (text) => text,
  (text) => text,
  (text) => inside('ifset X', text) + inside('ifclear X', text),
  (text) => inside('ifhtml', text) + inside('ifnothtml', text),
  (text) => inside('ifset Y', text),
  (text) => inside('iftex', text),
  (text) => inside('ifset X', inside('ifclear Y', text)),
]
const PLAIN_REFERENCES = [
  (name) => `@xref{${name}}.`,
  (name) => `Read @ref{${name.replace(' ', '\n')}, this}.`,
  (name) => `@xref{${name},,, pot}.`,
  (name) => `@xref{${name},,, @value{POT}}.`,
  (name) => `@xref{(cup)${name}}.`,
  (name) => `Brew (@see{${name}}).`,
  (name) => `Brew @inlineifset{Y, (@pxref{${name}})}.`,
  () => 'Read @tea{}.',
]
/** These make some names impossible to rename. */
const MADE_REFERENCES = [(name) => `Read @named{${name}}.`, () => '@xref{@value{MILK}}.', () => 'Read @water{Hot}.']

const often = (usual, rare) =>
  fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...usual) }, { weight: 1, arbitrary: fc.constantFrom(...rare) })
const wrapper = fc.constantFrom(...WRAPPERS)
const reference = fc
  .tuple(often(PLAIN_REFERENCES, MADE_REFERENCES), fc.constantFrom(...NAMES), wrapper)
  .map(([make, name, wrap]) => `${wrap(`${make(name)}\n`)}\n`)
const node = fc.record({
  file: fc.constantFrom('shared', 'shared', 'pot', 'cup', 'both'),
  wrap: wrapper,
  head: often([(name) => `@node ${name}\n@chapter Title\n`], [(name) => `@topic{${name}}\n`]),
  entry: fc.constantFrom(
    (name) => `* ${name}::\n`,
    (name) => `* Label: ${name}.  Text.\n`,
    (name) => `@entry{${name}}\n`,
  ),
  body: fc.array(reference, { maxLength: 2 }),
})
const scenario = fc.record({
  nodes: fc.tuple(...NAMES.map(() => node)),
  includeIn: fc.tuple(fc.constantFrom(...WRAPPERS.slice(0, 3)), wrapper),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  pick: fc.nat(),
  newName: often(['Kettle'], NAMES),
})

function filesOf({ nodes, includeIn, lineEnd }) {
  const named = nodes.map((each, position) => ({ ...each, name: NAMES[position] }))
  const inFiles = (...files) => named.filter(({ file }) => files.includes(file))
  const textOf = (some) => some.map(({ name, wrap, head, body }) => wrap(`${head(name)}\n${body.join('')}`)).join('')
  const entriesOf = (some) => some.map(({ name, wrap, entry }) => wrap(entry(name))).join('')
  const files = { 'macros.texi': MACROS, 'shared.texi': textOf(inFiles('shared')) }
  for (const [position, name] of MANUALS.entries()) {
    const [own, wrap] = [inFiles(name, 'both'), includeIn[position]]
    const menu = `@menu\n${entriesOf(own)}${wrap(entriesOf(inFiles('shared')))}@end menu\n`
    files[`${name}.texi`] = manual(name, `@include macros.texi\n${menu}${textOf(own)}${wrap('@include shared.texi\n')}`)
  }
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll('\n', lineEnd)]))
}

/** What `texi check` says of every manual, in every format and under all flags; and the nodes that each has. */
function survey(files) {
  const host = memoryHost(files)
  const found = { messages: [], nodes: [] }
  for (const flags of FLAGS) {
    const manuals = MANUALS.map((name) => {
      const path = `${name}.texi`
      const options = { host, searchPath: ['.'], flags: new Map(flags.map((flag) => [flag, '1'])), policy: LENIENT }
      const load = (formats) => loadDocument(path, host.read(path), { ...options, formats })
      const documents = new Map(Object.entries(FORMATS).map(([format, formats]) => [format, load(formats)]))
      const edition = (format) => ({ document: documents.get(format), diagnostics: documents.get(format).diagnostics })
      return { manual: { name, path, formats: Object.keys(FORMATS), messages: {} }, edition }
    })
    for (const each of manuals) {
      for (const [position, { document, findings }] of new Checker(manuals).editions(each).entries()) {
        const where = `${each.manual.name} ${each.manual.formats[position]} ${flags}`
        found.messages.push(...findings.map(({ diagnostic }) => `${where}: ${diagnostic.message}`))
        found.nodes.push(...[...document.units.keys()].map((key) => `${where}: '${key}'`))
      }
    }
  }
  return found
}

test('a rename brings no new message, or is refused', async () => {
  const { server, write } = await editor({})
  const outcomes = { done: 0, refused: 0 }
  const property = fc.asyncProperty(scenario, async (chosen) => {
    const files = filesOf(chosen)
    const declarations = Object.entries(files).flatMap(([file, text]) =>
      file === 'macros.texi' ? [] : [...text.matchAll(/^@node (?!Top)(.*)/gm)].map((match) => ({ file, match })),
    )
    fc.pre(declarations.length > 0)
    const { file, match } = declarations[chosen.pick % declarations.length]
    const folder = `project${outcomes.done + outcomes.refused}`
    for (const [path, text] of Object.entries(files)) write(`${folder}/${path}`, text)
    await server.changeFolders([folder], ['.', `project${outcomes.done + outcomes.refused - 1}`])
    const params = { position: positionAt(files[file], match.index + 7), newName: chosen.newName }
    const edit = await server.request('rename', `${folder}/${file}`, params).catch((error) => {
      expect(error.code, error.message).toBe(-32803)
    })
    outcomes[edit ? 'done' : 'refused']++
    if (!edit) return
    const edited = { ...files }
    for (const [uri, edits] of Object.entries(edit.changes)) {
      const path = server.fileOf(uri).slice(folder.length + 1)
      edited[path] = applied(files[path], edits)
    }
    const [before, after] = [survey(files), survey(edited)]
    const asBefore = (lines) => lines.map((line) => line.replaceAll(`'${chosen.newName}'`, `'${match[1]}'`)).sort()
    expect(surplus(asBefore(after.messages), asBefore(before.messages), String)).toEqual([])
    expect(asBefore(after.nodes)).toEqual(asBefore(before.nodes))
    expect(edited[file]).not.toMatch(new RegExp(`^@node ${match[1]}$`, 'm'))
    if (chosen.lineEnd === '\r\n') expect(Object.values(edited).join('')).not.toMatch(/[^\r]\n/)
  })
  await fc.assert(property, { seed: Number(process.env.SEED ?? 18), numRuns: Number(process.env.RUNS ?? 40) })
  // Refusing everything would keep the promise too.
  expect(outcomes.done).toBeGreaterThan(outcomes.refused)
  expect(outcomes.refused).toBeGreaterThan(0)
}, 600_000)

import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { HtmlValidate } from 'html-validate'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { describe, expect, test } from 'vitest'
import { align } from '../../src/check/diff/align.ts'
import { chapter, lacking, manual, project, ROOT } from '../project.js'

const REVISIONS = join(ROOT, '../shared/corpus/sources/revisions')
const BOIL = 'Bring fresh water to a rolling boil and warm the pot with it.'
const STEEP = 'Let the leaves steep for four minutes under a thick cosy.'
const POUR = 'Pour through a strainer into thin cups, milk last of all.'
const section = (name, text) => `@node ${name}\n@section ${name}\n\n${text}\n\n`

function diff(before, after, ...args) {
  return project({ 'old.texi': manual('pot', before), 'new.texi': manual('pot', after) }).texi([
    'diff',
    'old.texi',
    'new.texi',
    ...args,
  ])
}
const changes = (before, after, ...args) => JSON.parse(diff(before, after, '-f', 'json', ...args).stdout).manuals[0]
const words = ({ hunks }, kind) => hunks.flat().flatMap((segment) => (segment.kind === kind ? segment.text : []))

test('refilling, comments and macros that make the same text are no change', () => {
  const after = `@set w water\n@c A note.\n${BOIL.replace('water ', '@value{w}\n')}`
  expect(diff(chapter('Tea', BOIL), chapter('Tea', after))).toMatchObject({
    status: 0,
    stdout: 'Readers will see no change.\n',
  })
})

test('it shows the changed words, in footnotes, examples and Info alone too', () => {
  const book = (word, indent) =>
    chapter('A', `A ${word} pot.`) +
    chapter('B', `Tea.@footnote{Very ${word}.}`) +
    chapter('C', `@ifinfo\n${word}\n@end ifinfo`) +
    chapter('D', `@example\n${indent}x\n@end example`)
  const { stdout } = diff(book('cold', ''), book('hot', '  '))
  for (const line of ['A [-cold-]{+hot+} pot.', 'Very [-cold-]{+hot+}.', ' [-cold-]{+hot+}\n', '{+  +}x'])
    expect(stdout).toContain(line)
})

test('a renamed node breaks its addresses, unless the anchor is left', () => {
  const before = chapter('Hot Water', BOIL)
  const { nodes, brokenAddresses } = changes(before, chapter('Boiling', BOIL))
  expect(nodes).toEqual([{ kind: 'renamed', from: 'Hot Water', node: 'Boiling' }])
  expect(brokenAddresses).toEqual([
    {
      name: 'Hot Water',
      html: ['Hot-Water.html'],
      info: '(pot)Hot Water',
      keep: { line: '@anchor{Hot Water}', node: 'Boiling' },
    },
  ])
  const status = (text, ...args) => diff(before, chapter('Boiling', text), ...args).status
  const strict = ['--fail-on', 'broken-links']
  expect([status(BOIL), status(BOIL, ...strict), status(`@anchor{Hot Water}\n${BOIL}`, ...strict)]).toEqual([0, 1, 0])
})

test('it tells added, removed, moved and split nodes apart', () => {
  const before =
    chapter('A', `${BOIL}\n\n${STEEP}`) + section('X', POUR) + chapter('B', 'Bees.') + chapter('C', 'Gone for good.')
  const after =
    chapter('A', BOIL) +
    section('Steep', STEEP) +
    chapter('B', 'Bees.') +
    section('X', POUR) +
    section('N', 'All new words.')
  expect(changes(before, after).nodes).toEqual([
    { kind: 'split', node: 'A', into: ['A', 'Steep'] },
    { kind: 'removed', node: 'C' },
    { kind: 'added', node: 'N' },
    { kind: 'moved', node: 'X', from: 'A', to: 'B' },
  ])
  const [a, b, c] = ['A', 'B', 'C'].map((name) => chapter(name))
  expect(changes(a + b + c, c + a + b)).toMatchObject({
    nodes: [{ kind: 'moved', node: 'C', from: 'Top', to: 'Top' }],
    text: [],
  })
})

test('it lists definitions, index entries and lost anchors', () => {
  const found = changes(
    chapter('A', '@cindex leaf\n@anchor{Spot}\n@defun brew x\n@end defun'),
    chapter('A', '@cindex bud\n@defvar heat\n@end defvar'),
  )
  const brief = (items) => items.map(({ kind, name }) => `${kind} ${name}`)
  expect(brief(found.definitions)).toEqual(['removed brew', 'added heat'])
  expect(brief(found.indexEntries)).toEqual(['removed leaf', 'added bud'])
  expect(found.brokenAddresses).toMatchObject([
    { html: ['Spot.html', 'A.html#Spot'], keep: { line: '@anchor{Spot}', node: 'A' } },
  ])
})

test('a manual’s text stays text', async () => {
  const hostile = '<script>x</script></pre> [a](b) \x1b[2J'
  const report = (format) => diff(chapter('A'), chapter('`<b>` [c](d)', hostile), '-f', format).stdout
  expect(report('terminal')).not.toContain('\x1b')
  const html = report('html')
  expect(html).toContain('&lt;script&gt;')
  expect((await new HtmlValidate({ extends: ['html-validate:standard'] }).validateString(html)).results).toEqual([])
  const markdown = report('markdown')
  expect(markdown).not.toContain('<script')
  const tree = JSON.stringify(unified().use(remarkParse).use(remarkGfm).parse(markdown))
  expect(tree).toContain('"type":"inlineCode","value":"`<b>` [c](d)"')
  expect(tree).not.toContain('"type":"link"')
})

test('each folder has its own -I, and -D holds for both', () => {
  const top = manual('pot', '@ifset long\n@include part.texi\n@end ifset')
  const { texi } = project({
    'a/pot.texi': top,
    'a/inc/part.texi': 'Cold.\n',
    'b/pot.texi': top,
    'b/inc/part.texi': 'Hot.\n',
    'b/cup.texi': manual('cup'),
  })
  const { stdout } = texi(['diff', 'a', 'b', '-I', 'inc', '-D', 'long'])
  expect(stdout).toContain('[-Cold-]{+Hot+}.')
  expect(stdout).toContain('cup: the manual was added')
  expect(texi(['diff', 'a', 'b', '-D', 'long']).stderr).toContain(
    "cannot find the file 'part.texi', so a is compared without it",
  )
})

test('it reads git revisions', () => {
  const { texi, folder, write, read, has } = project({
    'doc/pot.texi': manual('pot', '@include made.texi\n@include thé.texi'),
    'doc/thé.texi': 'One.\n',
    'doc/made.texi': 'Generated.\n',
    '.gitignore': 'made.texi\n',
  })
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.org', ...args], { cwd: folder })
  git('init', '-qb', 'main')
  git('add', '.')
  git('commit', '-qm', 'One')
  write('doc/thé.texi', 'Two.\n')
  git('commit', '-qam', 'Two')
  write('doc/thé.texi', 'Three.\n')
  expect(texi(['diff', 'main'])).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('Generated. [-Two-]{+Three+}.'),
  })
  expect(texi(['diff', 'main~', 'main'], { cwd: 'doc' }).stdout).toContain('[-One-]{+Two+}.')
  texi(['diff', 'main~:doc/pot.texi', '-o', 'report.txt'])
  expect(read('report.txt')).toContain('[-One-]{+Three+}.')
  for (const revision of ['nowhere', '--output=leak', '$(touch leak)']) {
    expect(texi(['diff', '--', revision])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is not a file, a folder or a git revision'),
    })
  }
  expect(has('leak')).toBe(false)
  expect(texi(['diff', 'doc'])).toMatchObject({ status: 2, stderr: expect.stringContaining('give both OLD and NEW') })
})

describe.skipIf(lacking(existsSync(REVISIONS)))('real revisions', { tags: 'corpus' }, () => {
  const compare = (name, ...args) =>
    JSON.parse(
      project().texi([
        'diff',
        join(REVISIONS, `${name}-before`),
        join(REVISIONS, `${name}-after`),
        '-f',
        'json',
        ...args,
      ]).stdout,
    ).manuals[0]

  test('eintr renames a node, which breaks its addresses', () => {
    expect(compare('eintr', '-I', 'doc/emacs')).toMatchObject({
      nodes: [{ kind: 'renamed', from: 'Keybindings', node: 'Key Bindings' }],
      brokenAddresses: [
        {
          html: ['Keybindings.html'],
          info: '(eintr)Keybindings',
          keep: { line: '@anchor{Keybindings}', node: 'Key Bindings' },
        },
      ],
    })
  })

  test('cl agrees with its sources', () => {
    const [before, after] = ['before', 'after'].map((side) => {
      const nodes = readFileSync(join(REVISIONS, `cl-${side}/man/cl.texi`), 'latin1')
        .replace(/^@iftex$.*?^@end iftex$/gms, '')
        .split(/^@node /m)
        .slice(1)
      return new Map(nodes.map((text) => [/[^,\n]*/.exec(text)[0], text.replace(/.*/, '').replace(/\s+/g, ' ').trim()]))
    })
    const defined = (nodes) => [...[...nodes.values()].join(' ').matchAll(/@defun (\S+)/g)].map(([, name]) => name)
    const gone = [...before.keys()].filter((node) => !after.has(node))
    const found = compare('cl')
    expect(gone).toHaveLength(2)
    expect(found.nodes).toEqual(gone.map((node) => ({ kind: 'removed', node })))
    expect(found.brokenAddresses.map(({ name }) => name)).toEqual(gone)
    expect(found.definitions.map(({ name }) => name)).toEqual(
      defined(before).filter((name) => !defined(after).includes(name)),
    )
    expect(found.text.map(({ node }) => node).sort()).toEqual(
      [...before.keys()].filter((node) => before.get(node) !== after.get(node)).sort(),
    )
    expect(
      words(
        found.text.find(({ node }) => node === 'Installation'),
        'removed',
      ),
    ).toEqual(['(Emacs 19 only) '])
  })
})

test.each([
  ['@quotation\nTea.', 'new.texi does not build: @quotation is never closed'],
  ['@xref{Nope}.', "new.texi does not build: @xref names 'Nope'"],
])('a new side with errors gets a warning: %j', (text, warning) => {
  expect(diff('Tea.', text)).toMatchObject({ status: 0, stderr: expect.stringContaining(warning) })
  expect(diff(text, 'Tea.').stderr).toBe('')
})

test('the extension of the output file chooses the form', () => {
  const { texi, read } = project({ 'old.texi': manual('pot', BOIL), 'new.texi': manual('pot', STEEP) })
  texi(['diff', 'old.texi', 'new.texi', '-o', 'changes.html'])
  expect(read('changes.html')).toMatch(/^<!DOCTYPE html>/i)
})

test('it shows a changed title', () => {
  const { texi } = project({ 'old.texi': manual('pot'), 'new.texi': manual('pot').replace('pot manual', 'pot guide') })
  expect(texi(['diff', 'old.texi', 'new.texi']).stdout).toContain('@settitle pot [-manual-]{+guide+}')
})

test('it shows a change of markup that leaves the words, unless it looks the same', () => {
  const book = (list, style, heading, code) =>
    chapter('A', `@${list}\n@item Tea.\n@end ${list}`) +
    chapter('B', `@${style}{Hot} tea.`) +
    chapter('C', `@${heading} Leaves`) +
    chapter('D', `@${code}{brew}`)
  const found = changes(book('itemize', 'i', 'section', 'code'), book('enumerate', 'b', 'heading', 'command'))
  expect(found.markup.map((change) => [change.node, ...words(change, 'removed'), ...words(change, 'added')])).toEqual([
    ['A', '@itemize', '@enumerate 1'],
    ['B', '@i{Hot}', '@b{Hot}'],
    ['C', '@section', '@heading'],
  ])
})

test('it shows the changes of every format that is built, and an index entry that moved', () => {
  const book = (word, first, second) =>
    chapter('A', `${first}${word} 1.\n\n@ifplaintext\n${word}er\n@end ifplaintext`) + chapter('B', second)
  const { text, indexEntries } = changes(book('Cold', '@cindex tea\n', ''), book('Hott', '', '@cindex tea'))
  expect(words(text[0], 'added')).toEqual(['Hott', 'Hott', 'Hotter'])
  expect(indexEntries).toEqual([{ kind: 'moved', name: 'tea', group: 'cp', node: 'B' }])
})

test.each([
  ['a missing file', '@include gone.texi'],
  ['a file that only Info includes', '@ifinfo\n@include gone.texi\n@end ifinfo'],
  ['a block that swallows the rest', '@ignore'],
])('a side with %s does not pass --fail-on', (_, text) => {
  expect(diff(text, 'Tea.', '--fail-on', 'broken-links', '-f', 'markdown')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Not all could be read: `old.texi: .* so old.texi is compared without/),
  })
})

test('an alignment of any length gives both sequences back', () => {
  const sequence = fc.array(fc.nat(400), { maxLength: 700, size: 'max' })
  const without = (runs, kind) => runs.flatMap((run) => (run.kind === kind ? [] : run.items))
  const property = fc.property(sequence, sequence, (before, after) => {
    const runs = align(before, after)
    expect([without(runs, 'added'), without(runs, 'removed')]).toEqual([before, after])
  })
  fc.assert(property, { seed: 18, numRuns: 20 })
})

test('in a long node with a change in every paragraph, only the changed words show', () => {
  const book = (word) => Array.from({ length: 400 }, (_, number) => `Cup ${number} is ${word}.\n\n`).join('')
  expect(words(changes(book('cold'), book('hot')).text[0], 'added')).toEqual(Array(400).fill('hot'))
})

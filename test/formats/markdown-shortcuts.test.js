import fc from 'fast-check'
import { expect, test } from 'vitest'
import { plainPhrasing } from '../../src/backends/markdown/plain-phrasing.ts'
import { markdownWriter, quickMarkdownWriter } from '../../src/backends/markdown/stringify.ts'

const PIECES = [
  ...'aWps1é 　.,:;-+#=>()"’/*_`[]!|&@<{$~\\\n',
  'tea ',
  ' hot',
  'import ',
  'www',
  '::',
  'w.',
  '&a',
  '12',
  '😀',
]
const words = fc.array(fc.constantFrom(...PIECES, ...Array(30).fill('ab')), { minLength: 1, maxLength: 3 })
const value = words.map((pieces) => pieces.join(''))
const leaves = [
  { weight: 4, arbitrary: fc.record({ type: fc.constant('text'), value }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('inlineCode'), value }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('html'), value: fc.constantFrom('<br />', '$', '') }) },
  {
    weight: 1,
    arbitrary: fc.record({ type: fc.constant('footnoteReference'), identifier: fc.constantFrom('1', 'a b') }),
  },
]
const some = (node) => fc.array(node, { minLength: 1, maxLength: 3 })
const parents = (node) => [
  { weight: 2, arbitrary: fc.record({ type: fc.constantFrom('emphasis', 'strong'), children: some(node) }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('link'), url: value, children: some(node) }) },
]
const phrasing = fc.oneof(...leaves, ...parents(fc.oneof(...leaves, ...parents(fc.oneof(...leaves)))))

const PLACES = [
  (children) => ({ type: 'paragraph', children }),
  (children) => ({ type: 'heading', depth: 2, children }),
  (children) => ({ type: 'list', children: [{ type: 'listItem', children: [{ type: 'paragraph', children }] }] }),
  (children) => ({ type: 'table', children: [{ type: 'tableRow', children: [{ type: 'tableCell', children }] }] }),
]

test('the shortcuts write what the general serializer would', () => {
  const general = markdownWriter()
  let shortened = 0
  const property = fc.property(some(phrasing), fc.constantFrom(...PLACES), (children, place) => {
    const tree = () => structuredClone({ type: 'root', children: [place(children)] })
    if (plainPhrasing(children, '\n', '\n')) shortened++
    expect(quickMarkdownWriter()(tree())).toBe(general(tree()))
  })
  fc.assert(property, { seed: 20, numRuns: Number(process.env.TEXI_RUNS ?? 3000) })
  expect(shortened).toBeGreaterThan(100)
})

const { block } = fc.letrec((tie) => {
  const blocks = fc.array(tie('block'), { maxLength: 3 })
  const item = fc.record({ type: fc.constant('listItem'), spread: fc.boolean(), children: blocks })
  const list = { ordered: fc.boolean(), spread: fc.boolean(), children: some(item) }
  return {
    block: fc.oneof(
      { maxDepth: 3 },
      fc.record({ type: fc.constant('paragraph'), children: some(phrasing) }),
      fc.record({ type: fc.constant('code'), value: fc.constantFrom('', 'a', 'a\n\n  b', 'a\r\nb\rc', '```') }),
      fc.record({ type: fc.constant('blockquote'), children: blocks }),
      fc.record({ type: fc.constant('list'), ...list }),
    ),
  }
})

test('so they do for blocks inside each other, also when a tree is written twice', () => {
  const general = markdownWriter()
  const property = fc.property(some(block), (children) => {
    const expected = general(structuredClone({ type: 'root', children }))
    const [tree, write] = [structuredClone({ type: 'root', children }), quickMarkdownWriter()]
    expect([write(tree), write(tree)]).toEqual([expected, expected])
  })
  fc.assert(property, { seed: 21, numRuns: Number(process.env.TEXI_RUNS ?? 300) })
})

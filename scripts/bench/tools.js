// The cost of ten times the input for `texi check` and `texi diff`.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { measure, OUT, printTable, SCRATCH, seconds, sideBySide, TEXI, times } from './measure.js'

const book = (name, count, make, top = '') =>
  `@setfilename ${name}.info\n@node Top\n@top Large\n\n${top}${times(count, make)}@bye\n`
const node = (name, text) => `@node ${name}\n@chapter ${name}\n${text}\n\n`

/** Forty words of a small vocabulary, the same for the same seed. */
function prose(seed) {
  let state = seed + 1
  return times(40, () => {
    state = (state * 48271) % 2147483647
    return `w${state % 500} `
  })
}

const CHECK = ['check', '-q']
const DIFF = ['diff', 'old.texi', 'new.texi', '-o', join(OUT, 'changes.txt')]

/** For each shape: the smaller size, the command, and the files of a size. */
const SHAPES = {
  'check: near misses into another manual': [
    200,
    CHECK,
    (count) => ({
      'cup.texi': book('cup', count, (n) => node(`Topic number ${n}`, 'Text.')),
      'pot.texi': book('pot', count, (n) => `@xref{Topic numbr ${n},,, cup}.\n\n`),
      'texi.config.json': '{ "messages": { "cross-manual-reference": "warning" } }',
    }),
  ],
  'check: nodes that a menu lacks': [
    200,
    CHECK,
    (count) => ({
      'pot.texi': book(
        'pot',
        count,
        (n) => node(`N${n}`, 'Text.'),
        `@menu\n${times(count, (n) => (n % 2 ? `* N${n}:: Text.\n` : ''))}@end menu\n`,
      ),
    }),
  ],
  'check: slips in one node': [
    1000,
    CHECK,
    (count) => ({
      'pot.texi': book('pot', count, (n) => `@cindex tea\n@cindex tea\nFill the the cup ${n} (@xref{Top}).\n\n`),
    }),
  ],
  'diff: nodes renamed and rewritten': [
    200,
    DIFF,
    (count) => ({
      'old.texi': book('pot', count, (n) => node(`Old ${n}`, prose(n))),
      'new.texi': book('pot', count, (n) => node(`New ${n}`, prose(count + n))),
    }),
  ],
  'diff: changed paragraphs in one node': [
    1000,
    DIFF,
    (count) => ({
      'old.texi': book('pot', count, (n) => `${prose(n)}cold.\n\n`),
      'new.texi': book('pot', count, (n) => `${prose(n)}hot.\n\n`),
    }),
  ],
}

export default function tools() {
  const rows = Object.entries(SHAPES).map(([name, [count, command, make]], position) => {
    const run = (size) => {
      const folder = join(SCRATCH, `tool${position}-${size}`)
      mkdirSync(folder)
      for (const [file, text] of Object.entries(make(size))) writeFileSync(join(folder, file), text)
      return () => measure([...TEXI, ...command], folder)
    }
    const [small, large] = sideBySide(run(count), run(10 * count))
    const ratio = (large.seconds / small.seconds).toFixed(1)
    return [name, `${count} → ${10 * count}`, `${seconds(small.seconds)} → ${seconds(large.seconds)}`, ratio]
  })
  printTable(['ten times the input', 'size', 'time', 'ratio'], rows)
}

// The cost of ten times the input, for inputs that are large in one way each.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { growth, measure, OUT, printTable, SCRATCH, sideBySide, TEXI, times } from './measure.js'

const SHAPES = {
  nodes: [
    1000,
    (count) =>
      times(
        count,
        (n) => `@node N${n}\n@${n % 20 ? 'section' : 'chapter'} Title ${n}\nSome text; @pxref{N${n >> 1}}.\n\n`,
      ),
  ],
  'lines in one paragraph': [20_000, (count) => times(count, (n) => `Word number @code{${n}} of a paragraph.\n`)],
  'rows in one table': [
    5000,
    (count) =>
      `@multitable @columnfractions .5 .5\n${times(count, (n) => `@item Row ${n} @tab @emph{cell}\n`)}@end multitable\n`,
  ],
  'entries in one index': [
    5000,
    (count) =>
      `${times(count, (n) => `@cindex entry ${(n * 7919) % count}\nText.\n\n`)}@node Terms\n@chapter Terms\n@printindex cp\n`,
  ],
  'words on one line': [50_000, (count) => `${times(count, (n) => `word @var{v${n}} `)}\n`],
}

export default function scaling() {
  const rows = Object.entries(SHAPES).map(([name, [count, make]]) => {
    const build = (size) => {
      const file = join(SCRATCH, `size${size}.texi`)
      writeFileSync(file, `@node Top\n@top Large\n\n${make(size)}@bye\n`)
      return () => measure([...TEXI, 'build', '--no-cache', '-o', OUT, file], SCRATCH)
    }
    const [small, large] = sideBySide(build(count), build(10 * count))
    return growth(`${count} → ${10 * count} ${name}`, small, large)
  })
  printTable(['texi build, three formats', 'time', 'ratio', 'peak', 'ratio'], rows)
}

// A manual of one page, beside the start of Node itself.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inRounds, measure, OUT, printTable, RUNS, SCRATCH, seconds, TEXI } from './measure.js'

const MANUAL = `\\input texinfo
@settitle The Kettle
@node Top
@top The Kettle

Fill it with @emph{cold} water, and run @code{boil}.

@itemize
@item Wait.
@item Pour.
@end itemize
@bye
`

const COMMANDS = {
  '`texi makeinfo`': ['makeinfo', '-o', join(OUT, 'kettle.info')],
  '`texi makeinfo --html`': ['makeinfo', '--html', '-o', OUT],
  '`texi build -f info`': ['build', '-f', 'info', '-o', OUT],
  '`texi build`': ['build', '-o', OUT],
}

export default function start() {
  writeFileSync(join(SCRATCH, 'kettle.texi'), MANUAL)
  const commands = [
    [process.execPath, '-e', '0'],
    ...Object.values(COMMANDS).map((args) => [...TEXI, ...args, 'kettle.texi']),
  ]
  // So short a time needs more runs to be steady.
  const times = inRounds(
    5 * RUNS,
    commands.map((command) => () => measure(command, SCRATCH)),
  )
  printTable(
    ['a manual of one page', 'time', 'ratio'],
    ['`node -e 0`', ...Object.keys(COMMANDS)].map((name, row) => [
      name,
      seconds(times[row].seconds),
      (times[row].seconds / times[0].seconds).toFixed(2),
    ]),
  )
}

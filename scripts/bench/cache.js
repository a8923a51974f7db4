// A build of all Emacs's manuals in which nothing has changed, beside a cold one.
import { EMACS_DOCS, measure, megabytes, OUT, printTable, seconds, sideBySide, TEXI } from './measure.js'

export default function cache() {
  const build = (keep) => () => measure([...TEXI, 'build', '-I', 'emacs', '-o', OUT], EMACS_DOCS, { keep })
  const [cold, unchanged] = sideBySide(build(false), build(true))
  printTable(
    ["all Emacs's manuals, three formats", 'time', 'share of cold', 'peak'],
    [
      ['cold', seconds(cold.seconds), '1', megabytes(cold.megabytes)],
      [
        'unchanged',
        seconds(unchanged.seconds),
        `1/${(cold.seconds / unchanged.seconds).toFixed(1)}`,
        megabytes(unchanged.megabytes),
      ],
    ],
  )
}

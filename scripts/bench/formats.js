// The further formats, beside Info.
import { LISPREF, measure, megabytes, OUT, printTable, seconds, sideBySide, TEXI } from './measure.js'

const FORMATS = ['info', 'markdown', 'epub', 'pdf', 'docbook', 'xml']

const build = (format) => () =>
  measure([...TEXI, 'build', '--no-cache', '-f', format, '-o', OUT, '-I', '../emacs', 'elisp.texi'], LISPREF)

export default function formats() {
  const results = sideBySide(...FORMATS.map(build))
  const rows = results.map((result, position) => [
    `\`${FORMATS[position]}\``,
    seconds(result.seconds),
    (result.seconds / results[0].seconds).toFixed(1),
    megabytes(result.megabytes),
  ])
  printTable(['Emacs Lisp manual, `texi build -f`', 'time', 'ratio', 'peak'], rows)
}

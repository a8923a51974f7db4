// The further formats, beside Info.
import { build } from './elisp.js'
import { megabytes, printTable, seconds, sideBySide } from './measure.js'

const FORMATS = ['info', 'markdown', 'epub', 'pdf', 'docbook', 'xml']

export default function formats() {
  const results = sideBySide(...FORMATS.map((format) => build('-f', format)))
  const rows = results.map((result, position) => [
    `\`${FORMATS[position]}\``,
    seconds(result.seconds),
    (result.seconds / results[0].seconds).toFixed(1),
    megabytes(result.megabytes),
  ])
  printTable(['Emacs Lisp manual, `texi build -f`', 'time', 'ratio', 'peak'], rows)
}

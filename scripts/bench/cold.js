// Whole conversions of the Emacs Lisp manual, beside those of the installed GNU makeinfo.
import { LISPREF, measure, megabytes, OUT, printTable, seconds, sideBySide, TEXI } from './measure.js'

const convert =
  (...command) =>
  () =>
    measure([...command, '-I', '../emacs', '-o', OUT, 'elisp.texi'], LISPREF)

export default function cold() {
  const row = (name, ours, theirs) => [
    name,
    seconds(ours.seconds),
    seconds(theirs.seconds),
    (theirs.seconds / ours.seconds).toFixed(1),
    megabytes(ours.megabytes),
    megabytes(theirs.megabytes),
  ]
  const pair = (flag) => [convert(...TEXI, 'makeinfo', flag), convert('makeinfo', flag)]
  const [html, gnuHtml, site] = sideBySide(...pair('--html'), convert(...TEXI, 'build', '--no-cache', '-f', 'html'))
  printTable(
    ['Emacs Lisp manual', 'texi', 'makeinfo', 'times as fast', 'texi peak', 'makeinfo peak'],
    [
      row('Info', ...sideBySide(...pair('--no-split'))),
      row('plain text', ...sideBySide(...pair('--plaintext'))),
      row('HTML, classic', html, gnuHtml),
      row('HTML, modern site', site, gnuHtml),
    ],
  )
}

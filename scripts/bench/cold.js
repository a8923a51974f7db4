// Whole conversions of the Emacs Lisp manual, beside those of the installed GNU makeinfo.
import { join } from 'node:path'
import { build, convert } from './elisp.js'
import { comparison, OUT, printComparisons, sideBySide, TEXI } from './measure.js'

const makeinfo = (flag, name) =>
  [[...TEXI, 'makeinfo'], ['makeinfo']].map((program) => convert(...program, flag, '-o', join(OUT, name)))

export default function cold() {
  const [info, gnuInfo, text, gnuText, html, gnuHtml, three, site] = sideBySide(
    ...makeinfo('--no-split', 'elisp.info'),
    ...makeinfo('--plaintext', 'elisp.txt'),
    ...makeinfo('--html', 'elisp'),
    build('--theme', 'classic'),
    build('-f', 'html'),
  )
  const gnu = [gnuInfo, gnuText, gnuHtml]
  const gnuThree = {
    seconds: gnu.reduce((sum, { seconds }) => sum + seconds, 0),
    megabytes: Math.max(...gnu.map(({ megabytes }) => megabytes)),
  }
  printComparisons('Emacs Lisp manual', [
    comparison('Info', info, gnuInfo),
    comparison('plain text', text, gnuText),
    comparison('HTML, classic', html, gnuHtml),
    comparison('those three in one build', three, gnuThree),
    comparison('HTML, modern site', site, gnuHtml),
  ])
}

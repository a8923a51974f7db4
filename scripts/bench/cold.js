// Whole conversions of the Emacs Lisp manual beside those of GNU Texinfo, under each Node that NODES lists.
import { execFileSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { convert } from './elisp.js'
import { MAKEINFO, megabytes, OUT, printTable, seconds, sideBySide, TEXI } from './measure.js'

const NODES = process.env.NODES?.split(delimiter) ?? [process.execPath]

const FLAGS = {
  info: ['--no-split', '-o', join(OUT, 'elisp.info')],
  text: ['--plaintext', '-o', join(OUT, 'elisp.txt')],
  html: ['--html', '-o', join(OUT, 'elisp')],
}
const build = (format) => ['build', '--no-cache', '-o', OUT, '-f', format]

/** Each row's name, the arguments of texi, and the conversion of GNU's that it is compared with. */
const ROWS = [
  ['Info', ['makeinfo', ...FLAGS.info], 'info'],
  ['plain text', ['makeinfo', ...FLAGS.text], 'text'],
  ['`classic` HTML', ['makeinfo', ...FLAGS.html], 'html'],
  ["the `modern` site, against GNU's HTML", build('html'), 'html'],
  ["Markdown, against GNU's HTML", build('markdown'), 'html'],
]

export default function cold() {
  const formats = Object.keys(FLAGS)
  const results = sideBySide(
    ...formats.map((format) => convert(MAKEINFO, ...FLAGS[format])),
    ...ROWS.flatMap(([, args]) => NODES.map((node) => convert(node, TEXI[1], ...args))),
  )
  const gnu = results.splice(0, formats.length)
  const rows = ROWS.map(([name, , format]) => ({
    name,
    theirs: gnu[formats.indexOf(format)],
    ours: results.splice(0, NODES.length),
  }))
  const versions = NODES.map((node) => `Node ${execFileSync(node, ['-p', 'process.versions.node']).toString().trim()}`)
  const print = (title, alone, beside) =>
    printTable(
      [title, 'GNU Texinfo', ...versions],
      rows.map(({ name, theirs, ours }) => [name, alone(theirs), ...ours.map((each) => beside(each, theirs))]),
    )
  const time = (result) => seconds(result.seconds)
  const peak = (result) => megabytes(result.megabytes)
  print('times as fast', time, (ours, theirs) => `**${(theirs.seconds / ours.seconds).toFixed(2)}** (${time(ours)})`)
  print('peak memory', peak, peak)
}

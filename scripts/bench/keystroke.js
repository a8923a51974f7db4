// From a keystroke in the Emacs Lisp manual to having the messages about it from `texi lsp`.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { startServer } from '../../test/lsp/client.js'
import { EMACS_DOCS, LISPREF, measure, median, OUT, printTable, seconds, sideBySide, TEXI } from './measure.js'

const INCLUDE = ['-I', join(EMACS_DOCS, 'emacs')]
const FILE = 'lispref/lists.texi'
const KEYSTROKES = 41
/** A brisk typist's, in milliseconds. */
const INTERVAL = 150

/** Types the name of an unknown command letter by letter, so that each keystroke has a message of its own. */
async function timeKeystrokes() {
  const server = await startServer(EMACS_DOCS, INCLUDE)
  try {
    const text = readFileSync(join(EMACS_DOCS, FILE), 'utf8')
    const line = text.split('\n').findIndex((each) => each.startsWith('@section')) + 1
    const insert = (character, typed) => server.edit(FILE, { line, character }, typed)
    await server.open(FILE, text)
    await insert(0, '@z\n')
    await sleep(2000)
    const times = []
    for (let name = '@zz'; times.length < KEYSTROKES; name += 'z') {
      const started = performance.now()
      const messages = await insert(name.length - 1, 'z')
      times.push((performance.now() - started) / 1000)
      if (!messages.some(({ message }) => message.includes(name))) throw new Error(`no message about ${name}`)
      await sleep(INTERVAL)
    }
    return times
  } finally {
    await server.stop()
  }
}

export default async function keystroke() {
  const build =
    (...formats) =>
    () =>
      measure([...TEXI, 'build', '--no-cache', ...formats, '-o', OUT, ...INCLUDE, 'elisp.texi'], LISPREF)
  const [all, html] = sideBySide(build(), build('-f', 'html'))
  const typed = median(await timeKeystrokes())
  const row = (name, cold) => [name, seconds(cold.seconds), seconds(typed), `1/${(cold.seconds / typed).toFixed(1)}`]
  printTable(
    ['Emacs Lisp manual', 'cold build', 'keystroke to messages', 'share of cold'],
    [row('HTML, Info and text', all), row('HTML alone', html)],
  )
}

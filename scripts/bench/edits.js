// From saving a file of the Emacs Lisp manual to having its new page from `texi serve`.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  EMACS_DOCS,
  LISPREF,
  measure,
  median,
  megabytes,
  OUT,
  printTable,
  SCRATCH,
  seconds,
  sideBySide,
  TEXI,
} from './measure.js'

const ARGUMENTS = ['-I', join(EMACS_DOCS, 'emacs'), 'elisp.texi']
const MEMORY_EDITS = 500

async function startServer(folder) {
  const server = spawn(TEXI[0], [TEXI[1], 'serve', '--port', '0', ...ARGUMENTS], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const [line] = await once(createInterface(server.stdout), 'line')
  const url = /http\S+/.exec(line)[0]
  const [events] = await once(get(`${url}__texi/events`), 'response')
  const messages = createInterface(events.on('error', () => {})).on('error', () => {})

  /** Does what an open page does: waits to be told of a change, then fetches itself. */
  async function timeSave(file, text, page, expected) {
    const started = performance.now()
    writeFileSync(join(folder, file), text)
    do await once(messages, 'line', { signal: AbortSignal.timeout(30_000) })
    while (!(await (await fetch(`${url}elisp/${page}`)).text()).includes(expected))
    return (performance.now() - started) / 1000
  }
  const residentMegabytes = () =>
    Number(execFileSync('ps', ['-o', 'rss=', '-p', server.pid], { encoding: 'utf8' })) / 1024
  await (await fetch(`${url}elisp/index.html`)).text()
  return { timeSave, residentMegabytes, stop: () => server.kill() }
}

/** The nodes of a file whose names need no escaping, each with the offset just after its heading. */
function nodesIn(text) {
  return [...text.matchAll(/^@node ([A-Za-z ]+)\n@\w*section .*\n/gm)].map((match) => ({
    page: `${match[1].replaceAll(' ', '-')}.html`,
    end: match.index + match[0].length,
  }))
}

export default async function edits() {
  const folder = join(SCRATCH, 'lispref')
  cpSync(LISPREF, folder, { recursive: true })
  execFileSync('chmod', ['-R', 'u+w', folder])
  const [cold] = sideBySide(() =>
    measure([...TEXI, 'build', '--no-cache', '-f', 'html', '-o', OUT, ...ARGUMENTS], folder),
  )
  const server = await startServer(folder)
  const insert = (file, position, make) => {
    const text = readFileSync(join(folder, file), 'utf8')
    const nodes = nodesIn(text)
    const { page, end } = nodes[position % nodes.length]
    const { addition, expected, shownOn = page } = make(position)
    return server.timeSave(file, text.slice(0, end) + addition + text.slice(end), shownOn, expected)
  }
  const paragraph = (number) => ({ addition: `Edit number ${number}.\n`, expected: `Edit number ${number}.` })
  const section = (number) => ({
    addition: `@node Added ${number}\n@section Added ${number}\nFresh text.\n`,
    expected: 'Fresh text.',
    shownOn: `Added-${number}.html`,
  })
  async function series(count, pause, save) {
    const times = []
    for (let number = 0; number < count; number++) {
      await sleep(pause)
      times.push(await save(number))
    }
    return median(times)
  }

  try {
    // The pause lets the server finish what it does when idle, as it would between a person's saves.
    const edited = await series(21, 700, (number) => insert('lists.texi', number, paragraph))
    const memory = [server.residentMegabytes()]
    for (let done = 0; done < MEMORY_EDITS; done += 100) {
      await series(100, 0, (number) => insert('display.texi', done + number, paragraph))
      memory.push(server.residentMegabytes())
    }
    const added = await series(11, 700, (number) => insert('hash.texi', number, section))
    const row = (name, time) => [name, seconds(time), `1/${(cold.seconds / time).toFixed(1)}`]
    printTable(
      ['Emacs Lisp manual', 'time', 'share of cold'],
      [
        ['cold HTML build', seconds(cold.seconds), '1'],
        row('save to page: a paragraph', edited),
        row('save to page: a new section', added),
      ],
    )
    printTable(
      ['further edits', ...memory.map((_, position) => String(100 * position))],
      [["the server's resident memory", ...memory.map(megabytes)]],
    )
  } finally {
    server.stop()
  }
}

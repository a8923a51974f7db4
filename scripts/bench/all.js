// All Emacs's manuals in three formats, beside GNU makeinfo run on every core.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { dirname, join, relative, resolve } from 'node:path'
import {
  comparison,
  EMACS_DOCS,
  MAKEINFO,
  measure,
  OUT,
  printComparisons,
  SCRATCH,
  sideBySide,
  TEXI,
} from './measure.js'

const build =
  (...flags) =>
  () =>
    measure([...TEXI, 'build', '--no-cache', '-I', 'emacs', '-o', OUT, ...flags], EMACS_DOCS)

/** The manuals that texi has just built, by its own notes. The longest come first, which keeps all cores busy. */
function builtManuals() {
  const manuals = readdirSync(join(OUT, '.texi/info')).map((entry) => {
    const { source, files } = JSON.parse(readFileSync(join(OUT, '.texi/info', entry), 'utf8').split('\n')[1])
    const size = statSync(join(OUT, files[0][0])).size
    return { name: entry.replace(/\.entry$/, ''), path: relative(EMACS_DOCS, resolve(OUT, source)), size }
  })
  return manuals.sort((one, other) => other.size - one.size)
}

export default function all() {
  build('-f', 'info')()
  const manuals = builtManuals()
  const runs = manuals.flatMap(({ name, path }) =>
    ['html', 'no-split', 'plaintext'].map(
      (flag) => `--force --${flag} -I ${dirname(path)} -I emacs -o ${OUT}/${name}.${flag} ${path}\n`,
    ),
  )
  const list = join(SCRATCH, 'runs')
  writeFileSync(list, runs.join(''))
  const makeinfo = () => measure(['xargs', '-a', list, '-L1', `-P${availableParallelism()}`, MAKEINFO], EMACS_DOCS)
  const [classic, oneThread, modern, gnu] = sideBySide(
    build('--theme', 'classic'),
    build('--theme', 'classic', '--jobs', '1'),
    build(),
    makeinfo,
  )
  printComparisons(`Emacs's ${manuals.length} manuals, three formats`, [
    comparison('classic', classic, gnu),
    comparison('classic, on one thread', oneThread, gnu),
    comparison('modern site', modern, gnu),
  ])
}

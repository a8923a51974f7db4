// Usage: npm run bench [-- PART...]. docs/performance.md tells the method.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { cpus } from 'node:os'
import { EMACS_DOCS, MAKEINFO, RUNS } from './measure.js'

const PARTS = ['cold', 'all', 'start', 'formats', 'edits', 'keystroke', 'cache', 'scaling', 'sites', 'tools']
const chosen = process.argv.length > 2 ? process.argv.slice(2) : PARTS
const makeinfo = spawnSync(MAKEINFO, ['--version'], { encoding: 'utf8' }).stdout?.split('\n')[0]

const problems = [
  chosen.some((part) => !PARTS.includes(part)) && `The parts are ${PARTS.join(', ')}.`,
  !existsSync(EMACS_DOCS) && `Emacs's manuals are not at ${EMACS_DOCS}.`,
  !(makeinfo && existsSync('/usr/bin/time')) &&
    'Install GNU time, and GNU Texinfo as makeinfo or as what MAKEINFO names.',
].filter(Boolean)
if (problems.length > 0) {
  console.error(problems.join('\n'))
  process.exit(2)
}

// With this set, Node reads certificates at every start, which has nothing to do with texi.
delete process.env.NODE_EXTRA_CA_CERTS
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${makeinfo}; medians of ${RUNS} runs\n`)
for (const part of chosen) await (await import(`./${part}.js`)).default()

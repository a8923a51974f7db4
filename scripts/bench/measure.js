// Times whole commands, and prints tables.
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

export const TEXI = [process.execPath, fromRoot('dist/cli.js')]
export const MAKEINFO = process.env.MAKEINFO ?? 'makeinfo'
export const EMACS_DOCS = fromRoot('../shared/corpus/sources/emacs/doc')
export const LISPREF = join(EMACS_DOCS, 'lispref')
export const RUNS = Number(process.env.RUNS ?? 5)
export const SCRATCH = mkdtempSync(join(tmpdir(), 'texi-bench-'))
export const OUT = join(SCRATCH, 'out')
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }))

export const times = (count, make) => Array.from({ length: count }, (_, number) => make(number)).join('')

export const median = (values) => values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)]

/** Runs a command once, and returns its wall time and peak memory. OUT starts empty unless `keep` is set. */
export function measure(command, cwd, { keep = false } = {}) {
  if (!keep) rmSync(OUT, { recursive: true, force: true })
  mkdirSync(OUT, { recursive: true })
  const report = join(SCRATCH, 'time')
  const clock = join(SCRATCH, 'clock')
  // The shell takes the time, since starting a child costs Node as much as a small conversion does.
  const script = 'clock=$1; shift; from=$EPOCHREALTIME; "$@" || exit; echo "$from $EPOCHREALTIME" > "$clock"'
  const timed = ['-c', script, 'bash', clock, '/usr/bin/time', '-f', '%M', '-o', report, ...command]
  const { status, stderr, error } = spawnSync('bash', timed, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 })
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error ?? stderr.slice(0, 2000)}`)
  const [from, to] = readFileSync(clock, 'utf8').replaceAll(',', '.').split(' ').map(Number)
  return { seconds: to - from, megabytes: Number(readFileSync(report, 'utf8')) / 1024 }
}

/** Takes the measurements in turn, round after round, so that a change in the machine's load hits them alike. */
export function inRounds(count, measurements) {
  const rounds = Array.from({ length: count }, () => measurements.map((take) => take()))
  return measurements.map((_, position) => ({
    seconds: median(rounds.map((round) => round[position].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[position].megabytes)),
  }))
}

export const sideBySide = (...measurements) => inRounds(RUNS, measurements)

export const seconds = (value) => (value < 0.5 ? `${Math.round(value * 1000)} ms` : `${value.toFixed(2)} s`)
export const megabytes = (value) => `${Math.round(value)} MB`

export function printTable(header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)))
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`
  console.log(`${[line(header), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n')}\n`)
}

/** A row for two measurements, of which the second had ten times the input. */
export function growth(name, small, large) {
  const cells = (key, format) => [`${format(small[key])} → ${format(large[key])}`, (large[key] / small[key]).toFixed(1)]
  return [name, ...cells('seconds', seconds), ...cells('megabytes', megabytes)]
}

export const comparison = (name, ours, theirs) => [
  name,
  seconds(ours.seconds),
  seconds(theirs.seconds),
  (theirs.seconds / ours.seconds).toFixed(1),
  megabytes(ours.megabytes),
  megabytes(theirs.megabytes),
]

export const printComparisons = (title, rows) =>
  printTable([title, 'texi', 'makeinfo', 'times as fast', 'texi peak', 'makeinfo peak'], rows)

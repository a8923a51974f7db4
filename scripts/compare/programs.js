// Runs GNU Texinfo and texi on the same input, and says whether their output matches.
import { spawn } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { ROOT } from '../import-source.js'

const JUDGE = join(ROOT, '../shared/tools/lib/compare.cjs')
if (!existsSync(JUDGE)) throw new Error(`${JUDGE} is missing; it defines what "the same" means for each format`)
const { compare } = createRequire(import.meta.url)(JUDGE)

export const REFERENCE = [process.env.MAKEINFO ?? 'makeinfo']
const TEXI = [process.execPath, join(ROOT, 'dist/makeinfo.js')]

/** For each format: its flags, and what it makes of the manual NAME. */
export const FORMATS = {
  info: { flags: ['--no-split'], suffix: '.info' },
  text: { flags: ['--plaintext'], suffix: '.txt' },
  html: { flags: ['--html', '-c', 'HTMLXREF_MODE=none'], suffix: '_html' },
}
const { NODE_EXTRA_CA_CERTS: _slowsEveryStart, ...inherited } = process.env
const ENVIRONMENT = { ...inherited, LC_ALL: 'C.UTF-8', TZ: 'UTC', SOURCE_DATE_EPOCH: '1767225600' }

export function run([program, ...first], args, cwd) {
  const child = spawn(program, [...first, ...args], {
    cwd,
    env: ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 120_000,
  })
  const streams = { stdout: '', stderr: '' }
  child.stdout.setEncoding('latin1').on('data', (text) => (streams.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (streams.stderr += text))
  return new Promise((resolve, reject) => {
    child.on('error', reject)
    child.on('close', (status) => resolve({ status, ...streams }))
  })
}

async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'texi-compare-'))
  try {
    return await work(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** A file, or all those of a folder, with one character a byte. */
function filesAt(path) {
  if (!existsSync(path)) return {}
  if (statSync(path).isFile()) return { output: readFileSync(path, 'latin1') }
  return Object.fromEntries(readdirSync(path).map((name) => [name, readFileSync(join(path, name), 'latin1')]))
}

const DIVIDER = 'EndOfOneManual\n'

/** Converts many sources in one run, since the reference takes longer to start than to convert a small one. */
function convertSources(command, sources, format, args) {
  const { flags, suffix } = FORMATS[format]
  return inScratchFolder(async (folder) => {
    const names = sources.map((_, position) => `m${position}.texi`)
    for (const [position, name] of names.entries()) writeFileSync(join(folder, name), sources[position])
    // The image that generated manuals show.
    writeFileSync(join(folder, 'picture.png'), '')
    // Plain text all goes to standard output, so a manual of one word comes after each.
    writeFileSync(join(folder, 'divider.texi'), DIVIDER)
    const inputs = format === 'text' ? names.flatMap((name) => [name, 'divider.texi']) : names
    const { stdout, stderr } = await run(command, [...args, ...flags, '--force', '-e', '1000000', ...inputs], folder)
    const texts = stdout.split(DIVIDER)
    const messages = stderr.split('\n')
    return names.map((name, position) => {
      const own = messages.filter((line) => line.startsWith(`${name}:`))
      const files =
        format === 'text' ? { output: texts[position] ?? '' } : filesAt(join(folder, name.replace('.texi', suffix)))
      const hasFailed = own.some((line) => !/: (warning|note): /.test(line))
      return { status: Number(hasFailed), stderr: own.join('\n'), files }
    })
  })
}

function verdict(format, expected, actual) {
  const isValid = expected.status === 0
  return { isValid, difference: isValid ? compare(format, expected, actual) : undefined, expected, actual }
}

const BATCH = 300

/** For each source: whether the reference accepts it, and the first difference if there is one. */
export async function compareSources(sources, format, args = []) {
  const verdicts = []
  for (let start = 0; start < sources.length; start += BATCH) {
    const batch = sources.slice(start, start + BATCH)
    const [expected, actual] = await Promise.all(
      [REFERENCE, TEXI].map((command) => convertSources(command, batch, format, args)),
    )
    verdicts.push(...expected.map((each, position) => verdict(format, each, actual[position])))
  }
  return verdicts
}

/** Like `compareSources`, but calls that are made at about the same time share their runs. */
export function sharedComparison(format, args) {
  let waiting = []
  let isRunning = false
  async function drain() {
    while (waiting.length > 0) {
      const calls = waiting
      waiting = []
      const verdicts = await compareSources(
        calls.flatMap(({ sources }) => sources),
        format,
        args,
      )
      for (const { sources, resolve } of calls) resolve(verdicts.splice(0, sources.length))
      await setImmediate()
    }
    isRunning = false
  }
  return (sources) =>
    new Promise((resolve, reject) => {
      if (sources.length === 0) return resolve([])
      waiting.push({ sources, resolve })
      if (!isRunning) setImmediate().then(drain).catch(reject)
      isRunning = true
    })
}

/** The same for a manual on disk, which is converted in its own folder. */
export async function compareManual(path, format, args) {
  const convert = (command) =>
    inScratchFolder(async (folder) => {
      const output = join(folder, `out${FORMATS[format].suffix}`)
      const all = [...args, ...FORMATS[format].flags, '-o', output, basename(path)]
      const { status, stderr } = await run(command, all, dirname(path))
      return { status, stderr, files: filesAt(output) }
    })
  return verdict(format, ...(await Promise.all([REFERENCE, TEXI].map(convert))))
}

/** A manual as one text, with its includes, conditionals and macros expanded for a format. */
export function expandManual(path, format, args) {
  return inScratchFolder(async (folder) => {
    const expanded = join(folder, 'expanded.texi')
    const all = [
      ...args,
      ...FORMATS[format].flags,
      '--force',
      '-E',
      expanded,
      '-o',
      join(folder, 'out'),
      basename(path),
    ]
    await run(TEXI, all, dirname(path))
    return readFileSync(expanded)
  })
}

/** Writes both outputs under `folder`, for `diff -r`. */
export function keepOutputs(folder, name, verdict) {
  for (const side of ['expected', 'actual']) {
    const { files, stderr } = verdict[side]
    mkdirSync(join(folder, side, name), { recursive: true })
    writeFileSync(join(folder, side, name, 'stderr'), stderr)
    for (const [file, bytes] of Object.entries(files)) writeFileSync(join(folder, side, name, file), bytes, 'latin1')
  }
}

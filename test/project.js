// Makes small projects on disk, and runs the real command in them.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished, vi } from 'vitest'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))
export const CLI = join(ROOT, 'dist/cli.js')
const ENV = { ...process.env, NO_COLOR: '1', GITHUB_ACTIONS: '', SOURCE_DATE_EPOCH: '1600000000' }

/** A manual with a Top node, and then `rest`. */
export const manual = (name, rest = '') =>
  `\\input texinfo\n@setfilename ${name}.info\n@settitle ${name} manual\n@node Top\n@top ${name}\n\n${rest}\n@bye\n`

export const chapter = (name, text = '') => `@node ${name}\n@chapter ${name}\n\n${text}\n\n`

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 })

/** Whether to skip a test that needs something. In CI nothing is skipped, so there the test fails instead. */
export const lacking = (found) => !found && !process.env.CI

export function onPath(program) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync)
}

/** The files under a folder with their contents, leaving out the cache. */
export function snapshot(folder) {
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : []
  const kept = files.filter((file) => !file.startsWith('.texi') && statSync(join(folder, file)).isFile())
  return Object.fromEntries(
    kept.map((file) => [file.replaceAll('\\', '/'), readFileSync(join(folder, file), 'latin1')]),
  )
}

/** A temporary folder with these files, which goes when the test ends. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'texi-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const path = (file) => join(folder, file)
  const self = {
    folder,
    path,
    read: (file) => readFileSync(path(file), 'utf8'),
    has: (file) => existsSync(path(file)),
    list: (file) => Object.keys(snapshot(path(file))),
    remove: (file) => rmSync(path(file), { recursive: true }),
    write(file, contents) {
      mkdirSync(dirname(path(file)), { recursive: true })
      writeFileSync(path(file), contents)
    },
    /** Runs texi to its end. */
    texi: (args, { env, cwd = '.' } = {}) =>
      spawnSync(process.execPath, [CLI, ...args], { cwd: path(cwd), env: { ...ENV, ...env }, encoding: 'utf8' }),
    /** Starts texi, and waits until it prints something that matches `ready`. */
    async start(args, ready, env = {}) {
      const child = spawn(process.execPath, [CLI, ...args], { cwd: folder, env: { ...ENV, ...env } })
      const exited = new Promise((resolve) => child.on('close', resolve))
      const running = { stdout: '', stderr: '', stop: () => (child.kill() ? exited : undefined) }
      for (const stream of ['stdout', 'stderr']) {
        child[stream].on('data', (chunk) => {
          running[stream] += chunk
        })
      }
      onTestFinished(running.stop)
      await eventually(() => {
        if (!ready.test(running.stdout)) throw new Error(`texi did not start: ${running.stderr}`)
      })
      return running
    },
  }
  for (const [file, contents] of Object.entries(files)) self.write(file, contents)
  return self
}

/** Makes a project a git repository that tracks all its files, whatever `.gitignore` says. */
export function trackAll({ folder }) {
  for (const args of ['init -q', 'add -f .']) execFileSync('git', args.split(' '), { cwd: folder })
}

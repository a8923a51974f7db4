import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { UsageError } from '../errors.ts'

/** Loading it takes some milliseconds, and most runs never ask git. */
const childProcess = (): typeof import('node:child_process') => process.getBuiltinModule('node:child_process')

/** The root of the git work tree that holds a folder. */
export function workTreeOf(folder: string): string | undefined {
  for (let current = resolve(folder); ; current = dirname(current)) {
    if (existsSync(join(current, '.git'))) return current
    if (dirname(current) === current) return undefined
  }
}

/** A repository that came with a stranger's sources must not make git run its programs. */
const CAUTION = ['core.fsmonitor=false', 'log.showSignature=false', 'safe.bareRepository=explicit'].flatMap(
  (setting) => ['-c', setting],
)

/** What a git command prints, if git is there and it succeeds. */
export function git(folder: string, ...args: string[]): string | undefined {
  try {
    return (
      childProcess()
        .execFileSync('git', [...CAUTION, ...args], {
          cwd: folder,
          encoding: 'utf8',
          maxBuffer: Number.POSITIVE_INFINITY,
          stdio: ['ignore', 'pipe', 'ignore'],
        })
        .trim() || undefined
    )
  } catch {
    return undefined
  }
}

/** What a git command prints, byte for byte. It throws if git fails. */
export function gitBytes(folder: string, args: readonly string[], input = ''): Buffer {
  const options = { cwd: folder, input, maxBuffer: Number.POSITIVE_INFINITY }
  const { status, stdout, stderr, error } = childProcess().spawnSync('git', [...CAUTION, ...args], options)
  if (status !== 0) throw new UsageError(`git ${args[0]} failed: ${error?.message ?? stderr.toString().trim()}`)
  return stdout
}

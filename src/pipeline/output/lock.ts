/** Lets one build at a time into an output folder. */
import { existsSync } from 'node:fs'
import { hostname } from 'node:os'
import type { BuildListener } from '../builder.ts'
import { hasCode, WriteError } from '../errors.ts'
import { digest } from '../files/digest.ts'
import type { Project } from '../project/project.ts'
import { Guard, OWN_FOLDER } from './guard.ts'

/** In milliseconds. A lock that nobody has renewed for this long is of a build that died on another machine. */
const LIFETIME = 120_000
const PAUSE = 40

/** The folder, the machine, the process, and a number that tells its builds apart. */
const LOCK_NAME = /^([\w-]{22})\.([\w-]{22})\.(\d+)\.\d+\.lock$/
const NOTHING = new Uint8Array()

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return hasCode(error, 'EPERM')
  }
}

/** Each build writes a lock file of its own, and holds the lock if it then finds no other. */
class Lock {
  private readonly machine = digest([hostname()])
  private readonly number = Math.floor(Math.random() * 1e9)
  private name: string | undefined
  private renewed = Date.now()

  constructor(private readonly guard: Guard) {}

  /** Returns false if another build has the folder. */
  take(): boolean {
    const { guard } = this
    guard.refresh()
    guard.makeFolder(OWN_FOLDER)
    const folder = digest([guard.identity])
    this.name = `${folder}.${this.machine}.${process.pid}.${this.number}.lock`
    guard.write(`${OWN_FOLDER}/${this.name}`, NOTHING)
    // A build that failed may just have removed the empty folder.
    const isSameFolder = digest([guard.identity]) === folder
    const others = guard.list(OWN_FOLDER).filter((name) => name !== this.name && LOCK_NAME.test(name))
    const dead = others.filter((name) => !this.isHeld(name, folder))
    for (const name of dead) guard.remove(`${OWN_FOLDER}/${name}`)
    if (isSameFolder && dead.length === others.length) return true
    this.release()
    return false
  }

  renew(): void {
    if (!this.name || Date.now() - this.renewed < LIFETIME / 20) return
    this.guard.write(`${OWN_FOLDER}/${this.name}`, NOTHING)
    this.renewed = Date.now()
  }

  release(): void {
    if (this.name) this.guard.remove(`${OWN_FOLDER}/${this.name}`)
    this.name = undefined
  }

  private isHeld(name: string, ownFolder: string): boolean {
    const [, folder, machine, pid] = LOCK_NAME.exec(name) ?? []
    const stats = this.guard.look(`${OWN_FOLDER}/${name}`)
    if (!stats || folder !== ownFolder || Math.abs(Date.now() - Number(stats.mtimeMs)) > LIFETIME) return false
    return machine !== this.machine || isRunning(Number(pid))
  }
}

/** Where no lock can be written, no output can be either, and the build says so if it has any. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action()
  } catch (error) {
    if (error instanceof WriteError) return undefined
    throw error
  }
}

const MOST_FAILURES = 3

/** Runs a build once no other writes to its output folder. */
export async function withLock<Result>(
  { out, safe }: Project,
  listener: BuildListener,
  build: (listener: BuildListener) => Result | Promise<Result>,
): Promise<Result> {
  const isNew = !existsSync(out)
  const guard = new Guard(out, safe)
  const lock = new Lock(guard)
  for (let failures = 0, waits = 0; failures < MOST_FAILURES; ) {
    const isTaken = attempt(() => lock.take())
    if (isTaken) break
    if (isTaken === undefined) failures++
    else {
      if (++waits === 2) listener.waiting?.()
      // Two builds that saw each other must not try again at the same moment.
      await new Promise((resolve) => setTimeout(resolve, PAUSE * (1 + Math.random())))
    }
  }
  const finished: BuildListener['finished'] = (result) => {
    attempt(() => lock.renew())
    listener.finished?.(result)
  }
  try {
    return await build({ ...listener, finished })
  } finally {
    attempt(() => lock.release())
    if (isNew) guard.removeIfEmpty('.')
  }
}

import { existsSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { reasonOf } from '../errors.ts'
import { readIfPossible } from '../files/disk-host.ts'
import { isInside, realPath } from '../files/paths.ts'
import { FileWriter } from '../files/write.ts'
import { type Entry, Ledger } from './ledger.ts'

const UNWRITTEN = -1

export class WriteError extends Error {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(reasonOf(cause))
  }
}

function sizeOf(path: string): number | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.size
  } catch {
    return undefined
  }
}

/** A set of files that are replaced together, such as the HTML of one manual. */
export interface Delivery {
  readonly shelf: string
  readonly name: string
  readonly source: string
  /** From the output folder. */
  readonly paths: readonly string[]
  /** A file whose stamp is as it was last time, and that is still there, is not even rendered. */
  readonly stamps?: ReadonlyMap<string, string> | undefined
  render(path: string): Uint8Array
  /** Called once all is rendered, for what the ledger should keep. */
  describe(): Pick<Entry, 'summary' | 'basis'>
}

export interface Tally {
  written: number
  /** Those of the files written that are HTML pages. */
  pagesWritten: number
  removed: number
}

export const emptyTally = (): Tally => ({ written: 0, pagesWritten: 0, removed: 0 })

/** The folder OUT. It writes only what differs, and removes only what it wrote. */
export class OutputFolder {
  readonly ledger: Ledger
  /** What was last written to each path, which spares reading the file to compare. */
  private readonly latest: Map<string, WeakRef<Uint8Array>> | undefined

  constructor(
    readonly root: string,
    live = false,
  ) {
    this.ledger = new Ledger(root)
    // Even a weak reference holds its target until the build is over.
    this.latest = live ? new Map() : undefined
  }

  /** Whether all the files of an entry are still there. */
  isIntact({ files }: Entry): boolean {
    return files.every(([path, size]) => sizeOf(`${this.root}/${path}`) === size)
  }

  deliver({ shelf, name, source, paths, stamps, render, describe }: Delivery, tally: Tally): void {
    const { ledger } = this
    const writer = new FileWriter()
    const before = ledger.get(shelf, name)
    const wanted = new Set(paths)
    const stale = (before?.files ?? []).filter(([path]) => !wanted.has(path))
    const record = (entry: Entry): void => attempt(this.root, () => ledger.set(shelf, name, entry, writer))
    // If the build is killed now, the next one finds no basis, and knows every file that may have been written.
    record({
      source,
      summary: before?.summary,
      files: [...stale, ...paths.map((path): [string, number] => [path, UNWRITTEN])],
    })
    // Removing comes first: where case is ignored, the old name of a page may be the same file as its new one.
    this.removeFiles(shelf, name, stale, tally)
    const sizes = new Map(before?.files)
    const earlierStamps = new Map(before?.stamps)
    const files = paths.map((path): [string, number] => {
      const size = sizes.get(path)
      const isStamped = stamps?.has(path) && stamps.get(path) === earlierStamps.get(path)
      if (isStamped && size !== undefined && size === sizeOf(join(this.root, path))) return [path, size]
      const bytes = render(path)
      if (this.writeIfDifferent(join(this.root, path), bytes, writer)) {
        tally.written++
        if (path.endsWith('.html')) tally.pagesWritten++
      }
      return [path, bytes.length]
    })
    record({ source, files, stamps: stamps && [...stamps], ...describe() })
  }

  /** Removes the temporary files of a delivery that was killed. No other may be under way. */
  tidy(shelf: string, name: string): void {
    const files = this.ledger.get(shelf, name)?.files
    if (!files?.some(([, size]) => size === UNWRITTEN)) return
    for (const folder of new Set(files.map(([path]) => join(this.root, dirname(path))))) {
      const names = existsSync(folder) ? readdirSync(folder) : []
      for (const name of names) if (FileWriter.isTemporary(name)) rmSync(join(folder, name), { force: true })
    }
  }

  /** Removes all that was delivered under a name. */
  withdraw(shelf: string, name: string, tally: Tally): void {
    this.removeFiles(shelf, name, this.ledger.get(shelf, name)?.files ?? [], tally)
    attempt(this.root, () => this.ledger.delete(shelf, name))
  }

  private writeIfDifferent(path: string, bytes: Uint8Array, writer: FileWriter): boolean {
    const sameSize = !writer.madeFolderOf(path) && sizeOf(path) === bytes.length
    const same = sameSize && (this.latest?.get(path)?.deref() === bytes || readIfPossible(path)?.equals(bytes))
    if (!same) attempt(path, () => writer.write(path, bytes))
    this.latest?.set(path, new WeakRef(bytes))
    return !same
  }

  private removeFiles(shelf: string, name: string, files: Entry['files'], tally: Tally): void {
    if (files.length === 0) return
    // Manuals share the folder of their Info files, and so may share an image.
    const others = shelf === 'info' ? this.ledger.names(shelf).filter((other) => other !== name) : []
    const shared = new Set(others.flatMap((other) => this.ledger.get(shelf, other)?.files.map(([path]) => path) ?? []))
    const root = realPath(this.root)
    for (const [file] of files) {
      const path = join(this.root, file)
      if (shared.has(file) || !existsSync(path) || !isInside(root, realPath(dirname(path)))) continue
      attempt(path, () => rmSync(path))
      this.latest?.delete(path)
      tally.removed++
      for (let folder = dirname(file); folder !== '.' && removeIfEmpty(join(this.root, folder)); )
        folder = dirname(folder)
    }
  }
}

function attempt(path: string, action: () => void): void {
  try {
    action()
  } catch (error) {
    throw new WriteError(path, error)
  }
}

function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder)
    return true
  } catch {
    return false
  }
}

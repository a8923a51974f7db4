import { posix } from 'node:path'
import { FileWriter } from '../files/write.ts'
import { Guard, OWN_FOLDER } from './guard.ts'
import type { InputFiles } from './input-files.ts'
import { type Entry, type FileRecord, Ledger } from './ledger.ts'
import { OutputFiles, type Tally } from './output-files.ts'
import { type Claim, carriedOver, type EntryKey, otherEntries, UNWRITTEN } from './ownership.ts'

/** A set of files that are replaced together, such as the HTML of one manual. */
export interface Delivery extends EntryKey {
  readonly origin: Pick<Entry, 'source' | 'askedBy' | 'declaredName'>
  /** From the output folder. */
  readonly paths: readonly string[]
  /** A file whose stamp is as it was last time, and that is still there, is not even rendered. */
  readonly stamps?: ReadonlyMap<string, string> | undefined
  render(path: string): Uint8Array
  /** Called once all is rendered, for what the ledger should keep. */
  describe(): Pick<Entry, 'summary' | 'basis'>
}

/** The folder OUT, with the ledger of what is in it. */
export class OutputFolder {
  readonly guard: Guard
  readonly ledger: Ledger
  private files: OutputFiles
  private readonly latest: Map<string, WeakRef<Uint8Array>> | undefined

  constructor(
    readonly root: string,
    safe: boolean,
    inputs: InputFiles,
    live: boolean,
  ) {
    this.guard = new Guard(root, safe)
    this.ledger = new Ledger(this.guard)
    // A single build keeps nothing, since even a weak reference would hold the bytes until it ends.
    this.latest = live ? new Map() : undefined
    this.files = new OutputFiles(this.guard, this.ledger, inputs, this.latest)
  }

  /** Call before each further build. Others may have changed the folder since the last. */
  refresh(inputs: InputFiles): void {
    this.guard.refresh()
    if (this.ledger.refresh()) this.latest?.clear()
    this.files = new OutputFiles(this.guard, this.ledger, inputs, this.latest)
  }

  /** Whether all the files of an entry are still there. */
  isIntact({ files }: Entry): boolean {
    return files.every(([path, size]) => this.guard.sizeOf(path) === size)
  }

  deliver({ group, name, origin, paths, stamps, render, describe }: Delivery, tally: Tally): void {
    const { ledger, guard } = this
    guard.refresh()
    for (const path of paths) guard.check(path)
    guard.makeFolder(OWN_FOLDER)
    const before = ledger.get(group, name)
    const isLocal = before !== undefined && ledger.isLocal(before)
    const earlier = new Map(before?.files.map((record) => [record[0], record]))
    const claimOf = (path: string): Claim & EntryKey => ({ group, name, record: earlier.get(path), isLocal })
    const record = (files: readonly FileRecord[], more: Partial<Entry> = { summary: before?.summary }): void =>
      ledger.set(group, name, { ...origin, files, ...more })

    // Removing comes first: where case is ignored, the old name of a page may be the same file as its new one.
    if (before) this.removeFiles({ group, name }, before, new Set(paths), tally)
    // If the build is killed now, the next one finds no basis, and knows every file that may have been written.
    const pending = paths.filter((path) => earlier.has(path) || !guard.look(path))
    record(pending.map((path) => carriedOver(path, UNWRITTEN, claimOf(path))))

    const earlierStamps = new Map(isLocal ? before.stamps : [])
    const isStamped = (path: string): boolean =>
      stamps?.has(path) === true &&
      stamps.get(path) === earlierStamps.get(path) &&
      earlier.get(path)?.[1] === (guard.sizeOf(path) ?? UNWRITTEN)
    const files: FileRecord[] = []
    for (const [position, path] of paths.entries()) {
      try {
        const file = isStamped(path) ? earlier.get(path) : this.files.put(path, render(path), claimOf(path), tally)
        if (file) files.push(file)
      } catch (error) {
        const untouched = new Set(paths.slice(position))
        const left = [...earlier.values()].filter(([each]) => untouched.has(each))
        record([...files, ...left.map(([each, size]) => carriedOver(each, size, claimOf(each)))])
        throw error
      }
    }
    record(files, { stamps: stamps && [...stamps], ...describe() })
  }

  /** Removes the temporary files of a delivery that was killed. No other may be under way. */
  tidy(group: string, name: string): void {
    const { guard, ledger } = this
    const entry = ledger.get(group, name)
    if (!entry?.files.some(([, size]) => size === UNWRITTEN) || !ledger.isLocal(entry)) return
    for (const folder of new Set(entry.files.map(([path]) => posix.dirname(path))))
      for (const file of guard.list(folder)) if (FileWriter.isTemporary(file)) guard.remove(`${folder}/${file}`)
  }

  /** Removes all that was delivered under a name. */
  withdraw(group: string, name: string, tally: Tally): void {
    const entry = this.ledger.get(group, name)
    if (!entry) return
    this.guard.refresh()
    this.removeFiles({ group, name }, entry, new Set(), tally)
    this.ledger.delete(group, name)
  }

  private removeFiles(key: EntryKey, entry: Entry, wanted: ReadonlySet<string>, tally: Tally): void {
    const { ledger } = this
    const stale = entry.files.filter(([path]) => !wanted.has(path))
    const [first] = stale
    if (!first) return
    const others = otherEntries(ledger, key, first[0])
    const shared = new Set(others.flatMap(({ files }) => files.map(([path]) => path)))
    const isLocal = ledger.isLocal(entry)
    for (const record of stale) if (!shared.has(record[0])) this.files.remove(record[0], { record, isLocal }, tally)
  }
}

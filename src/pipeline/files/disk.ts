import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Host } from '../../syntax/host.ts'
import { readIfPossible } from './disk-host.ts'
import { FileIndex } from './file-index.ts'
import { realPath } from './paths.ts'

interface Entry {
  stamp: string | undefined
  real: string | undefined
  read: boolean
  bytes: Buffer | undefined
}

/** Changes when a file does. Undefined if there is no file. */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined
  } catch {
    return undefined
  }
}

export interface Change {
  readonly path: string
  /** The file is gone or empty, as it is for a moment while some editors save. */
  readonly vanished: boolean
}

/** The files that builds have asked for, found or not. They stay as they were read until `refresh`. */
export class Disk implements Host {
  readonly index = new FileIndex()
  private readonly entries = new Map<string, Entry>()
  /** By real path. */
  private readonly unsaved = new Map<string, Uint8Array>()

  constructor(private readonly onRead?: (size: number) => void) {}

  get paths(): Iterable<string> {
    return this.entries.keys()
  }

  /** The paths that were asked for and had a file. */
  get found(): string[] {
    return [...this.entries].flatMap(([path, { stamp }]) => (stamp === undefined ? [] : path))
  }

  exists(path: string): boolean {
    return this.entry(path).stamp !== undefined || this.unsavedAt(path) !== undefined
  }

  /** Puts unsaved text or bytes in place of a file, however its path is spelt. `undefined` takes them away. */
  overlay(path: string, text: string | Uint8Array | undefined): void {
    if (text === undefined) this.unsaved.delete(this.realPath(path))
    else if (typeof text !== 'string') this.unsaved.set(this.realPath(path), text)
    // The byte-order mark overrides any @documentencoding, since the editor has decoded the text already.
    else this.unsaved.set(this.realPath(path), Buffer.from(`\ufeff${text.replace(/^\ufeff/, '')}`))
  }

  /** The absolute path, with symbolic links resolved. */
  realPath(path: string): string {
    const entry = this.entry(path)
    entry.real ??= entry.stamp === undefined ? resolve(path) : realPath(path)
    return entry.real
  }

  read(path: string): Uint8Array | undefined {
    const unsaved = this.unsavedAt(path)
    if (unsaved) return unsaved
    const entry = this.entry(path)
    if (!entry.read && entry.stamp !== undefined) {
      entry.bytes = readIfPossible(path)
      this.onRead?.(entry.bytes?.length ?? 0)
    }
    entry.read = true
    return entry.bytes
  }

  /**
   * Looks at every file again, and returns those that differ. A time stamp can miss a quick second write, so the
   * files in `suspects` (real paths) are read in any case.
   */
  refresh(suspects: ReadonlySet<string> = new Set()): Change[] {
    const changes: Change[] = []
    for (const [path, entry] of this.entries) {
      const stamp = stampOf(path)
      if (stamp === entry.stamp && !suspects.has(this.realPath(path))) continue
      const bytes = entry.read && stamp !== undefined ? readIfPossible(path) : undefined
      const sameBytes = bytes && entry.bytes ? bytes.equals(entry.bytes) : bytes === entry.bytes
      if (!sameBytes || (stamp === undefined) !== (entry.stamp === undefined)) {
        changes.push({ path, vanished: stamp === undefined || bytes?.length === 0 })
        entry.bytes = bytes
      }
      entry.stamp = stamp
      entry.real = undefined
    }
    return changes
  }

  private unsavedAt(path: string): Uint8Array | undefined {
    return this.unsaved.size > 0 ? this.unsaved.get(this.realPath(path)) : undefined
  }

  private entry(path: string): Entry {
    let entry = this.entries.get(path)
    if (!entry) {
      entry = { stamp: stampOf(path), real: undefined, read: false, bytes: undefined }
      this.entries.set(path, entry)
    }
    return entry
  }
}

/** Makes the fixes of `texi check` in memory, round after round, and then writes each file once or prints a patch. */
import { accessSync, constants, readFileSync, statSync } from 'node:fs'
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { byFile, type Checked } from '../../check/fixes.ts'
import type { Fix } from '../../check/lint.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { sourcesOf } from '../../document/sources.ts'
import { reasonOf } from '../../pipeline/errors.ts'
import type { Disk } from '../../pipeline/files/disk.ts'
import { byCodeUnit, realPath, shortPath } from '../../pipeline/files/paths.ts'
import { editBytes, rewrite } from './rewrite.ts'

interface Draft {
  /** The real path. */
  readonly path: string
  readonly before: Buffer
  readonly after: Buffer
  readonly fixes: number
}

/** The same for all the paths of one file, hard links too. */
function identityOf(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false })
  return stats && stats.nlink > 1 ? `${stats.dev} ${stats.ino}` : realPath(path)
}

export class Fixer {
  /** By identity, like `failed`. */
  private readonly drafts = new Map<string, Draft>()
  private readonly failed = new Map<string, Diagnostic>()

  constructor(
    private readonly disk: Disk,
    private readonly isDryRun: boolean,
  ) {}

  get failures(): Diagnostic[] {
    return [...this.failed.values()]
  }

  get counts(): { changes: number; files: number } {
    return { changes: [...this.drafts.values()].reduce((sum, { fixes }) => sum + fixes, 0), files: this.drafts.size }
  }

  /** Puts the fixed text in place of the files, for the next check. Returns whether there was any. */
  round(fixes: readonly Fix[], editions: readonly Checked[]): boolean {
    const changed = new Set<string>()
    for (const file of byFile(fixes)) {
      const { path } = file.source
      const identity = identityOf(path)
      // A file may be reached by two paths; its second turn comes in the next round.
      if (changed.has(identity) || this.failed.has(identity)) continue
      const readers = editions.filter(({ document }) => sourcesOf(document).has(path))
      const encodings = readers.flatMap(({ document }) => document.front.declared.documentencoding ?? [])
      try {
        const draft = this.drafts.get(identity) ?? this.open(path)
        const after = editBytes(draft.after, file, encodings)
        this.drafts.set(identity, { ...draft, after, fixes: draft.fixes + file.count })
        changed.add(identity)
      } catch (error) {
        this.fail(identity, path, error)
      }
    }
    if (changed.size > 0) this.show()
    return changed.size > 0
  }

  /** Goes back to the files as they are on disk. */
  discard(): void {
    this.drafts.clear()
    this.show()
  }

  /** Returns whether every file could be written. One that could not is seen as it is on disk again. */
  write(): boolean {
    const { size } = this.drafts
    for (const [identity, { path, before, after }] of this.drafts) {
      try {
        rewrite(path, before, after)
      } catch (error) {
        this.fail(identity, shortPath(path), error)
        this.drafts.delete(identity)
      }
    }
    if (this.drafts.size < size) this.show()
    return this.drafts.size === size
  }

  /** For `patch -p1` or `git apply`. Latin-1 stands for bytes here, so that each file keeps its own encoding. */
  patch(): Buffer {
    const drafts = [...this.drafts.values()].sort((one, other) => byCodeUnit(one.path, other.path))
    const patches = drafts.map(({ path, before, after }) => {
      const [old, current] = [before.toString('latin1'), after.toString('latin1')]
      const options = { context: 3, headerOptions: FILE_HEADERS_ONLY }
      const name = shortPath(path)
      const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, old, current, undefined, undefined, options)
      // The tab tells patch that a space is part of the name.
      return name.includes(' ') ? patch.replace(/^(--- .*)\n(.*)\n/, '$1\t\n$2\t\n') : patch
    })
    return Buffer.from(patches.join(''), 'latin1')
  }

  private open(spelt: string): Draft {
    const path = realPath(spelt)
    // Renaming would get round a file's own permissions.
    if (!this.isDryRun) accessSync(path, constants.W_OK)
    const before = readFileSync(path)
    return { path, before, after: before, fixes: 0 }
  }

  private show(): void {
    for (const path of this.disk.found) this.disk.overlay(path, this.drafts.get(identityOf(path))?.after)
  }

  private fail(identity: string, file: string, error: unknown): void {
    const message = `cannot fix this file: ${reasonOf(error)}`
    this.failed.set(identity, { severity: 'error', code: 'write-failed', file, message })
  }
}

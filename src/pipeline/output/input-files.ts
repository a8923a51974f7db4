import { type BigIntStats, lstatSync, statSync } from 'node:fs'
import type { Disk } from '../files/disk.ts'
import { isInside, realPath } from '../files/paths.ts'
import type { ManualSet } from '../manual-set.ts'
import type { Project } from '../project/project.ts'
import type { Ledger } from './ledger.ts'

/** Identifies a file, whichever link or letter case its path uses. */
const fileId = ({ dev, ino }: BigIntStats): string => `${dev} ${ino}`

class FileSet {
  private readonly paths = new Set<string>()
  private readonly ids = new Set<string>()

  add(paths: Iterable<string>): this {
    for (const path of paths) {
      if (this.paths.has(path)) continue
      this.paths.add(path)
      try {
        const stats = lstatSync(path, { bigint: true })
        this.ids.add(fileId(stats))
        if (stats.isSymbolicLink()) this.ids.add(fileId(statSync(path, { bigint: true })))
      } catch {
        // What is not there cannot be lost.
      }
    }
    return this
  }

  has(file: BigIntStats): boolean {
    return this.ids.has(fileId(file))
  }
}

/** The files that one build reads. They may lie in the output folder, and must not be taken for output. */
export class InputFiles {
  private readonly current = new FileSet()
  private earlier: FileSet | undefined
  private overlaps: boolean | undefined
  private isComplete = false

  constructor(
    private readonly project: Project,
    private readonly disk: Disk,
    private readonly manualSet: ManualSet,
  ) {}

  /** Finding all inputs means loading every manual, so it is done only for a file that may be an author's. */
  includes(file: BigIntStats, isUnlisted: boolean): boolean {
    if (isUnlisted || this.outHoldsSources()) this.loadAll()
    return this.current.add(this.disk.found).has(file)
  }

  /** Whether any manual read the file when it was last built. */
  included(file: BigIntStats, ledger: Ledger): boolean {
    this.earlier ??= new FileSet().add(
      ledger
        .groups()
        .flatMap((group) => ledger.names(group).flatMap((name) => ledger.get(group, name)?.basis?.inputs ?? []))
        .flatMap(([path, state]) => (state ? path : [])),
    )
    return this.earlier.has(file)
  }

  private outHoldsSources(): boolean {
    const { out, manuals } = this.project
    this.overlaps ??= [...new Set(manuals.flatMap(({ searchPath }) => searchPath))].some((folder) =>
      isInside(realPath(out), realPath(folder)),
    )
    return this.overlaps
  }

  private loadAll(): void {
    if (this.isComplete) return
    this.isComplete = true
    const { manuals, others, backends } = this.project
    for (const { name, formats } of [...manuals, ...others])
      this.manualSet.get(name)?.builder.findInputs(formats.filter((format) => backends.has(format)))
  }
}

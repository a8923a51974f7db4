/** The manuals that an editor works on, with its unsaved text in place of their files. */
import { dirname } from 'node:path'
import { type Checkable, Checker } from '../check/checker.ts'
import type { Document } from '../document/document.ts'
import { sourcesOf } from '../document/sources.ts'
import { NoManualError, reasonOf, UsageError } from '../pipeline/errors.ts'
import { Disk } from '../pipeline/files/disk.ts'
import { isInside, shortPath } from '../pipeline/files/paths.ts'
import { ManualSet } from '../pipeline/manual-set.ts'
import { loadProject, type Project, type Request } from '../pipeline/project/project.ts'
import type { SourceFile } from '../syntax/source-file.ts'

export type Flags = Omit<Request, 'targets'>

/** A file, as part of a manual. */
export interface View {
  readonly manual: Checkable
  readonly document: Document
  readonly source: SourceFile
}

interface LoadedProject {
  readonly project: Project
  readonly manualSet: ManualSet
}

/** The key of the project that has the manuals under the root. Any other key is the path of a file that is in none. */
const ROOT = ''

export class Workspace {
  private readonly disk = new Disk()
  private readonly projects = new Map<string, LoadedProject>()
  /** For each file that was asked about, the path of the manual that had it. */
  private readonly owners = new Map<string, string>()
  private current: Checker | undefined
  private lastComplaint = ''

  constructor(
    private readonly flags: Flags,
    private readonly complain: (message: string) => void,
  ) {}

  get checker(): Checker {
    this.current ??= new Checker(
      [...this.projects.values()].flatMap(({ project, manualSet }) => {
        manualSet.update(project)
        return project.manuals.flatMap(({ name }) => manualSet.get(name)?.builder ?? [])
      }),
    )
    return this.current
  }

  realPath(path: string): string {
    return this.disk.realPath(path)
  }

  /** `undefined` goes back to what is on disk. */
  setText(path: string, text: string | undefined): void {
    this.disk.overlay(path, text)
    this.current = undefined
  }

  /** Takes up what has changed on disk, and returns whether anything has. */
  refresh(): boolean {
    const isChanged = this.disk.refresh().length > 0
    if (isChanged) this.current = undefined
    return isChanged
  }

  /** Reads the configuration and finds the manuals again. An open file that is in none is a manual by itself. */
  async reload(open: readonly string[]): Promise<void> {
    const previous = new Map(this.projects)
    this.refresh()
    this.disk.index.refresh()
    const root = await this.load([], previous.get(ROOT))
    this.projects.clear()
    if (root) this.projects.set(ROOT, root)
    this.current = undefined
    for (const path of open) {
      const loaded = this.view(path) ? undefined : await this.load([shortPath(path)], previous.get(path))
      if (loaded) this.projects.set(path, loaded)
      this.current = undefined
    }
  }

  view(path: string): View | undefined {
    const real = this.realPath(path)
    // Each manual that is tried must be parsed, so the likely ones come first.
    const rank = ({ manual }: Checkable): number => {
      if (manual.path === this.owners.get(real)) return 1
      const top = this.realPath(manual.path)
      return top === real ? 0 : isInside(dirname(top), real) ? 2 : 3
    }
    const ranked = this.checker.manuals.map((manual) => ({ manual, rank: rank(manual) }))
    for (const { manual } of ranked.sort((one, other) => one.rank - other.rank)) {
      for (const format of manual.manual.formats) {
        const { document } = manual.edition(format)
        const source = [...sourcesOf(document).values()].find((each) => this.realPath(each.path) === real)
        if (!source) continue
        this.owners.set(real, manual.manual.path)
        return { manual, document, source }
      }
    }
    return undefined
  }

  private async load(targets: string[], previous: LoadedProject | undefined): Promise<LoadedProject | undefined> {
    try {
      previous?.project.listings.clear()
      const project = await loadProject({ ...this.flags, targets }, this.disk, previous?.project)
      return { project, manualSet: previous?.manualSet ?? new ManualSet(this.disk, 'edit', () => undefined) }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error
      // A root without manuals, or a file that was never saved, is no mistake.
      if (error instanceof NoManualError) return undefined
      if (error.message !== this.lastComplaint) this.complain(reasonOf(error))
      this.lastComplaint = error.message
      return previous
    }
  }
}

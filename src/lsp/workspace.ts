/** The manuals that an editor works on, with its unsaved text in place of their files. */
import { dirname, resolve } from 'node:path'
import { Checker } from '../check/checker.ts'
import type { Document } from '../document/document.ts'
import { sourcesOf } from '../document/sources.ts'
import { NoManualError, reasonOf, UsageError } from '../pipeline/errors.ts'
import { Disk } from '../pipeline/files/disk.ts'
import { isInside, shortPath } from '../pipeline/files/paths.ts'
import type { ManualBuilder } from '../pipeline/manual-builder.ts'
import { loadProject, type Project, type Request } from '../pipeline/project/project.ts'
import { SourceSet } from '../pipeline/source-set.ts'
import type { SourceFile } from '../syntax/source-file.ts'

export type Flags = Omit<Request, 'targets' | 'folder'>

/** A file, as part of a manual. */
export interface View {
  readonly manual: ManualBuilder
  readonly document: Document
  readonly source: SourceFile
}

interface LoadedProject {
  readonly project: Project
  readonly sourceSet: SourceSet
}

export class Workspace {
  /** The folders that the editor has open. Each is a project, with its own configuration. */
  folders: readonly string[] = ['.']
  private readonly disk = new Disk()
  /** By the path of a folder, or of an open file that is in no manual. */
  private projects = new Map<string, LoadedProject>()
  /** For each file that was asked about, the path of the manual that had it. */
  private readonly owners = new Map<string, string>()
  private current: { readonly manuals: readonly ManualBuilder[]; readonly checker: Checker } | undefined
  private lastComplaint = ''

  constructor(
    private readonly flags: Flags,
    private readonly complain: (message: string) => void,
  ) {}

  get manuals(): readonly ManualBuilder[] {
    return this.upToDate().manuals
  }

  get checker(): Checker {
    return this.upToDate().checker
  }

  /** Whether it stands for an open file that is in no manual of the folders. */
  isLoneFile({ manual }: ManualBuilder): boolean {
    return [...this.projects].some(
      ([key, { project }]) => !this.folders.includes(key) && project.manuals.some(({ path }) => path === manual.path),
    )
  }

  read(path: string): Uint8Array | undefined {
    return this.disk.read(path)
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
    const previous = this.projects
    this.refresh()
    this.disk.index.refresh()
    const projects = new Map<string, LoadedProject>()
    for (const folder of this.folders) {
      const loaded = await this.load([], folder, previous.get(folder))
      if (loaded) projects.set(folder, loaded)
    }
    this.projects = projects
    this.current = undefined
    for (const path of open) {
      const folder = this.folders.findLast((each) => isInside(each, path)) ?? '.'
      const loaded = this.view(path) ? undefined : await this.load([shortPath(path)], folder, previous.get(path))
      if (loaded) projects.set(path, loaded)
      this.current = undefined
    }
  }

  view(path: string): View | undefined {
    const real = this.realPath(path)
    // Each manual that is tried must be parsed, so the likely ones come first.
    const rank = ({ manual }: ManualBuilder): number => {
      if (manual.path === this.owners.get(real)) return 1
      const top = this.realPath(manual.path)
      return top === real ? 0 : isInside(dirname(top), real) ? 2 : 3
    }
    const ranked = this.manuals.map((manual) => ({ manual, rank: rank(manual) }))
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

  private upToDate(): NonNullable<Workspace['current']> {
    if (this.current) return this.current
    const builders = [...this.projects.values()].flatMap(({ project, sourceSet }) => sourceSet.update(project).asked)
    // One folder may lie inside another; the later one's settings hold.
    const manuals = [...new Map(builders.map((each) => [this.realPath(each.manual.path), each])).values()]
    this.current = { manuals, checker: new Checker(manuals) }
    return this.current
  }

  private async load(
    targets: string[],
    folder: string,
    previous: LoadedProject | undefined,
  ): Promise<LoadedProject | undefined> {
    try {
      previous?.project.listings.clear()
      const include = this.flags.include?.map((each) => shortPath(resolve(folder, each)))
      const project = await loadProject({ ...this.flags, include, targets, folder }, this.disk, previous?.project)
      return { project, sourceSet: previous?.sourceSet ?? new SourceSet(this.disk, 'edit') }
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

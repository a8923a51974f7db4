import type { Disk } from './files/disk.ts'
import type { ManualBuilder } from './manual-builder.ts'
import { ManualSet } from './manual-set.ts'
import type { Project } from './project/project.ts'

/** The manuals of a project for the tools that write no output, and so can also read two manuals with one name. */
export class SourceSet {
  /** By the path of a manual that shares its name with another, or by the empty string for all the rest. */
  private readonly sets = new Map<string, ManualSet>()

  constructor(
    private readonly disk: Disk,
    private readonly purpose: 'edit' | 'inspect',
  ) {}

  /** Takes up a new state of the project. `others` are the builders of the manuals that were not asked for. */
  update(project: Project): { asked: ManualBuilder[]; others: ManualBuilder[] } {
    const builders = (set: ManualSet, manuals: Project['manuals']): ManualBuilder[] =>
      manuals.flatMap(({ name }) => set.get(name)?.builder ?? [])
    const main = this.updated('', project)
    const clashing = project.clashing
      .filter(({ theme }) => project.themes.has(theme))
      .flatMap((manual) => builders(this.updated(manual.path, { ...project, manuals: [manual], others: [] }), [manual]))
    return { asked: [...builders(main, project.manuals), ...clashing], others: builders(main, project.others) }
  }

  private updated(key: string, project: Project): ManualSet {
    const set = this.sets.get(key) ?? new ManualSet(this.disk, this.purpose, () => undefined)
    this.sets.set(key, set)
    set.update(project)
    return set
  }
}

import type { PageTest, RootFile } from '../../site/site-theme.ts'
import type { Summary } from '../../site/summary.ts'
import { relatedNames } from '../../site/translations.ts'
import { versionFolder } from '../../site/versions.ts'
import { digest } from '../files/digest.ts'
import type { Disk } from '../files/disk.ts'
import { inputsHold } from '../files/inputs.ts'
import { byCodeUnit } from '../files/paths.ts'
import type { ManualBuilder } from '../manual-builder.ts'
import { themeNamed } from '../manual-set.ts'
import { type Basis, type Entry, type Ledger, versionGroup } from '../output/ledger.ts'
import type { Project } from '../project/project.ts'
import { BUILD_ID, VERSION } from '../version.ts'
import { Revision } from './revision.ts'

/** The ledger's name for the files of a version that belong to no manual. No manual's name starts with a dot. */
export const ROOT_FILES = '.site'

/** A digest of all that decides a version's pages, other than what they link to. */
export function keyOfVersion(project: Project, label: string, commit: string): string {
  const { siteTheme, site, safe, plugins, forVersions, base } = project
  const design = themeNamed(project, siteTheme).theme.designDigest
  return digest([VERSION, BUILD_ID, label, commit, siteTheme, design, site, safe, plugins?.digest, forVersions, base])
}

/** One older version of the site. Git is asked only for what the ledger of an earlier build cannot answer. */
export class Version {
  /** From the root of the whole site, ending in a slash. */
  readonly folder: string
  readonly key: string
  private opened: Revision | undefined
  private knownNames: readonly string[] | undefined

  constructor(
    private readonly project: Project,
    private readonly disk: Disk,
    readonly label: string,
    readonly commit: string,
    private readonly ledger: () => Ledger | undefined,
  ) {
    this.folder = versionFolder(label)
    this.key = keyOfVersion(project, label, commit)
  }

  get revision(): Revision {
    this.opened ??= new Revision(this.project, this.disk, this.label, this.commit)
    return this.opened
  }

  /** What the last build wrote of a manual, or of `ROOT_FILES`, if that was from this commit with these settings. */
  entry(name: string): (Entry & { basis: Basis }) | undefined {
    const entry = this.ledger()?.get(versionGroup(this.label), name)
    const basis = entry?.basis
    return entry && basis?.key === this.key && inputsHold(this.disk, basis.inputs) ? { ...entry, basis } : undefined
  }

  /** Its manuals, in order. */
  get names(): readonly string[] {
    const listed = (): string[] | undefined =>
      this.entry(ROOT_FILES)?.basis.neighbours.flatMap(([path]) => (path.includes('/') ? [] : path))
    this.knownNames ??= listed() ?? this.revision.names.sort(byCodeUnit)
    return this.knownNames
  }

  summaryOf(name: string): Summary | undefined {
    return this.names.includes(name) ? (this.entry(name)?.summary ?? this.revision.summaryOf(name)) : undefined
  }

  hasPage(file: string): boolean {
    const written = this.entry(ROOT_FILES)?.files
    return written?.some(([path]) => path === `html/${this.folder}${file}`) ?? this.revision.pageFiles.includes(file)
  }

  /** `elsewhere` answers for a manual of another version, by its folder from this version's root. */
  newBuilder(name: string, elsewhere: (folder: string) => Summary | undefined): ManualBuilder | undefined {
    const related = relatedNames(name, this.names)
    const neighbour = (folder: string): Summary | undefined =>
      folder.includes('/') ? elsewhere(folder) : this.summaryOf(folder)
    return this.revision.newBuilder(name, { neighbour, relatedNames: () => related })
  }

  /** With `read`, which gives a manual's file by its path from this version's root, they include a merged search index. */
  async rootFiles(
    hasPage: PageTest,
    read?: (path: string) => Uint8Array | undefined,
  ): Promise<ReadonlyMap<string, () => RootFile>> {
    const manuals = this.names.flatMap((name) => {
      const summary = this.summaryOf(name)
      const readFile = read && ((file: string) => read(`${name}/${file}`))
      return summary ? [{ name, summary, formats: ['html'], readFile }] : []
    })
    return (await this.revision.theme()).siteFiles(manuals, hasPage)
  }
}

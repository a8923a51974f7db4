/** The older versions that `site.versions` asks for. Only a project that has some loads this. */

import { posix } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Summary } from '../../site/summary.ts'
import { versionLabels } from '../../site/versions.ts'
import { UsageError } from '../errors.ts'
import type { Disk } from '../files/disk.ts'
import { themeNamed } from '../manual-set.ts'
import type { Ledger } from '../output/ledger.ts'
import type { Tally } from '../output/output-files.ts'
import type { OutputFolder } from '../output/output-folder.ts'
import { withLevel } from '../project/manual.ts'
import type { Project } from '../project/project.ts'
import { commitOf } from './commits.ts'
import { keyOfVersion, Version } from './version.ts'
import { VersionWriter } from './version-writer.ts'

/** The current version of the site, and what earlier builds wrote. */
export interface CurrentSite {
  summaryOf(name: string): Summary | undefined
  /** Undefined where nothing of an earlier build may be used. */
  ledger(): Ledger | undefined
}

export class Versions {
  readonly all: readonly Version[]

  /** It throws if a revision is missing. `previous` spares asking git again, so a tag that moves is not followed. */
  constructor(
    private readonly project: Project,
    disk: Disk,
    private readonly current: CurrentSite,
    previous?: Versions,
  ) {
    const revisions = project.site.versions ?? {}
    this.all = versionLabels(project.site).map((label) => {
      const revision = revisions[label] ?? ''
      const isKnown = previous?.project.site.versions?.[label] === revision
      const known = isKnown ? previous.all.find((each) => each.label === label) : undefined
      if (known && known.key === keyOfVersion(project, label, known.commit)) return known
      return new Version(project, disk, label, commitOf(label, revision), current.ledger)
    })
  }

  /** Call it before any page is rendered. It throws if a version has no manual. */
  async prepare(): Promise<void> {
    for (const version of this.all) {
      if (version.names.length === 0) {
        const revision = this.project.site.versions?.[version.label]
        throw new UsageError(`site.versions builds version ${version.label} from '${revision}', but that has no manual`)
      }
      if (this.project.plugins?.loader && !version.names.every((name) => version.entry(name)))
        await version.revision.settle()
    }
  }

  /** Brings their part of the output folder up to date. */
  async deliver(
    output: OutputFolder,
    { tally, diagnostics }: { tally: Tally; diagnostics: Diagnostic[] },
  ): Promise<void> {
    for (const version of this.all) {
      const found = await new VersionWriter(this.project, this, version, output, tally).write()
      diagnostics.push(...found.flatMap((diagnostic) => withLevel(this.project.messages, diagnostic)))
    }
  }

  /** The version that a path from the root of the whole site lies in, and the rest of the path. */
  at(path: string): { version: Version; rest: string } | undefined {
    const version = this.all.find(({ folder }) => path.startsWith(folder))
    return version && { version, rest: path.slice(version.folder.length) }
  }

  /** The manual of any version, by its folder from the root of `from`, or else of the whole site. */
  summaryAt(folder: string, from?: Version): Summary | undefined {
    const path = posix.join(from?.folder ?? '', folder)
    const there = this.at(path)
    return there ? there.version.summaryOf(there.rest) : path.includes('/') ? undefined : this.current.summaryOf(path)
  }

  /** Likewise, whether there is a Markdown page. */
  hasPage(file: string, from?: Version): boolean {
    const path = posix.join(from?.folder ?? '', file)
    const there = this.at(path)
    const { theme } = themeNamed(this.project, this.project.siteTheme)
    return there ? there.version.hasPage(there.rest) : (theme.pageFiles?.includes(path) ?? false)
  }
}

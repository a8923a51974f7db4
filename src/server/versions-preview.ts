import type { Output } from '../backends/backend.ts'
import type { ManualBuilder } from '../pipeline/manual-builder.ts'
import { processRootFile } from '../pipeline/output/root-pages.ts'
import type { Project } from '../pipeline/project/project.ts'
import type { Versions } from '../pipeline/versions/versions.ts'

/** Serves the older versions of a site, for one state of the project. */
export class VersionsPreview {
  /** That of the manual that was asked for last, by its folder. */
  private latest: { folder: string; builder: ManualBuilder | undefined } | undefined

  constructor(
    private readonly project: Project,
    readonly versions: Versions,
  ) {}

  has(path: string): boolean {
    return this.versions.at(path) !== undefined
  }

  async file(path: string): Promise<Output | undefined> {
    const { versions } = this
    const { version, rest = '' } = versions.at(path) ?? {}
    if (!version) return undefined
    const [name = '', ...parts] = rest.split('/')
    const folder = version.folder + name
    if (version.names.includes(name)) {
      if (this.latest?.folder !== folder)
        this.latest = { folder, builder: version.newBuilder(name, (other) => versions.summaryAt(other, version)) }
      const { builder } = this.latest
      await builder?.settle(['html'])
      const [edition, file] = [builder?.edition('html'), parts.join('/')]
      if (edition && builder?.outputs(edition).includes(file)) return (await builder.process(edition, file)).bytes
    }
    const file = (await version.rootFiles((other) => versions.hasPage(other, version))).get(rest)?.()
    return file === undefined ? undefined : (await processRootFile(this.project, rest, file)).output
  }
}

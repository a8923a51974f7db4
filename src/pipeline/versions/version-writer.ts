import { join } from 'node:path'
import type { Output } from '../../backends/backend.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { allCounterparts } from '../../site/counterparts.ts'
import { contentsOf } from '../../site/site-theme.ts'
import type { Summary } from '../../site/summary.ts'
import { digest } from '../files/digest.ts'
import { readIfPossible } from '../files/disk-host.ts'
import { isInside } from '../files/paths.ts'
import { type Basis, versionGroup } from '../output/ledger.ts'
import type { Tally } from '../output/output-files.ts'
import type { Delivery, OutputFolder } from '../output/output-folder.ts'
import { processRootFile } from '../output/root-pages.ts'
import type { Project } from '../project/project.ts'
import { errorsOfVersion } from './revision.ts'
import { ROOT_FILES, type Version } from './version.ts'
import type { Versions } from './versions.ts'

/** Writes those of a version's files that an earlier build has not left as they should be. */
export class VersionWriter {
  constructor(
    private readonly project: Project,
    private readonly versions: Versions,
    private readonly version: Version,
    private readonly output: OutputFolder,
    private readonly tally: Tally,
  ) {}

  async write(): Promise<Diagnostic[]> {
    const { version, output } = this
    const group = versionGroup(version.label)
    for (const name of output.ledger.names(group)) {
      output.tidy(group, name)
      if (name !== ROOT_FILES && !version.names.includes(name)) output.withdraw(group, name, this.tally)
    }
    const diagnostics: Diagnostic[] = []
    for (const name of version.names) {
      const known = this.unchanged(name, (folder) => this.linksTo(name, folder))
      diagnostics.push(...(known?.diagnostics ?? (await this.writeManual(name))))
    }
    if (!this.unchanged(ROOT_FILES, (path) => this.listing(path))) await this.writeRootFiles()
    return diagnostics
  }

  /** What some files were built from, if they need no change. */
  private unchanged(name: string, stateOf: (neighbour: string) => string): Basis | undefined {
    const entry = this.version.entry(name)
    const holds = entry?.basis.neighbours.every(([neighbour, state]) => stateOf(neighbour) === state)
    return entry && holds && this.output.isIntact(entry) ? entry.basis : undefined
  }

  /** A digest of a manual's links to another version of it. A new node there changes none of them. */
  private linksTo(name: string, folder: string): string {
    const [own, other] = [this.version.summaryOf(name), this.versions.summaryAt(folder, this.version)]
    return own && other ? digest(allCounterparts(own, other)) : ''
  }

  /** What the version's own files show of one of its manuals, or of a page in another version. */
  private listing(path: string): string {
    return path.includes('/')
      ? String(this.versions.hasPage(path, this.version))
      : digest([this.version.summaryOf(path)])
  }

  private async writeManual(name: string): Promise<readonly Diagnostic[]> {
    const { version, versions, project } = this
    const asked = new Set<string>()
    const elsewhere = (folder: string): Summary | undefined => {
      asked.add(folder)
      return versions.summaryAt(folder, version)
    }
    const builder = version.newBuilder(name, elsewhere)
    if (!builder) return []
    await builder.settle(['html'])
    const edition = builder.edition('html')
    const files = builder.outputs(edition)
    const processed = new Map<string, Uint8Array | undefined>()
    for (const file of builder.processor('html') ? files : [])
      processed.set(file, (await builder.process(edition, file)).bytes)
    const diagnostics = errorsOfVersion(builder, version.label, edition.diagnostics)
    const render = (file: string): Uint8Array => processed.get(file) ?? builder.render(edition, file)
    this.deliver(name, `${name}/`, files, render, () => ({
      summary: version.summaryOf(name),
      basis: {
        key: version.key,
        inputs: builder.files.inputs().filter(([path]) => !isInside(project.root, path)),
        neighbours: [...asked].map((folder) => [folder, this.linksTo(name, folder)]),
        diagnostics,
      },
    }))
    return diagnostics
  }

  private async writeRootFiles(): Promise<void> {
    const { version, versions, project, output } = this
    const asked = new Set(version.names)
    const hasPage = (path: string): boolean => {
      asked.add(path)
      return versions.hasPage(path, version)
    }
    const read = (file: string): Uint8Array | undefined => {
      const path = `html/${version.folder}${file}`
      return output.guard.mayRead(path) ? readIfPossible(join(output.root, path)) : undefined
    }
    const contents = new Map<string, Output>()
    for (const [path, render] of await version.rootFiles(hasPage, read)) {
      const file = render()
      contents.set(path, (await processRootFile(project, path, file)).output ?? contentsOf(file))
    }
    const neighbours = [...asked].map((path): [string, string] => [path, this.listing(path)])
    const basis = { key: version.key, inputs: [], neighbours, diagnostics: [] }
    const render = (path: string): Uint8Array => Buffer.from(contents.get(path) ?? '')
    this.deliver(ROOT_FILES, '', [...contents.keys()], render, () => ({ basis }))
  }

  private deliver(
    name: string,
    subfolder: string,
    files: readonly string[],
    render: Delivery['render'],
    describe: Delivery['describe'],
  ): void {
    const folder = `html/${this.version.folder}${subfolder}`
    const delivery: Delivery = {
      group: versionGroup(this.version.label),
      name,
      origin: { source: '', askedBy: this.project.id },
      paths: files.map((file) => folder + file),
      render: (path) => render(path.slice(folder.length)),
      describe,
    }
    this.output.deliver(delivery, this.tally)
  }
}

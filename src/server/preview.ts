import { setImmediate as letOthersRun } from 'node:timers/promises'
import type { Output } from '../backends/backend.ts'
import { encodePath } from '../backends/html/names.ts'
import { planOf } from '../backends/html/questions.ts'
import { type Diagnostic, withoutRepeats } from '../diagnostics/diagnostic.ts'
import { PluginError, RenderError } from '../pipeline/errors.ts'
import type { Disk } from '../pipeline/files/disk.ts'
import { byCodeUnit } from '../pipeline/files/paths.ts'
import type { Format } from '../pipeline/formats/formats.ts'
import type { Edition, ManualBuilder } from '../pipeline/manual-builder.ts'
import { blocksOutput, ManualSet } from '../pipeline/manual-set.ts'
import { downloadNames } from '../pipeline/output/download-names.ts'
import { processRootFile } from '../pipeline/output/root-pages.ts'
import { siteFiles } from '../pipeline/output/site-files.ts'
import type { Project } from '../pipeline/project/project.ts'
import { loadVersions } from '../pipeline/versions/load.ts'
import type { Download, RootFile } from '../site/site-theme.ts'
import { type Summary, summarize } from '../site/summary.ts'
import { relatedNames } from '../site/translations.ts'
import { editedPage, Moves } from './edits.ts'
import { VersionsPreview } from './versions-preview.ts'

function stopped(diagnostics: readonly Diagnostic[]): never {
  throw new PluginError(`a plugin stopped this page: ${diagnostics.at(-1)?.message}`)
}

async function contentsOf(builder: ManualBuilder, edition: Edition, path: string): Promise<Uint8Array> {
  const { bytes, diagnostics } = await builder.process(edition, path)
  return bytes ?? stopped(diagnostics)
}

/** The site that `texi build` would write, in memory. A manual is loaded, and a page rendered, when it is asked for. */
export class Preview {
  private readonly manualSet: ManualSet
  /** The last edition of each manual that had no errors. It is shown until there is another. */
  private readonly lastGood = new Map<string, Edition>()
  private versions: VersionsPreview | undefined
  /** Where the pages of renamed nodes are now. */
  readonly moves = new Moves()
  private readonly outputs = new WeakMap<Edition, ReadonlySet<string>>()

  constructor(
    private project: Project,
    private readonly disk: Disk,
    /** Takes what plugins say about the site's own pages, as each is served. */
    private readonly report: (diagnostics: readonly Diagnostic[]) => void,
  ) {
    this.manualSet = new ManualSet(
      disk,
      'live',
      (name) => this.summary(name),
      (name) => relatedNames(name, this.names),
    )
    this.manualSet.update(project)
  }

  get names(): string[] {
    return this.project.manuals.map(({ name }) => name)
  }

  /** Call it before the first page is asked for. It throws if an older version cannot be had. */
  async loadVersions(): Promise<void> {
    const current = { summaryOf: (name: string) => this.summary(name), ledger: () => undefined }
    const versions = await loadVersions(this.project, this.disk, current, this.versions?.versions)
    this.versions = versions && new VersionsPreview(this.project, versions)
  }

  /** Takes up a new state of the project. Returns the manuals that changed, and the page that was edited. */
  async update(project: Project): Promise<{ changed: string[]; edited: string | undefined }> {
    this.project = project
    const changes = this.manualSet.update(project)
    const changed = this.names.filter((name) => changes.has(name))
    for (const name of this.lastGood.keys()) if (!this.builderOf(name)) this.lastGood.delete(name)
    const earlier = new Map(this.lastGood)
    await this.loadVersions()
    await this.settle()
    const pages = changed.flatMap((name) => {
      const before = earlier.get(name)?.document
      const after = before && this.shown(name)?.document
      if (!before || !after) return []
      const folder = `/${encodePath(name)}/`
      this.moves.note(folder, before, after)
      const page = editedPage(before, after)
      return page ? [folder + page] : []
    })
    return { changed, edited: pages[0] }
  }

  /** The messages about a manual in HTML, before its pages are rendered. */
  async diagnostics(name: string): Promise<Diagnostic[]> {
    await this.settle()
    this.shown(name)
    return this.builderOf(name)?.diagnostics(['html']) ?? []
  }

  /** Those in all its formats, and what plugins say about its pages. It stops early once `isWanted` says no. */
  async allDiagnostics(name: string, isWanted: () => boolean): Promise<Diagnostic[]> {
    await this.settle(name)
    const builder = this.builderOf(name)
    if (!builder) return []
    this.shown(name)
    const formats = [...new Set<Format>(['html', ...builder.manual.formats])]
    const found = builder.diagnostics(formats)
    for (const edition of formats.map((format) => builder.edition(format))) {
      const processor = builder.processor(edition.format)
      if (!processor || blocksOutput(builder.manual, edition.diagnostics)) continue
      try {
        for (const path of builder.outputs(edition).filter((each) => each !== processor.wholeManual)) {
          await letOthersRun()
          if (!isWanted()) return found
          found.push(...(await builder.process(edition, path)).diagnostics)
        }
      } catch (error) {
        if (!(error instanceof RenderError)) throw error
        found.push(error.about(builder.manual.path))
      }
    }
    return withoutRepeats(found)
  }

  /** The contents of a file, by its path from the site's root. */
  async file(path: string): Promise<Output | undefined> {
    await this.settle()
    if (this.versions?.has(path)) return this.versions.file(path)
    const [name = '', ...rest] = path.split('/')
    const file = rest.join('/')
    const builder = this.builderOf(name)
    const edition = this.shown(name)
    if (!builder || !edition) return this.siteFile(path)
    const outputs = this.outputs.get(edition) ?? new Set(builder.outputs(edition))
    this.outputs.set(edition, outputs)
    if (outputs.has(file)) return contentsOf(builder, edition, file)
    const { formats } = builder.manual
    for (const format of formats) {
      const names = downloadNames(this.project, name, format, formats)
      if (names?.fileName !== file || !this.siteFiles().has(path)) continue
      await this.settle(name)
      return contentsOf(builder, builder.edition(format), names.source)
    }
    return this.siteFile(path)
  }

  /** The node of a page, as Info or plain text shows it. */
  async node(path: string, format: Format): Promise<Uint8Array | undefined> {
    await this.settle()
    const [name = '', file = ''] = path.split('/')
    const builder = this.builderOf(name)
    const edition = this.shown(name)
    const key = edition && planOf(edition.document).pages.get(file)?.main?.key
    if (key === undefined || !builder) return undefined
    await builder.settle([format])
    return builder.excerpt(builder.edition(format), key)
  }

  /** Waits for the transforms of every manual in HTML, since any page may link to any, and of one in all formats. */
  private async settle(inAllFormats?: string): Promise<void> {
    const { project } = this
    if (!project.plugins?.loader) return
    for (const { name, formats } of project.manuals)
      await this.builderOf(name)?.settle(name === inAllFormats ? ['html', ...formats] : ['html'])
    if (this.project !== project) await this.settle(inAllFormats)
  }

  private async siteFile(path: string): Promise<Output | undefined> {
    const file = this.siteFiles().get(path)?.()
    if (file === undefined) return undefined
    const { output, diagnostics } = await processRootFile(this.project, path, file)
    this.report(diagnostics)
    return output ?? stopped(diagnostics)
  }

  private siteFiles(): ReadonlyMap<string, () => RootFile> {
    const { project } = this
    const manuals = project.manuals.toSorted((one, other) => byCodeUnit(one.name, other.name))
    const published = manuals.flatMap(({ name, formats }) => {
      const summary = this.summary(name)
      return summary
        ? [
            {
              name,
              formats,
              summary,
              downloads: formats.flatMap((format) => this.download(name, format, formats) ?? []),
              readFile: (file: string) => this.rendered(name, file),
            },
          ]
        : []
    })
    return siteFiles(project, published, this.versions?.versions)
  }

  private download(name: string, format: Format, offered: readonly Format[]): Download | undefined {
    const builder = this.builderOf(name)
    const names = downloadNames(this.project, name, format, offered)
    return (
      builder &&
      names && { format, fileName: names.fileName, read: () => builder.render(builder.edition(format), names.source) }
    )
  }

  private rendered(name: string, file: string): Uint8Array | undefined {
    const edition = this.shown(name)
    return edition && this.builderOf(name)?.render(edition, file)
  }

  private summary(name: string): Summary | undefined {
    if (name.includes('/')) return this.versions?.versions.summaryAt(name)
    const edition = this.shown(name)
    return edition && summarize(edition.document)
  }

  private builderOf(name: string): ManualBuilder | undefined {
    return this.names.includes(name) ? this.manualSet.get(name)?.builder : undefined
  }

  /** A manual that has never been free of errors is shown as far as it can be. */
  private shown(name: string): Edition | undefined {
    const builder = this.builderOf(name)
    if (!builder) return undefined
    const edition = builder.edition('html')
    if (!blocksOutput(builder.manual, edition.diagnostics)) this.lastGood.set(name, edition)
    return this.lastGood.get(name) ?? edition
  }
}

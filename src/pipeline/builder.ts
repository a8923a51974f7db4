import { relative } from 'node:path'
import { type Diagnostic, hasErrors, messageKey, withoutRepeats } from '../diagnostics/diagnostic.ts'
import type { Summary } from '../site/summary.ts'
import { RenderError, WriteError } from './errors.ts'
import type { Disk } from './files/disk.ts'
import { byCodeUnit } from './files/paths.ts'
import type { Format } from './formats/formats.ts'
import type { Edition, ManualBuilder } from './manual-builder.ts'
import { blocksOutput, fails, type ManualEntry, ManualSet } from './manual-set.ts'
import { currentEntry, makeBasis } from './output/build-cache.ts'
import { Catalogue } from './output/catalogue.ts'
import { noteOnCopies } from './output/copies.ts'
import { replacedInfoImages, sharersOfInfoImages } from './output/info-images.ts'
import { InputFiles } from './output/input-files.ts'
import { withLock } from './output/lock.ts'
import { emptyTally, type Tally } from './output/output-files.ts'
import { type Delivery, OutputFolder } from './output/output-folder.ts'
import { deliverShared } from './output/shared-files.ts'
import { askerOf, removeStaleOutput } from './output/stale-output.ts'
import { type Manual, outputFolder } from './project/manual.ts'
import type { Project } from './project/project.ts'
import { tentativeNote } from './tentative.ts'
import { loadVersions } from './versions/load.ts'
import type { Versions } from './versions/versions.ts'

export interface ManualResult extends Tally {
  readonly manual: Manual
  /**
   * `kept`: errors kept the earlier output of some format in place. `skipped`: likewise, of all formats of a tentative
   * manual. `unchanged`: there was nothing to do.
   */
  readonly outcome: 'built' | 'unchanged' | 'kept' | 'skipped'
  /** The formats that were written, or were up to date. */
  readonly current: readonly Format[]
  readonly failed: boolean
  readonly diagnostics: readonly Diagnostic[]
  readonly pages: number
  /** How many stretches were parsed, and how many files rendered. */
  readonly parsed: number
  readonly rendered: number
  readonly milliseconds: number
}

export interface BuildResult extends Tally {
  readonly manuals: readonly ManualResult[]
  /** The messages that belong to no single manual. */
  readonly diagnostics: readonly Diagnostic[]
  readonly failed: boolean
}

/** What a build did before it came to the manuals. */
interface Start {
  readonly tally: Tally
  readonly diagnostics: Diagnostic[]
}

export interface BuildListener {
  /** Another build has the output folder. */
  waiting?(): void
  starting?(manual: Manual, position: number, count: number): void
  finished?(result: ManualResult): void
}

/** An edition with the pages that went through plugins, and with their messages among its own. */
interface ProcessedEdition extends Edition {
  readonly pages?: ReadonlyMap<string, Uint8Array>
  /** A plugin failed or stopped a page, so there is nothing to write even under `--force`. */
  readonly isStopped?: boolean
}

/** Does some writing, and returns whether it worked. If not, a message joins `diagnostics`. */
async function tryWriting(diagnostics: Diagnostic[], write: () => unknown, source = ''): Promise<boolean> {
  try {
    await write()
    return true
  } catch (error) {
    if (error instanceof RenderError) diagnostics.push(error.about(source))
    else if (error instanceof WriteError) diagnostics.push(error.describe())
    else throw error
    return false
  }
}

/** Plugins run before anything is written, since their messages may hold the output back. */
async function withPlugins(builder: ManualBuilder, edition: Edition): Promise<ProcessedEdition> {
  if (!builder.processor(edition.format) || blocksOutput(builder.manual, edition.diagnostics)) return edition
  const pages = new Map<string, Uint8Array>()
  const diagnostics = [...edition.diagnostics]
  let isStopped = false
  try {
    for (const path of builder.outputs(edition)) {
      const page = await builder.process(edition, path)
      diagnostics.push(...page.diagnostics)
      if (page.bytes) pages.set(path, page.bytes)
      else isStopped = true
    }
  } catch (error) {
    if (!(error instanceof RenderError)) throw error
    diagnostics.push(error.about(builder.manual.path))
    isStopped = true
  }
  return { ...edition, diagnostics: withoutRepeats(diagnostics), pages, isStopped }
}

/** Brings the output folder up to date with a project, once or again and again. */
export class Builder {
  private readonly manualSet: ManualSet
  private output: OutputFolder
  private versions: Versions | undefined
  private hasBuilt = false
  catalogue: Catalogue

  /** A `live` builder keeps what it has parsed and rendered. */
  constructor(
    private project: Project,
    private readonly disk: Disk,
    private readonly live = false,
  ) {
    this.manualSet = new ManualSet(
      disk,
      live ? 'live' : 'convert',
      (name) => this.catalogue.summaryOf(name),
      (name) => this.catalogue.relatedNames(name),
    )
    this.output = this.newOutput()
    this.catalogue = new Catalogue(project, this.manualSet, this.output)
  }

  async build(project: Project, listener: BuildListener = {}): Promise<BuildResult> {
    return this.finish(await this.begin(project), await this.buildEach(listener))
  }

  /** Like `build`, but first waits for any other build into the same folder. */
  buildInTurn(project: Project, listener: BuildListener = {}): Promise<BuildResult> {
    return withLock(project, listener, (locked) => this.build(project, locked))
  }

  /** Starts a build of a project, and removes the stale output of earlier builds. */
  async begin(project: Project): Promise<Start> {
    const gone = this.project.manuals.filter(({ name }) => !project.manuals.some((manual) => manual.name === name))
    this.project = project
    if (project.out === this.output.root) this.output.refresh(new InputFiles(project, this.disk, this.manualSet))
    else this.output = this.newOutput()
    this.manualSet.update(project)
    await this.loadVersions()
    this.catalogue = new Catalogue(project, this.manualSet, this.output, this.versions)
    const start = { tally: emptyTally(), diagnostics: [...project.diagnostics] }
    await tryWriting(start.diagnostics, () => removeStaleOutput(project, this.output, gone, start.tally))
    return start
  }

  /** Joins a build that is shared among threads. `summaryOf` gives the summary of a manual that any of them builds. */
  join(summaryOf: (name: string) => Summary | undefined): void {
    this.output = this.newOutput()
    this.manualSet.update(this.project)
    this.catalogue = new Catalogue(this.project, this.manualSet, this.output, this.versions, summaryOf)
  }

  /** A thread that joins a build calls this first. */
  async loadVersions(): Promise<void> {
    const current = {
      summaryOf: (name: string) => this.catalogue.summaryOf(name),
      // After its first build, a live builder reads only what it has written itself.
      ledger: () => (this.project.cache || this.hasBuilt ? this.output.ledger : undefined),
    }
    const hasSite = this.project.manuals.some(({ formats }) => formats.includes('html'))
    this.versions = hasSite ? await loadVersions(this.project, this.disk, current, this.versions) : undefined
  }

  async buildEach(listener: BuildListener): Promise<ManualResult[]> {
    const { manuals, plugins } = this.project
    // A page may ask for the summary of any other manual while it renders, and cannot wait for a transform then.
    for (const manual of plugins?.loader ? manuals : []) {
      if (manual.formats.includes('html') && this.isOutdated(manual))
        await this.entryOf(manual.name).builder.settle(manual.isTentative ? manual.formats : ['html'])
    }
    const results: ManualResult[] = []
    for (const [position, manual] of manuals.entries()) {
      listener.starting?.(manual, position, manuals.length)
      const result = await this.buildManual(manual.name)
      listener.finished?.(result)
      results.push(result)
    }
    return results
  }

  /** Writes the files that list all the manuals, such as the front page and Info's `dir`. */
  async finish(start: Start, manuals: readonly ManualResult[]): Promise<BuildResult> {
    const { tally, diagnostics } = start
    for (const result of manuals) {
      for (const count of ['written', 'pagesWritten', 'removed'] as const) tally[count] += result[count]
      tally.copies.push(...result.copies)
    }
    // Where nothing at all could be written, one message is enough.
    const unwritable =
      manuals.every(({ current }) => current.length === 0) &&
      manuals.some((result) => result.diagnostics.some(({ code }) => code === 'write-failed'))
    const deliver = (): Promise<void> => deliverShared(this.project, this.output, this.catalogue, this.live, start)
    if (!unwritable) await tryWriting(diagnostics, deliver, this.project.configFile)
    this.hasBuilt = true
    diagnostics.push(...noteOnCopies(this.project.out, tally.copies))
    if (manuals.some(({ manual }) => manual.formats.includes('info')))
      diagnostics.push(...replacedInfoImages(this.output))
    const ofManuals = diagnostics.length > 0 ? manuals.flatMap((each) => each.diagnostics) : []
    const known = new Set(ofManuals.map(messageKey))
    // A plugin that fails on a manual's pages mostly fails on the site's too, which is one mistake.
    const isEcho = ({ code }: Diagnostic): boolean =>
      code === 'plugin-failed' && ofManuals.some((each) => each.code === code)
    const own = diagnostics.filter((diagnostic) => !known.has(messageKey(diagnostic)) && !isEcho(diagnostic))
    return {
      ...tally,
      manuals,
      diagnostics: own,
      failed: hasErrors(diagnostics) || manuals.some(({ failed }) => failed),
    }
  }

  /** Threads write in any order. Where two manuals copy an image to one path, this makes the later manual's win. */
  settleSharedImages(manuals: readonly ManualResult[]): void {
    const sharing = new Set(sharersOfInfoImages(this.output))
    for (const { manual, outcome, current } of manuals) {
      if (outcome === 'unchanged' || !current.includes('info') || !sharing.has(manual.name)) continue
      const manualEntry = this.entryOf(manual.name)
      this.output.deliver(this.deliveryOf(manualEntry, manualEntry.builder.edition('info')), emptyTally())
    }
  }

  /** Whether a manual's own files or settings have changed since it was built. */
  isOutdated({ name, formats }: Manual): boolean {
    return !formats.every((format) => currentEntry(this.output.ledger, this.entryOf(name), format, this.project.cache))
  }

  private newOutput(): OutputFolder {
    const { project, disk, manualSet, live } = this
    return new OutputFolder(project.out, project.safe, new InputFiles(project, disk, manualSet), live)
  }

  private entryOf(name: string): ManualEntry {
    const manualEntry = this.manualSet.get(name)
    if (!manualEntry) throw new Error(`the manual ${name} is not in the project`)
    return manualEntry
  }

  /** The messages of the last build in a format, if its output needs no change. */
  private cachedDiagnostics(manualEntry: ManualEntry, format: Format): readonly Diagnostic[] | undefined {
    const entry = currentEntry(this.output.ledger, manualEntry, format, this.project.cache)
    const holds = entry?.basis.neighbours.every(([name, known]) => this.catalogue.digestOf(name) === known)
    return entry && holds && this.output.isIntact(entry) ? entry.basis.diagnostics : undefined
  }

  async buildManual(name: string): Promise<ManualResult> {
    const manualEntry = this.entryOf(name)
    const { builder } = manualEntry
    const { manual, renderCount } = builder
    const started = performance.now()
    const tally = emptyTally()
    const cached = new Map<Format, readonly Diagnostic[]>()
    for (const format of manual.formats) {
      const known = this.cachedDiagnostics(manualEntry, format)
      if (known) cached.set(format, known)
    }
    const outdated: ProcessedEdition[] = []
    for (const format of manual.formats.filter((each) => !cached.has(each))) {
      await builder.settle([format])
      outdated.push(await withPlugins(builder, builder.edition(format)))
    }
    const known = new Map(cached)
    for (const edition of outdated) known.set(edition.format, edition.diagnostics)
    const found = builder.diagnostics(manual.formats, known)
    const isSkipped = manual.isTentative && blocksOutput(manual, found)
    const failures: Diagnostic[] = []
    const written: Edition[] = []
    for (const edition of outdated) {
      if (isSkipped || edition.isStopped || blocksOutput(manual, edition.diagnostics)) continue
      const deliver = (): void => this.output.deliver(this.deliveryOf(manualEntry, edition), tally)
      if (await tryWriting(failures, deliver, manual.path)) written.push(edition)
    }
    const all = [...found, ...withoutRepeats(failures)]
    const note = tentativeNote(manual, all, isSkipped)
    const diagnostics = note ? [note] : all
    const changed = written.length < outdated.length ? 'kept' : 'built'
    const html = manual.formats.includes('html') ? this.output.ledger.get('html', manual.name) : undefined
    const result: ManualResult = {
      manual,
      outcome: isSkipped ? 'skipped' : outdated.length > 0 ? changed : 'unchanged',
      current: manual.formats.filter((format) => cached.has(format) || written.some((each) => each.format === format)),
      failed: fails(manual, diagnostics),
      diagnostics,
      pages: html?.files.filter(([path]) => path.endsWith('.html')).length ?? 0,
      parsed: outdated.length > 0 ? builder.parseCount : 0,
      rendered: builder.renderCount - renderCount,
      milliseconds: performance.now() - started,
      ...tally,
    }
    // Later manuals need the summary, when the trees are gone.
    if (manual.formats.includes('html')) this.catalogue.summaryOf(manual.name)
    if (!this.live) builder.release()
    return result
  }

  private deliveryOf(manualEntry: ManualEntry, edition: ProcessedEdition): Delivery {
    const { catalogue, output } = this
    const { builder } = manualEntry
    const { manual } = builder
    const { format, diagnostics } = edition
    const folder = outputFolder(manual, format, this.project.formats)
    return {
      group: format,
      name: manual.name,
      origin: {
        source: relative(output.root, manual.path),
        askedBy: askerOf(this.project, manual, format, output.ledger.get(format, manual.name)),
        declaredName: manual.declaredName === manual.name ? undefined : manual.declaredName,
      },
      paths: builder.outputs(edition).map((path) => `${folder}/${path}`),
      render(path) {
        const file = path.slice(folder.length + 1)
        return edition.pages?.get(file) ?? builder.render(edition, file)
      },
      describe() {
        if (format !== 'html') return { basis: makeBasis(manualEntry, format, [], diagnostics) }
        const neighbours = [...manualEntry.neighbours]
          .sort(byCodeUnit)
          .map((name): [string, string] => [name, catalogue.digestOf(name)])
        return {
          basis: makeBasis(manualEntry, format, neighbours, diagnostics),
          summary: catalogue.summaryOf(manual.name),
        }
      },
    }
  }
}

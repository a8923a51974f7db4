import { existsSync, readdirSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { directoryEntries, directoryFile } from '../backends/info/directory.ts'
import { type Diagnostic, withoutRepeats } from '../diagnostics/diagnostic.ts'
import type { PublishedManual } from '../site/site-theme.ts'
import { type Summary, summarize } from '../site/summary.ts'
import { digest } from './digest.ts'
import type { Disk } from './disk.ts'
import { readIfPossible } from './disk-host.ts'
import { FORMATS, type Format } from './formats.ts'
import { inputsHold } from './inputs.ts'
import type { Basis, Entry } from './ledger.ts'
import { type Manual, mainFile, outputFolder } from './manual.ts'
import type { Edition } from './manual-builder.ts'
import { emptyTally, OutputFolder, type Tally, WriteError } from './output-folder.ts'
import { byCodeUnit } from './paths.ts'
import type { Project } from './project.ts'
import { type Bench, blocksOutput, fails, themeNamed, Workshop } from './workshop.ts'

export interface ManualResult extends Tally {
  readonly manual: Manual
  /** `kept`: errors kept the earlier output in place. `unchanged`: there was nothing to do. */
  readonly outcome: 'built' | 'unchanged' | 'kept'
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
  /** Those that belong to no one manual. */
  readonly diagnostics: readonly Diagnostic[]
  readonly failed: boolean
}

export interface BuildListener {
  starting?(manual: Manual, position: number, count: number): void
  finished?(result: ManualResult): void
}

function writeFailure(error: unknown): Diagnostic {
  if (!(error instanceof WriteError)) throw error
  return { severity: 'error', code: 'write-failed', file: error.path, message: `cannot write here: ${error.message}` }
}

/** Brings the output folder up to date with a project, once or again and again. */
export class Builder {
  private readonly workshop: Workshop
  private project: Project
  private output: OutputFolder
  private readonly summaries = new Map<string, Summary | undefined>()

  /** A `live` builder keeps what it has parsed and rendered. */
  constructor(
    project: Project,
    disk: Disk,
    private readonly live = false,
  ) {
    this.project = project
    this.output = new OutputFolder(project.out)
    this.workshop = new Workshop(disk, live, (name) => this.summaryOf(name))
  }

  build(project: Project, listener: BuildListener = {}): BuildResult {
    const gone = this.project.manuals.filter(({ name }) => !project.manuals.some((manual) => manual.name === name))
    if (project.out !== this.output.root) this.output = new OutputFolder(project.out)
    this.project = project
    this.summaries.clear()
    this.workshop.update(project)
    const tally = emptyTally()
    const diagnostics = [...project.diagnostics]
    const guarded = (action: () => void): void => {
      try {
        action()
      } catch (error) {
        diagnostics.push(writeFailure(error))
      }
    }
    guarded(() => this.withdrawGone(gone, tally))
    const manuals = project.manuals.flatMap((manual, position) => {
      const bench = this.workshop.bench(manual.name)
      if (!bench) return []
      listener.starting?.(manual, position, project.manuals.length)
      const result = this.buildManual(bench)
      listener.finished?.(result)
      tally.written += result.written
      tally.pagesWritten += result.pagesWritten
      tally.removed += result.removed
      return [result]
    })
    const blocked = manuals.some((result) => result.diagnostics.some(({ code }) => code === 'write-failed'))
    if (!blocked) guarded(() => this.deliverShared(tally))
    return { ...tally, manuals, diagnostics, failed: diagnostics.length > 0 || manuals.some(({ failed }) => failed) }
  }

  /** The ledger's entry, if the manual's own files and settings are as they were then. */
  private currentEntry({ builder, key }: Bench, format: Format): (Entry & { basis: Basis }) | undefined {
    const entry = this.output.ledger.get(format, builder.manual.name)
    const basis = entry?.basis
    const trusted = this.project.cache || (basis && this.ownBases.has(basis))
    if (!basis || !trusted || basis.key !== key || (basis.day ?? this.workshop.day) !== this.workshop.day)
      return undefined
    return inputsHold(builder.host, basis.inputs) ? { ...entry, basis } : undefined
  }

  /** Those that this builder made itself, which count even without the cache. */
  private readonly ownBases = new WeakSet<Basis>()

  private digestOfSummary(name: string): string {
    const summary = this.summaryOf(name)
    return summary ? digest(summary) : ''
  }

  /** What is, or is about to be, in the output folder under a name. */
  private summaryOf(name: string): Summary | undefined {
    if (!this.summaries.has(name)) this.summaries.set(name, this.findSummary(name))
    return this.summaries.get(name)
  }

  private findSummary(name: string): Summary | undefined {
    const bench = this.workshop.bench(name)
    const isPublished = this.isPublished(name, 'html')
    const published = isPublished ? this.output.ledger.get('html', name)?.summary : undefined
    if (!bench) return published
    const { builder } = bench
    const { manual } = builder
    if (this.project.manuals.some((each) => each.name === name) && manual.formats.includes('html')) {
      const current = this.currentEntry(bench, 'html')?.summary
      if (current) return current
      const diagnostics = manual.formats.flatMap((format) => builder.edition(format).diagnostics)
      if (!blocksOutput(manual, diagnostics)) return summarize(builder.edition('html').document)
    }
    return published ?? (isPublished ? summarize(builder.edition('html').document) : undefined)
  }

  private isPublished(name: string, format: Format): boolean {
    return existsSync(join(this.output.root, outputFolder({ name }, format), mainFile({ name }, format)))
  }

  private buildManual(bench: Bench): ManualResult {
    const { builder } = bench
    const { manual, renderCount } = builder
    const started = performance.now()
    const tally = emptyTally()
    const outdated: Edition[] = []
    const found = manual.formats.flatMap((format) => {
      const entry = this.currentEntry(bench, format)
      const holds = entry?.basis.neighbours.every(([name, known]) => this.digestOfSummary(name) === known)
      if (entry && holds && this.output.isIntact(entry)) return entry.basis.diagnostics
      outdated.push(builder.edition(format))
      return builder.edition(format).diagnostics
    })
    const diagnostics = withoutRepeats(found)
    let outcome: ManualResult['outcome'] = blocksOutput(manual, diagnostics)
      ? 'kept'
      : outdated.length > 0
        ? 'built'
        : 'unchanged'
    try {
      if (outcome === 'built') for (const edition of outdated) this.deliverEdition(bench, edition, tally)
    } catch (error) {
      diagnostics.push(writeFailure(error))
      outcome = 'kept'
    }
    const html = manual.formats.includes('html') ? this.output.ledger.get('html', manual.name) : undefined
    const pages = html?.files.filter(([path]) => path.endsWith('.html')).length ?? 0
    const parsed = outdated.length > 0 ? builder.parseCount : 0
    // The summary is needed later, when the trees are gone.
    if (manual.formats.includes('html')) this.summaryOf(manual.name)
    if (!this.live) builder.release()
    const rendered = builder.renderCount - renderCount
    return {
      manual,
      outcome,
      failed: fails(manual, diagnostics),
      diagnostics,
      pages,
      parsed,
      rendered,
      ...tally,
      milliseconds: performance.now() - started,
    }
  }

  private deliverEdition({ builder, key, neighbours }: Bench, edition: Edition, tally: Tally): void {
    const { manual } = builder
    const { format, diagnostics } = edition
    const folder = outputFolder(manual, format)
    const describe = (): Pick<Entry, 'summary' | 'basis'> => {
      const asksForDay =
        builder.files.readFiles().some(([, bytes]) => mentionsToday(bytes)) ||
        manual.flags.some(([, value]) => value.includes('@today'))
      const asked = format === 'html' ? [...neighbours].sort(byCodeUnit) : []
      const basis: Basis = {
        key,
        inputs: builder.files.inputs(),
        neighbours: asked.map((name) => [name, this.digestOfSummary(name)]),
        day: asksForDay ? this.workshop.day : undefined,
        diagnostics,
      }
      this.ownBases.add(basis)
      return { basis, summary: format === 'html' ? this.summaryOf(manual.name) : undefined }
    }
    this.output.deliver(
      {
        shelf: format,
        name: manual.name,
        source: relative(this.output.root, manual.path),
        paths: builder.outputs(edition).map((path) => `${folder}/${path}`),
        render: (path) => builder.render(edition, path.slice(folder.length + 1)),
        describe,
      },
      tally,
    )
  }

  /** Removes the output of manuals that were deleted or renamed. A build of single manuals leaves the rest alone. */
  private withdrawGone(gone: readonly Manual[], tally: Tally): void {
    const { project, output } = this
    for (const format of FORMATS) {
      for (const name of output.ledger.names(format)) {
        const entry = output.ledger.get(format, name)
        if (!entry || this.workshop.bench(name)) continue
        const source = resolve(output.root, entry.source)
        const isRenamed = project.manuals.some(({ path }) => resolve(path) === source)
        const isDeleted = (project.isWhole || gone.some((manual) => manual.name === name)) && !existsSync(source)
        if (isRenamed || isDeleted) output.withdraw(format, name, tally)
      }
    }
  }

  /** Writes the files that speak of all manuals: the site's own, and Info's `dir`. */
  private deliverShared(tally: Tally): void {
    const { project, output } = this
    const deliver = (format: Format, files: ReadonlyMap<string, () => string | Uint8Array>): void => {
      const render = (path: string): Uint8Array => Buffer.from(files.get(path.slice(format.length + 1))?.() ?? '')
      const paths = [...files.keys()].map((path) => `${format}/${path}`)
      output.deliver({ shelf: 'shared', name: format, source: '', paths, render, describe: () => ({}) }, tally)
    }
    const builds = (format: Format): boolean => project.manuals.some(({ formats }) => formats.includes(format))
    const published = builds('html') ? this.publishedManuals() : []
    if (published.length > 0) deliver('html', themeNamed(project, project.siteTheme).theme.siteFiles(published))
    const folder = join(output.root, 'info')
    if (builds('info') && existsSync(folder)) deliver('info', new Map([['dir', () => infoDirectory(folder)]]))
  }

  private publishedManuals(): PublishedManual[] {
    const { manuals, others } = this.project
    const names = new Set([...[...manuals, ...others].map(({ name }) => name), ...this.output.ledger.names('html')])
    return [...names].sort(byCodeUnit).flatMap((name) => {
      const summary = this.summaryOf(name)
      return summary ? [{ name, summary, formats: FORMATS.filter((format) => this.isPublished(name, format)) }] : []
    })
  }
}

const mentions = new WeakMap<Uint8Array, boolean>()

function mentionsToday(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const found = mentions.get(bytes) ?? (buffer.includes('@today') || buffer.includes('@today', 0, 'utf16le'))
  mentions.set(bytes, found)
  return found
}

/** The `dir` of all the Info files in a folder, whichever build made them. */
function infoDirectory(folder: string): string {
  const files = readdirSync(folder).filter((file) => file.endsWith('.info'))
  return directoryFile(
    files.flatMap((file) =>
      directoryEntries(file.slice(0, -'.info'.length), readIfPossible(join(folder, file)) ?? new Uint8Array()),
    ),
  )
}

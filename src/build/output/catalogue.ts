import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Download, PublishedManual } from '../../site/site-theme.ts'
import { type Summary, summarize } from '../../site/summary.ts'
import { digest } from '../files/digest.ts'
import { byCodeUnit } from '../files/paths.ts'
import type { Format } from '../formats/formats.ts'
import { mainFile, outputFolder } from '../project/manual.ts'
import type { Project } from '../project/project.ts'
import { blocksOutput, type Workshop } from '../workshop.ts'
import { currentEntry } from './build-cache.ts'
import type { OutputFolder } from './output-folder.ts'
import { downloadNames } from './site-files.ts'

/** The manuals of the site as it will be after one build: those being built, and those that earlier builds left. */
export class Catalogue {
  private readonly summaries = new Map<string, Summary | undefined>()

  constructor(
    private readonly project: Project,
    private readonly workshop: Workshop,
    private readonly output: OutputFolder,
    /** Where threads share a build: the summary of a manual that any of them builds. */
    private readonly sharedSummary?: (name: string) => Summary | undefined,
  ) {}

  summaryOf(name: string): Summary | undefined {
    if (this.summaries.has(name)) return this.summaries.get(name)
    if (!this.sharedSummary || !this.project.manuals.some((manual) => manual.name === name))
      return this.makeSummary(name)
    this.summaries.set(name, this.sharedSummary(name))
    return this.summaries.get(name)
  }

  /** Works a summary out here, which may mean parsing the manual. */
  makeSummary(name: string): Summary | undefined {
    this.summaries.set(name, this.upcoming(name) ?? this.existing(name))
    return this.summaries.get(name)
  }

  /** Empty if there is no such manual. */
  digestOf(name: string): string {
    const summary = this.summaryOf(name)
    return summary ? digest(summary) : ''
  }

  published(): PublishedManual[] {
    const { manuals, others } = this.project
    const names = new Set([...[...manuals, ...others].map(({ name }) => name), ...this.output.ledger.names('html')])
    return [...names].sort(byCodeUnit).flatMap((name) => {
      const summary = this.summaryOf(name)
      if (!summary) return []
      const formats = [...this.project.formats.keys()].filter((format) => this.isInOutput(name, format))
      return [
        {
          name,
          summary,
          formats,
          downloads: formats.flatMap((format) => this.downloadOf(name, format, formats) ?? []),
        },
      ]
    })
  }

  private downloadOf(name: string, format: Format, offered: readonly Format[]): Download | undefined {
    const names = downloadNames(this.project, name, format, offered)
    const path = this.pathOf(name, format, names?.source)
    return names && existsSync(path) ? { format, fileName: names.fileName, read: () => readFileSync(path) } : undefined
  }

  /** For the copy of each download, from the output folder: a digest of what its original was built from. */
  downloadStamps(published: readonly PublishedManual[]): Map<string, string> {
    const stamps = new Map<string, string>()
    for (const { name, downloads = [] } of published) {
      for (const { format, fileName } of downloads) {
        const basis = this.output.ledger.get(format, name)?.basis
        if (basis) stamps.set(`html/${name}/${fileName}`, digest([basis.key, basis.inputs, basis.day]))
      }
    }
    return stamps
  }

  private upcoming(name: string): Summary | undefined {
    const manual = this.project.manuals.find((each) => each.name === name)
    const bench = this.workshop.bench(name)
    if (!bench || !manual?.formats.includes('html')) return undefined
    const cached = currentEntry(this.output.ledger, bench, 'html', this.project.cache)?.summary
    if (cached) return cached
    const diagnostics = manual.formats.flatMap((format) => bench.builder.edition(format).diagnostics)
    return blocksOutput(manual, diagnostics) ? undefined : summarize(bench.builder.edition('html').document)
  }

  private existing(name: string): Summary | undefined {
    // The name may come from a reference in a manual, so it is looked up before it goes into a path.
    const builder = this.workshop.bench(name)?.builder
    if (!(builder || this.output.ledger.names('html').includes(name)) || !this.isInOutput(name, 'html'))
      return undefined
    return this.output.ledger.get('html', name)?.summary ?? (builder && summarize(builder.edition('html').document))
  }

  private isInOutput(name: string, format: Format): boolean {
    return existsSync(this.pathOf(name, format))
  }

  private pathOf(name: string, format: Format, file?: string): string {
    const { formats } = this.project
    return join(this.output.root, outputFolder({ name }, format, formats), file ?? mainFile({ name }, format, formats))
  }
}

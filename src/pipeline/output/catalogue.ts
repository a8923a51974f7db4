import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Download, PublishedManual } from '../../site/site-theme.ts'
import { type Summary, summarize } from '../../site/summary.ts'
import { relatedNames } from '../../site/translations.ts'
import { digest } from '../files/digest.ts'
import { isFile } from '../files/disk-host.ts'
import { byCodeUnit } from '../files/paths.ts'
import type { Format } from '../formats/formats.ts'
import { ANY_LANGUAGE, blocksOutput, type ManualSet } from '../manual-set.ts'
import { mainFile, outputFolder } from '../project/manual.ts'
import type { Project } from '../project/project.ts'
import type { Versions } from '../versions/versions.ts'
import { currentEntry, haveSameSources, sourcesHold } from './build-cache.ts'
import { downloadNames } from './download-names.ts'
import type { OutputFolder } from './output-folder.ts'

/** The manuals of the site as it will be after one build: those being built, and those that earlier builds left. */
export class Catalogue {
  private readonly summaries = new Map<string, Summary | undefined>()
  private readonly related = new Map<string, readonly string[]>()

  constructor(
    private readonly project: Project,
    private readonly manualSet: ManualSet,
    private readonly output: OutputFolder,
    readonly versions?: Versions,
    /** Where threads share a build: the summary of a manual that any of them builds. */
    private readonly sharedSummary?: (name: string) => Summary | undefined,
  ) {}

  /** For a manual of an older version, `name` is its folder. */
  summaryOf(name: string): Summary | undefined {
    if (name.includes('/')) return this.versions?.summaryAt(name)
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
    if (name.endsWith(ANY_LANGUAGE)) return this.relatedNames(name.slice(0, -ANY_LANGUAGE.length)).join('/')
    const summary = this.summaryOf(name)
    return summary ? digest(summary) : ''
  }

  /** The manuals that by their names might be translations of one. */
  relatedNames(name: string): readonly string[] {
    const related = this.related.get(name) ?? relatedNames(name, this.names())
    this.related.set(name, related)
    return related
  }

  private names(): string[] {
    const { manuals, others } = this.project
    const names = new Set([...[...manuals, ...others].map(({ name }) => name), ...this.output.ledger.names('html')])
    return [...names].sort(byCodeUnit)
  }

  published(): PublishedManual[] {
    return this.names().flatMap((name) => {
      const summary = this.summaryOf(name)
      if (!summary) return []
      const formats = [...this.project.formats.keys()].filter(
        (format) => format === 'html' || this.isUpToDate(name, format),
      )
      return [
        {
          name,
          summary,
          formats,
          downloads: formats.flatMap((format) => this.downloadOf(name, format, formats) ?? []),
          readFile: (file) => this.read(this.pathOf(name, 'html', file)),
        },
      ]
    })
  }

  private downloadOf(name: string, format: Format, offered: readonly Format[]): Download | undefined {
    const names = downloadNames(this.project, name, format, offered)
    const path = this.pathOf(name, format, names?.source)
    if (!names || !this.isThere(path)) return undefined
    return { format, fileName: names.fileName, read: () => readFileSync(join(this.output.root, path)) }
  }

  /** Whether a format may be offered for download: it is up to date, or as old as the manual's pages. */
  private isUpToDate(name: string, format: Format): boolean {
    const [own, pages] = [format, 'html'].map((group) => this.output.ledger.get(group, name)?.basis)
    if (!own || !this.isThere(this.pathOf(name, format))) return false
    const manualEntry = this.manualSet.get(name)
    if (manualEntry && sourcesHold(manualEntry, own)) return true
    return pages !== undefined && !(manualEntry && sourcesHold(manualEntry, pages)) && haveSameSources(own, pages)
  }

  /** For the copy of each download, from the output folder: a digest of what its original was built from. */
  downloadStamps(published: readonly PublishedManual[]): Map<string, string> {
    const stamps = new Map<string, string>()
    for (const { name, downloads = [] } of published) {
      for (const { format, fileName } of downloads) {
        const basis = this.output.ledger.get(format, name)?.basis
        if (basis) stamps.set(`html/${name}/${fileName}`, digest([basis.key, basis.inputs, basis.day, basis.epoch]))
      }
    }
    return stamps
  }

  /** A digest of what the pages of all manuals were built from, if that is known. */
  pagesStamp(published: readonly PublishedManual[]): string | undefined {
    const bases = published.map(({ name }) => this.output.ledger.get('html', name)?.basis)
    if (bases.includes(undefined)) return undefined
    return digest(published.map(({ name }, each) => [name, bases[each]?.key, bases[each]?.inputs, bases[each]?.day]))
  }

  private upcoming(name: string): Summary | undefined {
    const manual = this.project.manuals.find((each) => each.name === name)
    const manualEntry = this.manualSet.get(name)
    if (!manualEntry || !manual?.formats.includes('html')) return undefined
    const cached = currentEntry(this.output.ledger, manualEntry, 'html', this.project.cache)?.summary
    if (cached) return cached
    const { builder } = manualEntry
    const { document, diagnostics } = builder.edition('html')
    const isHeldBack =
      manual.isTentative && manual.formats.some((format) => blocksOutput(manual, builder.edition(format).diagnostics))
    return isHeldBack || blocksOutput(manual, diagnostics) ? undefined : summarize(document)
  }

  private existing(name: string): Summary | undefined {
    // The name may come from a reference in a manual, so it is looked up before it goes into a path.
    const builder = this.manualSet.get(name)?.builder
    if (!(builder || this.output.ledger.names('html').includes(name)) || !this.isThere(this.pathOf(name, 'html')))
      return undefined
    return this.output.ledger.get('html', name)?.summary ?? (builder && summarize(builder.edition('html').document))
  }

  private read(path: string): Uint8Array | undefined {
    return this.isThere(path) ? readFileSync(join(this.output.root, path)) : undefined
  }

  private isThere(path: string): boolean {
    return this.output.guard.mayRead(path) && isFile(join(this.output.root, path))
  }

  private pathOf(name: string, format: Format, file?: string): string {
    const { formats } = this.project
    return `${outputFolder({ name }, format, formats)}/${file ?? mainFile({ name }, format, formats)}`
  }
}

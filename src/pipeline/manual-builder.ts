import type { Backend, Memo, RenderContext } from '../backends/backend.ts'
import { plainContext, RecordingContext } from '../backends/context.ts'
import { unknownCodes } from '../check/silence.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { checkLanguages } from '../document/check-language.ts'
import type { Document } from '../document/document.ts'
import { mergeFormats } from '../document/format-errors.ts'
import type { PhraseTable } from '../document/languages.ts'
import { readManual } from '../document/load.ts'
import { explainEarlyCall } from '../document/macro-definitions.ts'
import { type LoadOptions, resolveDocument } from '../document/resolve.ts'
import { sourcesOf } from '../document/sources.ts'
import { withOwnWords } from '../document/words.ts'
import type { SiteManual, SiteTheme } from '../site/site-theme.ts'
import type { Host } from '../syntax/host.ts'
import { LENIENT } from '../syntax/policy.ts'
import { StretchCache } from '../syntax/stretch-cache.ts'
import { RenderError } from './errors.ts'
import { confine } from './files/confine.ts'
import type { Disk } from './files/disk.ts'
import { TrackingHost } from './files/inputs.ts'
import { withSafeImages } from './files/safe-images.ts'
import { makeVersionFile, type VersionFile, withVersionFile } from './files/version-file.ts'
import type { BackendFactory, Format, FormatTable } from './formats/formats.ts'
import { type Layout, withLookups } from './includes/lookup.ts'
import { ProjectSources } from './includes/project-sources.ts'
import type { markdownReader } from './markdown/reader.ts'
import type { PageProcessor } from './plugins/pages/processor.ts'
import type { Plugins } from './plugins/plugins.ts'
import { type Processed, ProcessedPages } from './processed-pages.ts'
import { type Manual, mainFile, withLevel } from './project/manual.ts'
import { otherMarkup } from './project/other-markup.ts'
import { makeSafe } from './safe-tree.ts'
import { VERSION } from './version.ts'

/** A manual as loaded for one format. */
export interface Edition {
  readonly format: Format
  readonly document: Document
  readonly diagnostics: readonly Diagnostic[]
}

export interface BuilderSetup {
  readonly disk: Disk
  readonly layout: Layout
  readonly theme: SiteTheme
  readonly today: Date
  /** The date of the git revision that the files come from, if they are not the work tree's. */
  readonly committed?: Date
  readonly safe: boolean
  /** The language of the examples that name none. */
  readonly codeLanguage?: string | undefined
  readonly formats: FormatTable
  readonly plugins: Plugins | undefined
  readonly markdown: typeof markdownReader | undefined
  readonly backends: ReadonlyMap<Format, BackendFactory>
  /** Keep what is needed to make the next build cheap. */
  readonly live: boolean
  readonly onlyConverts: boolean
  /** A manual without nodes gets some. Tools that work on the source want only what is typed. */
  readonly impliesNodes: boolean
  /** Likewise for the branches that stand in for others. */
  readonly takesFallbacks: boolean
  /** What its pages may know of the site. */
  readonly site: Omit<SiteManual, 'name' | 'formats'>
  /** The project's own generated words. */
  readonly phrases: PhraseTable | undefined
}

interface Renderer {
  readonly backend: Backend
  readonly memo: Memo<Uint8Array>
  /** Only where the format has unified plugins. */
  readonly pages: ProcessedPages | undefined
}

/** How a backend wants its manual read. */
type ReadingOptions = Pick<LoadOptions, 'formats' | 'keepsComments' | 'fallbacks'>

const NO_BYTES = new Uint8Array()

/** Loads and renders one manual, again and again, each time redoing only what has changed. It writes nothing. */
export class ManualBuilder {
  /** The files as this manual may see them. */
  readonly host: Host
  /** What has been read since the last change. */
  files: TrackingHost
  /** How many files have been rendered, rather than reused. */
  renderCount = 0
  private stretches = new StretchCache()
  private readonly editions = new Map<Format, Edition>()
  /** The editions that wait for an asynchronous transform. */
  private readonly pending = new Map<Format, Promise<Edition>>()
  private readonly backends = new Map<Format, Renderer>()
  private sources: ProjectSources
  private version: VersionFile | undefined

  constructor(
    readonly manual: Manual,
    private readonly setup: BuilderSetup,
  ) {
    const { disk, layout, safe } = setup
    const confined = confine(disk, manual.allowed)
    const onDisk = withLookups(safe ? withSafeImages(confined) : confined, disk, manual, layout)
    this.host = withVersionFile(onDisk, () => this.versionFile())
    this.files = new TrackingHost(this.host)
    this.sources = this.newSources()
  }

  /** How many stretches have been parsed since the last change. */
  get parseCount(): number {
    return this.stretches.parsed
  }

  /** Forgets the editions if any file that they came from has changed, and returns whether one had. */
  refresh(): boolean {
    if (this.files.holds()) return false
    this.editions.clear()
    this.pending.clear()
    this.stretches.sweep()
    this.files = new TrackingHost(this.host)
    this.sources = this.newSources()
    return true
  }

  /** Frees the memory of a manual that is done with. */
  release(): void {
    this.editions.clear()
    this.pending.clear()
    this.backends.clear()
    this.stretches = new StretchCache()
    this.sources = this.newSources()
  }

  /** Waits for the transforms of some formats. Call it before `edition`, where waiting is possible. */
  async settle(formats: readonly Format[]): Promise<void> {
    if (!this.setup.plugins?.loader) return
    for (const format of formats) {
      this.edition(format)
      const pending = this.pending.get(format)
      const edition = await pending
      // A file may have changed in the meantime.
      if (!this.editions.has(format) || (this.pending.get(format) ?? pending) !== pending) return this.settle(formats)
      if (edition && this.pending.delete(format)) this.editions.set(format, edition)
    }
  }

  /** Until `settle` is done, an edition with an asynchronous transform is the manual as it was typed. */
  edition(format: Format): Edition {
    let edition = this.editions.get(format)
    if (!edition) {
      edition = this.inOwnWords(() => this.load(format))
      this.editions.set(format, edition)
    }
    return edition
  }

  /** The messages of some formats, each once. `known` has those of a format that need not be loaded for them. */
  diagnostics(formats: readonly Format[], known?: ReadonlyMap<Format, readonly Diagnostic[]>): Diagnostic[] {
    return mergeFormats(
      formats.map((format) => ({
        format,
        diagnostics: known?.get(format) ?? this.edition(format).diagnostics,
        document: () => this.edition(format).document,
      })),
    )
  }

  /** Asks for every file that these formats are made from, without rendering them. */
  findInputs(formats: readonly Format[]): void {
    try {
      for (const format of formats) this.outputs(this.edition(format))
    } catch (error) {
      // It is reported when the manual's turn comes.
      if (!(error instanceof RenderError)) throw error
    }
  }

  holdsTime(format: Format): boolean {
    return this.setup.formats.get(format)?.holdsTime ?? false
  }

  backend(format: Format): Backend {
    return this.renderer(format).backend
  }

  /** The files of an edition, relative to its folder. */
  outputs({ format, document }: Edition): readonly string[] {
    const { backend, memo, pages } = this.renderer(format)
    const paths = this.inOwnWords(() => backend.outputs(document))
    const current = new Set(paths)
    for (const kept of pages ? [memo, pages.memo] : [memo])
      for (const path of kept.keys()) if (!current.has(path)) kept.delete(path)
    return paths
  }

  /** Renders a file without unified plugins. A live builder returns the same array until the file changes. */
  render({ format, document }: Edition, path: string): Uint8Array {
    const { backend, memo } = this.renderer(format)
    return this.inOwnWords(() =>
      this.contextFor(document).part(memo, path, (partContext) => {
        this.renderCount++
        const output = backend.render(path, partContext)
        return typeof output === 'string' ? Buffer.from(output) : output
      }),
    )
  }

  /** Undefined where the format has no unified plugins. */
  processor(format: Format): PageProcessor | undefined {
    return this.setup.plugins?.processors.get(format)
  }

  /** A file after the unified plugins of its format. It rejects if one of them fails. */
  async process(edition: Edition, path: string): Promise<Processed> {
    const { format, document } = edition
    const page = await this.inOwnWords(() =>
      this.renderer(format).pages?.get(document, this.contextFor(document), path),
    )
    if (!page) return { bytes: this.render(edition, path), diagnostics: [] }
    // Whatever the configuration says, a page that was stopped needs its error.
    return page.bytes ? { bytes: page.bytes, diagnostics: this.configured(page.diagnostics) } : page
  }

  /** One node alone, as the edition's format shows it. */
  excerpt({ format, document }: Edition, key: string): Uint8Array | undefined {
    return this.inOwnWords(() => this.backend(format).units?.(new RecordingContext(document)).get(key))
  }

  private inOwnWords<Result>(work: () => Result): Result {
    return withOwnWords(this.setup.phrases, work)
  }

  private contextFor(document: Document): RenderContext {
    return this.setup.live ? new RecordingContext(document) : plainContext(document)
  }

  private versionFile(): VersionFile {
    this.version ??= makeVersionFile(this.manual.path, this.manual.version, this.setup.committed)
    return this.version
  }

  private newSources(): ProjectSources {
    return new ProjectSources(this.files, this.manual, this.setup.layout.root, () => this.versionFile())
  }

  private renderer(format: Format): Renderer {
    let renderer = this.backends.get(format)
    if (!renderer) {
      const backend = this.createBackend(format)
      const processor = this.processor(format)
      const pages = processor && new ProcessedPages(processor, backend, this.manual, () => this.renderCount++)
      renderer = { backend, memo: new Map(), pages }
      this.backends.set(format, renderer)
    }
    return renderer
  }

  private createBackend(format: Format): Backend {
    const { manual, setup } = this
    const { theme, today, site, safe, formats, backends } = setup
    const create = backends.get(format)
    if (!create) throw new Error(`the format ${format} was not loaded`)
    const { name, man, pdf, epub } = manual
    const fileName = mainFile(manual, format, formats)
    const settings = { codeLanguage: setup.codeLanguage, man, pdf, epub }
    const options = { name, fileName, today, safe, version: VERSION, copyImages: true, ...settings }
    return create(options, { theme, manual: { name, formats: manual.formats, ...site } })
  }

  private load(format: Format): Edition {
    const { manual, files, sources, setup } = this
    const { formats, theme, plugins } = setup
    const bytes = files.read(manual.path)
    const refusal = bytes ? otherMarkup(manual.path, bytes) : this.unreadable()
    const { name, markdownManuals: manuals } = manual
    const keepsHtml = !setup.safe && (format === 'html' || format === 'markdown')
    const options = {
      reader: manuals && setup.markdown?.({ name, manuals, keepsHtml }),
      host: files,
      searchPath: manual.searchPath,
      sources,
      // Texinfo XML shows the source as it is.
      impliesNodes: setup.impliesNodes && format !== 'xml',
      flags: new Map(manual.flags),
      cache: this.stretches,
      paging: formats.get(format)?.paging ?? theme.paging,
      policy: LENIENT,
      onlyConverts: setup.onlyConverts,
    }
    const untransformed = (reading: ReadingOptions): Document => {
      const read = readManual(manual.path, bytes ?? NO_BYTES, { ...options, ...reading })
      return setup.safe ? resolveDocument(manual.path, makeSafe(read.stretches), read.options) : read.document
    }
    const checked = (document: Document): Edition => ({
      format,
      document,
      diagnostics: this.configured(refusal ? [refusal] : this.check(format, document, sources)),
    })
    const failed = (error: unknown): Edition => {
      if (!(error instanceof RenderError)) throw error
      // The preview shows the message over the manual as it is without its plugins.
      return { format, document: untransformed({ formats: [format] }), diagnostics: [error.about(manual.path)] }
    }
    try {
      const backend = this.backend(format)
      const fallbacks = manual.fallbacks && setup.takesFallbacks ? backend.fallbacks : undefined
      const reading = { formats: backend.formats, keepsComments: backend.keepsComments, fallbacks }
      const about = { name, format }
      const document = plugins?.loader?.(manual.path, bytes ?? NO_BYTES, { ...options, ...reading }, about)
      if (!(document instanceof Promise)) return checked(document ?? untransformed(reading))
      this.pending.set(format, document.then(checked).catch(failed))
      return checked(untransformed(reading))
    } catch (error) {
      return failed(error)
    }
  }

  private check(format: Format, document: Document, sources: ProjectSources): Diagnostic[] {
    const found = [
      ...sources.notes(document),
      ...checkLanguages(document, this.setup.phrases),
      ...[...sourcesOf(document).values()].flatMap(unknownCodes),
      ...document.diagnostics.map((diagnostic) => explainEarlyCall(document, sources.explain(diagnostic))),
      ...(this.backend(format).check?.(document) ?? []),
    ]
    // A build gives this manual nodes, so a warning that something is outside any node would be wrong.
    const wouldGetNodes = !this.setup.impliesNodes && document.units.size === 1 && document.sections.size > 0
    return found.filter(({ code }) => !wouldGetNodes || code !== 'doubtful-place')
  }

  private configured(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.flatMap((diagnostic) => withLevel(this.manual.messages, diagnostic))
  }

  private unreadable(): Diagnostic {
    const file = this.manual.path
    const hint = this.host.refusal?.(file)
    return {
      severity: 'error',
      code: hint ? 'outside-project' : 'missing-file',
      file,
      message: 'cannot read this file',
      hint,
    }
  }
}

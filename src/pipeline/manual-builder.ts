import type { Backend, Memo } from '../backends/backend.ts'
import { plainContext, RecordingContext } from '../backends/context.ts'
import { unknownCodes } from '../check/silence.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { Document } from '../document/document.ts'
import { mergeFormats } from '../document/format-errors.ts'
import { explainEarlyCall } from '../document/macro-definitions.ts'
import { loadDocument } from '../document/resolve.ts'
import { sourcesOf } from '../document/sources.ts'
import type { SiteTheme } from '../site/site-theme.ts'
import type { Summary } from '../site/summary.ts'
import type { Host } from '../syntax/host.ts'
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
import type { DocumentLoader } from './plugins/plugins.ts'
import { type Manual, mainFile } from './project/manual.ts'
import { VERSION } from './version.ts'

/** A manual as loaded for one format. */
export interface Edition {
  readonly format: Format
  readonly document: Document
  readonly diagnostics: readonly Diagnostic[]
}

export interface Surroundings {
  readonly disk: Disk
  readonly layout: Layout
  readonly theme: SiteTheme
  readonly today: Date
  readonly safe: boolean
  readonly formats: FormatTable
  /** Loads a document through the configuration's transforms, if it has any. */
  readonly loader?: DocumentLoader | undefined
  readonly backends: ReadonlyMap<Format, BackendFactory>
  /** Keep what is needed to make the next build cheap. */
  readonly live: boolean
  readonly onlyConverts: boolean
  /** A manual without nodes gets some. Tools that work on the source want only what is typed. */
  readonly impliesNodes: boolean
  neighbour(name: string): Summary | undefined
}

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
  private readonly backends = new Map<Format, { backend: Backend; memo: Memo<Uint8Array> }>()
  private sources: ProjectSources
  private version: VersionFile | undefined

  constructor(
    readonly manual: Manual,
    private readonly surroundings: Surroundings,
  ) {
    const { disk, layout, safe } = surroundings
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
    this.stretches.sweep()
    this.files = new TrackingHost(this.host)
    this.sources = this.newSources()
    return true
  }

  /** Frees the memory of a manual that is done with. */
  release(): void {
    this.editions.clear()
    this.backends.clear()
    this.stretches = new StretchCache()
    this.sources = this.newSources()
  }

  edition(format: Format): Edition {
    let edition = this.editions.get(format)
    if (!edition) {
      edition = this.load(format)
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
    return this.surroundings.formats.get(format)?.holdsTime ?? false
  }

  backend(format: Format): Backend {
    return this.renderer(format).backend
  }

  /** The files of an edition, relative to its folder. */
  outputs({ format, document }: Edition): readonly string[] {
    const { backend, memo } = this.renderer(format)
    const paths = backend.outputs(document)
    const current = new Set(paths)
    for (const path of memo.keys()) if (!current.has(path)) memo.delete(path)
    return paths
  }

  /** A live builder returns the very same array as long as a file need not be rendered again. */
  render({ format, document }: Edition, path: string): Uint8Array {
    const { backend, memo } = this.renderer(format)
    const context = this.surroundings.live ? new RecordingContext(document) : plainContext(document)
    return context.part(memo, path, (partContext) => {
      this.renderCount++
      const output = backend.render(path, partContext)
      return typeof output === 'string' ? Buffer.from(output) : output
    })
  }

  /** One node alone, as the edition's format shows it. */
  excerpt({ format, document }: Edition, key: string): Uint8Array | undefined {
    return this.backend(format).units?.(new RecordingContext(document)).get(key)
  }

  private versionFile(): VersionFile {
    this.version ??= makeVersionFile(this.manual.path, this.manual.version)
    return this.version
  }

  private newSources(): ProjectSources {
    return new ProjectSources(this.files, this.manual, this.surroundings.layout.root, () => this.versionFile())
  }

  private renderer(format: Format): { backend: Backend; memo: Memo<Uint8Array> } {
    let renderer = this.backends.get(format)
    if (!renderer) {
      renderer = { backend: this.createBackend(format), memo: new Map() }
      this.backends.set(format, renderer)
    }
    return renderer
  }

  private createBackend(format: Format): Backend {
    const { manual, surroundings } = this
    const { theme, today, neighbour, safe, formats, backends } = surroundings
    const create = backends.get(format)
    if (!create) throw new Error(`the format ${format} was not loaded`)
    const { name } = manual
    const fileName = mainFile(manual, format, formats)
    const options = { name, fileName, today, safe, version: VERSION, copyImages: true }
    return create(options, { theme, manual: { name, formats: manual.formats, neighbour } })
  }

  private load(format: Format): Edition {
    const { manual, files, sources, surroundings } = this
    const { formats, theme, loader = loadDocument } = surroundings
    const bytes = files.read(manual.path)
    const options = {
      host: files,
      searchPath: manual.searchPath,
      sources,
      // Texinfo XML shows the source as it is.
      impliesNodes: surroundings.impliesNodes && format !== 'xml',
      flags: new Map(manual.flags),
      cache: this.stretches,
      paging: formats.get(format)?.paging ?? theme.paging,
      lenient: true,
      onlyConverts: surroundings.onlyConverts,
    }
    try {
      const backend = this.backend(format)
      const document = loader(
        manual.path,
        bytes ?? NO_BYTES,
        { ...options, formats: backend.formats },
        { name: manual.name, format },
      )
      const found = bytes
        ? [
            ...sources.notes(document),
            ...[...sourcesOf(document).values()].flatMap(unknownCodes),
            ...document.diagnostics.map((diagnostic) => explainEarlyCall(document, sources.explain(diagnostic))),
            ...(backend.check?.(document) ?? []),
          ]
        : [this.unreadable()]
      // What is outside any node here is inside one in the output.
      const wouldGetNodes = !surroundings.impliesNodes && document.units.size === 1 && document.sections.size > 0
      const apt = found.filter(({ code }) => !wouldGetNodes || code !== 'doubtful-place')
      return { format, document, diagnostics: apt.flatMap((diagnostic) => this.configured(diagnostic)) }
    } catch (error) {
      if (!(error instanceof RenderError)) throw error
      // The preview shows the message over the manual as it is without its plugins.
      const document = loadDocument(manual.path, bytes ?? NO_BYTES, { ...options, formats: [format] })
      return { format, document, diagnostics: [error.about(manual.path)] }
    }
  }

  private configured(diagnostic: Diagnostic): Diagnostic[] {
    const severity = this.manual.messages[diagnostic.code] ?? diagnostic.severity
    return severity === 'off' ? [] : [{ ...diagnostic, severity }]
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

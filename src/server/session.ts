import { randomUUID } from 'node:crypto'
import { resolve } from 'node:path'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { reasonOf } from '../pipeline/errors.ts'
import { digest } from '../pipeline/files/digest.ts'
import { fails } from '../pipeline/manual-set.ts'
import type { Project } from '../pipeline/project/project.ts'
import type { LiveProject } from '../pipeline/watch/live-project.ts'
import { type Address, PreviewServer } from './http.ts'
import { Preview } from './preview.ts'
import type { PreviewError, PreviewState } from './protocol.ts'

/** How long the server must have been left alone before it checks the formats that nobody is looking at. */
const IDLE_PERIOD = 400
const MOST_MESSAGES = 50
const IMAGE = /\.(png|jpe?g|gif|svg|webp)$/i

export interface ServeListener {
  /** After a change, as soon as the pages have been told. */
  updated(paths: readonly string[], diagnostics: readonly Diagnostic[], milliseconds: number): void
  /** Messages that were found later. */
  found(diagnostics: readonly Diagnostic[]): void
  failed(error: unknown): void
}

function previewError({ file, range, message, hint = '' }: Diagnostic): PreviewError {
  if (!range) return { place: file, message, excerpt: '', hint }
  const from = Math.max(0, range.column - 100)
  const line = range.lineText.slice(from, from + 200)
  const marker = line.slice(0, range.column - 1 - from).replace(/[^\t]/g, ' ') + '^'.repeat(range.length)
  return { place: `${file}:${range.line}:${range.column}`, message, excerpt: `${line}\n${marker}`, hint }
}

/** Keeps a preview in step with a live project, and the open pages in step with the preview. */
export class PreviewSession {
  private readonly preview: Preview
  private readonly server: PreviewServer
  private readonly run = randomUUID()
  private changes = 0
  private imageChanges = 0
  private edited: string | undefined
  /** The files of the last change. Their warnings come first. */
  private saved: readonly string[] = []
  private failure: unknown
  private readonly diagnostics = new Map<string, readonly Diagnostic[]>()
  /** The manuals that are still to be checked in all their formats. */
  private readonly unchecked: Set<string>
  /** The messages about the site's own pages that have been printed since the last change. */
  private readonly reported = new Set<string>()
  private idleTimer: NodeJS.Timeout | undefined

  constructor(
    private readonly live: LiveProject,
    address: Address,
    private readonly listener: ServeListener,
  ) {
    this.preview = new Preview(live.project, live.disk, (found) => this.reportOnce(found))
    this.unchecked = new Set(this.preview.names)
    this.server = new PreviewServer(this.preview, address, this.state(), () => {
      void live.follow()
      this.checkWhenIdle()
    })
  }

  /** Returns the site's URL. */
  async start(): Promise<string> {
    await this.preview.loadVersions()
    const url = await this.server.listen()
    await this.live.start({
      changed: (project, paths, since) => this.update(project, paths, since),
      failed: (error) => {
        this.failure = error
        this.listener.failed(error)
        this.server.publish(this.state())
      },
    })
    this.listener.found(this.live.project.diagnostics)
    this.checkWhenIdle(0)
    return url
  }

  async close(): Promise<void> {
    this.unchecked.clear()
    this.stopChecking()
    this.server.close()
    await this.live.close()
  }

  private async update(project: Project, paths: readonly string[], since: number): Promise<void> {
    this.stopChecking()
    this.reported.clear()
    const { changed, edited } = await this.preview.update(project)
    for (const name of changed) {
      this.diagnostics.set(name, await this.preview.diagnostics(name))
      this.unchecked.add(name)
    }
    this.changes++
    if (paths.some((path) => IMAGE.test(path))) this.imageChanges++
    this.edited = edited
    this.saved = paths.map((path) => resolve(path))
    this.failure = undefined
    this.server.publish(this.state())
    const diagnostics = [...project.diagnostics, ...changed.flatMap((name) => this.diagnostics.get(name) ?? [])]
    this.listener.updated(paths, diagnostics, performance.now() - since)
    this.checkWhenIdle()
  }

  private reportOnce(diagnostics: readonly Diagnostic[]): void {
    this.listener.found(diagnostics.filter((diagnostic) => !this.reported.has(digest(diagnostic))))
    for (const diagnostic of diagnostics) this.reported.add(digest(diagnostic))
  }

  private stopChecking(): void {
    clearTimeout(this.idleTimer)
    this.idleTimer = undefined
  }

  /** Checks one manual at a time, so that a request never waits for more than one. */
  private checkWhenIdle(delay = IDLE_PERIOD): void {
    this.stopChecking()
    const [name] = this.unchecked
    if (name === undefined) return
    const timer = setTimeout(() => {
      this.check(name, () => this.idleTimer === timer).catch((error: unknown) => this.listener.failed(error))
    }, delay)
    this.idleTimer = timer
  }

  private async check(name: string, isWanted: () => boolean): Promise<void> {
    const all = await this.preview.allDiagnostics(name, isWanted)
    if (!isWanted()) return
    const known = new Set(this.diagnostics.get(name)?.map(digest))
    this.unchecked.delete(name)
    this.diagnostics.set(name, all)
    const news = all.filter((diagnostic) => !known.has(digest(diagnostic)))
    if (news.length > 0) {
      this.listener.found(news)
      this.server.publish(this.state())
    }
    void this.live.follow()
    this.checkWhenIdle(1)
  }

  private isJustSaved({ file }: Diagnostic): boolean {
    return this.saved.includes(resolve(file))
  }

  private state(): PreviewState {
    const { manuals, themes, diagnostics } = this.live.project
    const blocking = manuals.flatMap((manual) =>
      (this.diagnostics.get(manual.name) ?? []).filter((each) => fails(manual, [each])),
    )
    const errors = [...diagnostics.filter(({ severity }) => severity === 'error'), ...blocking]
      .slice(0, MOST_MESSAGES)
      .map(previewError)
    const warnings = [
      ...diagnostics,
      ...manuals.flatMap(({ name, strict }) => (strict ? [] : (this.diagnostics.get(name) ?? []))),
    ].filter(({ severity }) => severity === 'warning')
    if (this.failure) errors.unshift({ place: 'texi', message: reasonOf(this.failure), excerpt: '', hint: '' })
    const assets = digest([this.imageChanges, ...[...themes.values()].map((theme) => theme.digest)])
    return {
      revision: `${this.run}-${this.changes}`,
      assets,
      errors,
      warnings: warnings
        .toSorted((one, other) => Number(this.isJustSaved(other)) - Number(this.isJustSaved(one)))
        .slice(0, MOST_MESSAGES)
        .map(previewError),
      warningCount: warnings.length,
      edited: this.edited,
      moved: this.preview.moves.all(),
    }
  }
}

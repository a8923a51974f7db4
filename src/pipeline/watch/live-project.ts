import { basename, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Change, Disk } from '../files/disk.ts'
import { isFile } from '../files/disk-host.ts'
import { folderId, realPath, shortPath } from '../files/paths.ts'
import { isMarkdownName } from '../markdown/name.ts'
import { loadProject, type Project, type Request } from '../project/project.ts'
import { isSourceName } from '../project/source-names.ts'
import { homeOf } from '../project/targets.ts'
import { pagePaths, pagePatterns } from '../site/page-paths.ts'
import { FileWatcher } from './file-watcher.ts'

/** How long to wait for the rest of a burst of events, in milliseconds. */
const QUIET_PERIOD = 4
/** How long a file may be missing or empty before that counts as a change. */
const SAVE_PATIENCE = 250
const SAVE_CHECK = 10

export interface LiveListener {
  /** `since` is when the change was noticed, by `performance.now()`. */
  changed(project: Project, paths: readonly string[], since: number): void | Promise<void>
  /** The project could not be loaded or built. It is tried again at the next change. */
  failed(error: unknown): void
}

/** A project that follows its files. */
export class LiveProject {
  private readonly watcher: FileWatcher
  private listener: LiveListener | undefined
  private touched = new Set<string>()
  private timer: NodeJS.Timeout | undefined
  private work: Promise<void> = Promise.resolve()
  private closed = false
  private mayHaveMissedFiles = false

  static async open(request: Request, poll: boolean): Promise<LiveProject> {
    const disk = new Disk()
    return new LiveProject(request, disk, await loadProject(request, disk), poll)
  }

  private constructor(
    private readonly request: Request,
    readonly disk: Disk,
    public project: Project,
    poll: boolean,
  ) {
    this.watcher = new FileWatcher(poll, {
      touched: (path) => {
        this.touched.add(path)
        this.schedule()
      },
      failed: (error) => this.listener?.failed(error),
    })
  }

  async start(listener: LiveListener): Promise<void> {
    this.listener = listener
    await this.follow()
  }

  /** Call when more files have been read, so that they are watched too. */
  follow(): Promise<void> {
    return this.enqueue(() => this.watchWhatWasRead())
  }

  async close(): Promise<void> {
    this.closed = true
    clearTimeout(this.timer)
    await this.work
    await this.watcher.close()
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    this.work = this.work
      .then(() => (this.closed ? undefined : task()))
      .catch((error: unknown) => this.listener?.failed(error))
    return this.work
  }

  private schedule(): void {
    this.timer ??= setTimeout(() => {
      void this.enqueue(() => this.update())
      void this.follow()
    }, QUIET_PERIOD)
  }

  private async watchWhatWasRead(): Promise<void> {
    const { disk, project } = this
    const files = new Set([...disk.paths].flatMap((path) => [resolve(path), disk.realPath(path)]))
    const searched = [...project.listings.values()].flatMap(({ folders }) => [...folders])
    const ofPages = pagePatterns(project).map((pattern) => homeOf(resolve(project.base, pattern)))
    if (!(await this.watcher.follow(files, [...searched, ...ofPages]))) return
    // Whatever happened before the watch began has gone unseen.
    this.mayHaveMissedFiles = true
    this.schedule()
  }

  /** Whether a search for manuals could now find something else. */
  private altersListings(path: string): boolean {
    const listings = [...this.project.listings.values()]
    if (basename(path).startsWith('.')) return basename(path) === '.gitignore'
    if (isSourceName(path) || (isMarkdownName(path) && this.project.markdown))
      return isFile(path) !== listings.some(({ files }) => files.includes(shortPath(path)))
    return (folderId(path) !== undefined) !== listings.some(({ folders }) => folders.has(path))
  }

  /** The files that a glob of `site.pages` has come to match. One that goes is noticed as any other file is. */
  private newPages(): string[] {
    const { project } = this
    const known = new Set(
      [...project.themes.values()].flatMap(({ files }) => files.inputs().map(([path]) => resolve(path))),
    )
    return pagePaths(project)
      .map((path) => resolve(project.base, path))
      .filter((path) => !known.has(path))
      .map(shortPath)
  }

  private async settledChanges(): Promise<{ paths: string[]; relist: boolean; mayHavePages: boolean }> {
    const changes = new Map<string, Change>()
    const touched = new Set<string>()
    for (let waited = 0; ; waited += SAVE_CHECK) {
      const latest = this.touched
      this.touched = new Set()
      for (const path of latest) touched.add(path)
      for (const change of this.disk.refresh(new Set([...latest].map(realPath)))) changes.set(change.path, change)
      if (waited >= SAVE_PATIENCE || ![...changes.values()].some(({ vanished }) => vanished)) break
      await sleep(SAVE_CHECK)
    }
    return {
      paths: [...changes.keys()],
      relist: this.mayHaveMissedFiles || [...touched].some((path) => this.altersListings(path)),
      mayHavePages: [...touched].some(isMarkdownName),
    }
  }

  private async update(): Promise<void> {
    const since = performance.now()
    this.timer = undefined
    const { paths, relist, mayHavePages } = await this.settledChanges()
    const before = this.project
    this.mayHaveMissedFiles = false
    // An include that was looked for in the whole project may have come or gone.
    const includes = relist ? this.disk.index.refresh() : []
    const pages = (relist || mayHavePages) && before.siteTheme !== 'classic' ? this.newPages() : []
    if (relist) before.listings.clear()
    else if (paths.length === 0 && pages.length === 0) return
    // A theme holds the pages, so it must be loaded again.
    this.project = await loadProject(
      this.request,
      this.disk,
      pages.length > 0 ? { ...before, themes: new Map() } : before,
    )
    // A file that came meanwhile is in the new listings, so its event will not look like news.
    if (relist) includes.push(...this.disk.index.refresh())
    const sources = ({ manuals }: Project): string[] => manuals.map(({ path }) => path)
    const [old, current] = [sources(before), sources(this.project)]
    const changed = new Set([
      ...paths,
      ...includes,
      ...pages,
      ...current.filter((path) => !old.includes(path)),
      ...old.filter((path) => !current.includes(path)),
    ])
    if (changed.size > 0) await this.listener?.changed(this.project, [...changed], since)
  }
}

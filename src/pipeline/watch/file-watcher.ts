import { dirname, resolve } from 'node:path'
import { type FSWatcher, watch } from 'chokidar'
import { folderId } from '../files/paths.ts'
import { isSourceName } from '../project/source-names.ts'

const POLL_INTERVAL = 100

export interface WatchListener {
  /** Something may have happened to this absolute path. */
  touched(path: string): void
  failed(error: unknown): void
}

/**
 * Watches files through the folders that hold them, or would hold them. That way it sees a file that appears, and
 * keeps seeing one that an editor saves by renaming another over it.
 */
export class FileWatcher {
  private watcher: FSWatcher | undefined
  private watching = ''

  constructor(
    private readonly poll: boolean,
    private readonly listener: WatchListener,
  ) {}

  /** Watches these absolute paths from now on. Returns whether that differs from before. */
  async follow(files: ReadonlySet<string>, searched: Iterable<string>): Promise<boolean> {
    const folders = new Map<string, string>()
    for (let folder of new Set([...[...files].map(dirname), ...searched])) {
      while (!folderId(folder) && dirname(folder) !== folder) folder = dirname(folder)
      folders.set(folder, folderId(folder) ?? '')
    }
    const watching = JSON.stringify([[...folders], this.poll ? [...files] : []])
    if (watching === this.watching) return false
    this.watching = watching
    // Chokidar shares the handle of a path among its watchers, and the old one may be of a folder that is gone.
    await this.close()
    const { poll, listener } = this
    // A folder reports on all its files, except when it is polled.
    const needsOwnWatch = (path: string): boolean => poll && (files.has(path) || isSourceName(path))
    const watcher = watch([...folders.keys()], {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // Otherwise chokidar ignores every path that is named like an editor's backup or swap file.
      atomic: false,
      usePolling: poll,
      interval: POLL_INTERVAL,
      binaryInterval: POLL_INTERVAL,
      ignored: (path, stats) =>
        stats !== undefined && !stats.isDirectory() && !folders.has(resolve(path)) && !needsOwnWatch(resolve(path)),
    })
    this.watcher = watcher
    watcher.on('all', (_event, path) => listener.touched(resolve(path))).on('error', listener.failed)
    // Raw events come at once, whereas chokidar holds back and merges the others.
    watcher.on('raw', (_event, path, details) => {
      const folder =
        typeof details === 'object' && details && 'watchedPath' in details ? String(details.watchedPath) : ''
      listener.touched(resolve(folder, path ?? ''))
    })
    await new Promise<void>((ready) => watcher.once('ready', ready))
    return true
  }

  async close(): Promise<void> {
    await this.watcher?.close()
  }
}

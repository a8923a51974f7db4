import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { BuildResult } from '../pipeline/builder.ts'
import { Disk } from '../pipeline/files/disk.ts'
import type { Request } from '../pipeline/project/project.ts'

/** The arguments and flags of `texi build`. Paths are from the current folder. */
export type BuildOptions = Partial<Omit<Request, 'quiet' | 'folder'>>

export interface BuildReport {
  readonly failed: boolean
  /** `kept`: errors kept the earlier output in place. */
  readonly manuals: readonly { readonly name: string; readonly outcome: 'built' | 'unchanged' | 'kept' }[]
  readonly diagnostics: readonly Diagnostic[]
}

export interface WatchOptions extends BuildOptions {
  readonly poll?: boolean
  /** After the first build, and after each later one. */
  onBuild?(report: BuildReport): void
  /** The project could not be loaded after a change. It is tried again at the next one. */
  onError?(error: unknown): void
}

const reportOf = ({ failed, manuals, diagnostics }: BuildResult): BuildReport => ({
  failed,
  manuals: manuals.map(({ manual, outcome }) => ({
    name: manual.name,
    outcome: outcome === 'skipped' ? 'kept' : outcome,
  })),
  diagnostics: [...manuals.flatMap((each) => each.diagnostics), ...diagnostics],
})

/** Does what `texi build` does, and prints nothing. It rejects only for wrong use. */
export async function build(options: BuildOptions = {}): Promise<BuildReport> {
  const [{ checkOptions }, { buildOnce }, { loadProject }] = await Promise.all([
    import('./build-options.ts'),
    import('../pipeline/threads/build.ts'),
    import('../pipeline/project/project.ts'),
  ])
  checkOptions(options)
  const disk = new Disk()
  const project = await loadProject({ ...options, targets: options.targets ?? [] }, disk)
  return reportOf(await buildOnce(project, disk, options.jobs))
}

/** Builds, and again at each change until it is closed. */
export async function watch(options: WatchOptions = {}): Promise<{ close(): Promise<void> }> {
  const [{ checkOptions }, { Builder }, { LiveProject }] = await Promise.all([
    import('./build-options.ts'),
    import('../pipeline/builder.ts'),
    import('../pipeline/watch/live-project.ts'),
  ])
  checkOptions(options)
  const { targets = [], poll = false, onBuild, onError = console.error } = options
  const live = await LiveProject.open({ ...options, targets, cache: false }, poll)
  const builder = new Builder(live.project, live.disk, true)
  const rebuild = async (): Promise<void> => {
    const report = reportOf(await builder.buildInTurn(live.project))
    onBuild?.(report)
  }
  await rebuild()
  await live.start({ changed: rebuild, failed: onError })
  return { close: () => live.close() }
}

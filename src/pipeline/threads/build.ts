/** A single build, on as many threads as pay for their start. */
import { availableParallelism } from 'node:os'
import { Builder, type BuildListener, type BuildResult, type ManualResult } from '../builder.ts'
import { confine } from '../files/confine.ts'
import type { Disk } from '../files/disk.ts'
import { withLock } from '../output/lock.ts'
import { sourceSize } from '../project/prescan.ts'
import type { Project } from '../project/project.ts'

/** In bytes of source. A thread starts cold, and takes about as long to warm up as to build this much. */
const WORTH_A_THREAD = 1_500_000

function threadsFor(sizes: readonly number[]): number {
  const besideLargest = sizes.reduce((sum, size) => sum + size, 0) - Math.max(...sizes)
  const worthwhile = 1 + Math.floor(besideLargest / WORTH_A_THREAD)
  return worthwhile > 1 ? Math.min(worthwhile, availableParallelism()) : 1
}

/** Returns a function that takes results in any order, and tells the listener of them in the project's. */
function inOrder({ manuals }: Project, listener: BuildListener, told: ManualResult[]): (result: ManualResult) => void {
  const results = new Map<string, ManualResult>()
  const progress = (): void => {
    const awaited = manuals[told.length]
    if (awaited) listener.starting?.(awaited, results.size, manuals.length)
  }
  const next = (): ManualResult | undefined => results.get(manuals[told.length]?.name ?? '')
  progress()
  return (result) => {
    results.set(result.manual.name, result)
    for (let ready = next(); ready && told.length < manuals.length; ready = next()) {
      told.push(ready)
      listener.finished?.(ready)
    }
    progress()
  }
}

/** `jobs` is the number of threads, if the user chose one. */
export function buildOnce(
  project: Project,
  disk: Disk,
  jobs: number | undefined,
  listener: BuildListener = {},
): Promise<BuildResult> {
  return withLock(project, listener, (locked) => buildOnThreads(project, disk, jobs, locked))
}

async function buildOnThreads(
  project: Project,
  disk: Disk,
  jobs: number | undefined,
  listener: BuildListener,
): Promise<BuildResult> {
  const { manuals, plugins } = project
  const builder = new Builder(project, disk)
  // A plugin may keep state from one manual to the next.
  if (manuals.length < 2 || jobs === 1 || plugins) return builder.build(project, listener)
  const start = await builder.begin(project)
  const work = manuals.map((manual) => ({
    name: manual.name,
    size: builder.isOutdated(manual) ? sourceSize(confine(disk, manual.allowed), manual) : 0,
  }))
  const threads = Math.min(jobs ?? threadsFor(work.map(({ size }) => size)), manuals.length)
  if (threads < 2) return builder.finish(start, await builder.buildEach(listener))

  const results: ManualResult[] = []
  const largestFirst = work.sort((one, other) => other.size - one.size).map(({ name }) => name)
  const { Coordinator } = await import('./coordinator.ts')
  const coordinator = new Coordinator(project.plan, largestFirst, inOrder(project, listener, results))
  await coordinator.run(threads)
  builder.join((name) => coordinator.summaries.get(name))
  builder.settleSharedImages(results)
  return builder.finish(start, results)
}

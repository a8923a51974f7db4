import { Builder, type BuildResult } from '../pipeline/builder.ts'
import type { Request } from '../pipeline/project/project.ts'
import { LiveProject } from '../pipeline/watch/live-project.ts'
import { reportBuild } from './build.ts'
import { tuneForLongRun } from './engine.ts'
import { nameFiles, printFailure, untilInterrupted } from './live.ts'
import { countProblems, plural, type Terminal } from './terminal.ts'

function reportRebuild(terminal: Terminal, result: BuildResult, paths: readonly string[], milliseconds: number): void {
  const { green, red, dim } = terminal.colors
  const touched = result.manuals.filter(({ outcome }) => outcome !== 'unchanged')
  const diagnostics = [...touched.flatMap((manual) => manual.diagnostics), ...result.diagnostics]
  terminal.report(diagnostics)
  const facts = [
    `${plural(result.pagesWritten, 'page')} written`,
    result.written > result.pagesWritten && plural(result.written - result.pagesWritten, 'other file'),
    result.removed > 0 && `${result.removed} removed`,
    countProblems(diagnostics),
    touched.some(({ outcome }) => outcome === 'kept' || outcome === 'skipped') && 'the last good output stays',
  ]
  const sign = result.failed ? red('✗') : green('✓')
  terminal.say(
    `${sign} ${nameFiles(paths)}: ${facts.filter(Boolean).join(', ')} ${dim(`(${Math.round(milliseconds)} ms)`)}`,
  )
  terminal.flush()
}

export async function watch(request: Request, poll: boolean, terminal: Terminal): Promise<number> {
  tuneForLongRun()
  // Taken from the cache, a manual would not be in memory for its first edit.
  const live = await LiveProject.open({ ...request, cache: false }, poll)
  const builder = new Builder(live.project, live.disk, true)
  await reportBuild(live.project, terminal, (listener) => builder.buildInTurn(live.project, listener))
  const interrupted = untilInterrupted()
  await live.start({
    changed: async (project, paths, since) =>
      reportRebuild(terminal, await builder.buildInTurn(project), paths, performance.now() - since),
    failed: printFailure,
  })
  terminal.say('Watching for changes. Press Ctrl-C to stop.')
  await interrupted
  await live.close()
  return 0
}

import picocolors from 'picocolors'
import { arrange, describeFold } from '../diagnostics/arrange.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { createReporter, type Reporter, type ReporterName } from '../diagnostics/reporters.ts'
import { repositoryPaths } from '../pipeline/files/repository-paths.ts'
import { VERSION } from '../pipeline/version.ts'

type Colors = ReturnType<typeof picocolors.createColors>

function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  return picocolors.createColors(
    !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : Boolean(stream.isTTY) && TERM !== 'dumb'),
  )
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

export const duration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`

/** Results go to standard output and messages to standard error, unless the messages are the result. */
export class Terminal {
  readonly colors: Colors
  quiet = false
  /** Show only the first few of many like warnings. */
  folds = true
  private readonly reporter: Reporter
  private readonly dim: Colors['dim']
  private results: NodeJS.WriteStream
  private pending: Diagnostic[] = []
  private showsProgress = false

  constructor(name: ReporterName = process.env.GITHUB_ACTIONS === 'true' ? 'github' : 'pretty') {
    this.reporter = createReporter(name, colorsFor(process.stderr), VERSION, repositoryPaths())
    this.dim = colorsFor(process.stderr).dim
    this.results = this.reporter.all ? process.stderr : process.stdout
    this.colors = colorsFor(this.results)
  }

  /** Shows a line that the next output replaces. */
  progress(text: string): void {
    const { TERM, NO_COLOR } = process.env
    if (this.quiet || !process.stderr.isTTY || TERM === 'dumb' || NO_COLOR) return
    this.clearProgress()
    process.stderr.write(text.slice(0, (process.stderr.columns || 80) - 1))
    this.showsProgress = true
  }

  say(line: string): void {
    this.clearProgress()
    if (!this.quiet) this.results.write(`${line}\n`)
  }

  /** Gives standard output to a result that another program may read. What is said after it goes to standard error. */
  deliver(result: Uint8Array): void {
    this.clearProgress()
    process.stdout.write(result)
    this.results = process.stderr
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const { each, arranges } = this.reporter
    this.clearProgress()
    if (!each) {
      this.pending = this.pending.concat(diagnostics)
      return
    }
    const shown = diagnostics.filter(({ severity }) => !this.quiet || severity !== 'note')
    const texts = (arranges ? arrange(shown, this.folds) : shown).map((item) =>
      'folded' in item ? this.dim(`${describeFold(item)}\n`) : each(item),
    )
    process.stderr.write(texts.map((text) => `${text}\n`).join(''))
  }

  /** Whether errors should wait for the end of a build of several manuals, so that nothing buries them. */
  get endsWithErrors(): boolean {
    return this.reporter.arranges ?? false
  }

  /** Call at the end of each build. */
  flush(): void {
    this.clearProgress()
    if (this.reporter.all) process.stdout.write(`${this.reporter.all(this.pending)}\n`)
    this.pending = []
  }

  private clearProgress(): void {
    if (this.showsProgress) process.stderr.write('\r\x1b[K')
    this.showsProgress = false
  }
}

/** Such as `2 errors, 1 warning`; empty if there are none. */
export function countProblems(diagnostics: readonly Diagnostic[]): string {
  const counts = (['error', 'warning'] as const).map(
    (kind) => [diagnostics.filter(({ severity }) => severity === kind).length, kind] as const,
  )
  return counts
    .filter(([count]) => count > 0)
    .map(([count, kind]) => plural(count, kind))
    .join(', ')
}

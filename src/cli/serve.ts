import { spawn } from 'node:child_process'
import { hasErrors } from '../diagnostics/diagnostic.ts'
import type { Request } from '../pipeline/project/project.ts'
import { LiveProject } from '../pipeline/watch/live-project.ts'
import { PreviewSession, type ServeListener } from '../server/session.ts'
import { tuneForLongRun } from './engine.ts'
import { nameFiles, printFailure, untilInterrupted } from './live.ts'
import { countProblems, type Terminal } from './terminal.ts'

const DEFAULT_PORT = 4000

export interface ServeOptions {
  readonly port?: number
  readonly host?: string
  readonly open?: boolean
  readonly poll?: boolean
}

function openBrowser(url: string): void {
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open'
  const command = process.env.BROWSER || opener
  spawn(command, [url], { stdio: 'ignore', detached: true })
    .on('error', () => process.stderr.write(`texi: cannot run ${command}; open the address yourself, or set BROWSER\n`))
    .unref()
}

function printer(terminal: Terminal): ServeListener {
  const { green, red, dim } = terminal.colors
  return {
    updated(paths, diagnostics, milliseconds) {
      terminal.report(diagnostics)
      const sign = hasErrors(diagnostics) ? red('✗') : green('✓')
      terminal.say(
        `${sign} ${nameFiles(paths)}: ${countProblems(diagnostics) || 'updated'} ${dim(`(${Math.round(milliseconds)} ms)`)}`,
      )
      terminal.flush()
    },
    found(diagnostics) {
      if (diagnostics.length === 0) return
      terminal.report(diagnostics)
      terminal.flush()
    },
    failed: printFailure,
  }
}

export async function serve(request: Request, options: ServeOptions, terminal: Terminal): Promise<number> {
  const { port, host = '127.0.0.1', open, poll = false } = options
  tuneForLongRun()
  const live = await LiveProject.open(request, poll)
  const session = new PreviewSession(
    live,
    { host, port: port ?? DEFAULT_PORT, mayMove: port === undefined },
    printer(terminal),
  )
  const interrupted = untilInterrupted()
  const url = await session.start()
  terminal.say(`Serving at ${terminal.colors.cyan(url)}  Press Ctrl-C to stop.`)
  terminal.quiet = live.project.quiet
  const [only, second] = live.project.manuals
  if (open) openBrowser(only && !second ? `${url}${encodeURIComponent(only.name)}/` : url)
  await interrupted
  await session.close()
  return 0
}

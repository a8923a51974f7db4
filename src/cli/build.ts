import { join } from 'node:path'
import type { BuildListener, BuildResult, ManualResult } from '../build/builder.ts'
import { Disk } from '../build/files/disk.ts'
import { mainFile, outputFolder } from '../build/project/manual.ts'
import { loadProject, type Project, type Request } from '../build/project/project.ts'
import { buildOnce } from '../build/threads/build.ts'
import { printable } from '../diagnostics/format.ts'
import { tuneOnceLarge } from './engine.ts'
import { countProblems, duration, plural, type Terminal } from './terminal.ts'

function resultLine(terminal: Terminal, { out, manuals, formats }: Project, result: ManualResult): string {
  const { green, red, yellow, dim } = terminal.colors
  const { manual, outcome, failed, pages, milliseconds, diagnostics } = result
  const problems = countProblems(diagnostics)
  const name = printable(manual.name).padEnd(Math.max(...manuals.map((each) => each.name.length)))
  const consequence = diagnostics.some(({ code }) => code === 'write-failed')
    ? 'its output is not up to date'
    : 'its output was left as it was'
  if (outcome === 'kept') return `${red('✗')} ${name}  ${red(problems)}; ${consequence}`
  const places = manual.formats.map((format) =>
    join(out, outputFolder(manual, format, formats), mainFile(manual, format, formats)),
  )
  const size = manual.formats.includes('html') ? `${plural(pages, 'page').padStart(10)}  ` : ''
  const time = (outcome === 'unchanged' ? 'unchanged' : duration(milliseconds)).padStart(9)
  const where = dim(
    printable(places.length > 1 ? `${places[0]} + ${manual.formats.slice(1).join(', ')}` : places.join('')),
  )
  return `${failed ? red('✗') : green('✓')} ${name}  ${size}${time}  ${where}${problems ? `  ${(failed ? red : yellow)(problems)}` : ''}`
}

/** Runs a build, with a line for each manual. */
export async function reportBuild(
  project: Project,
  terminal: Terminal,
  run: (listener: BuildListener) => BuildResult | Promise<BuildResult>,
): Promise<BuildResult> {
  const started = performance.now()
  terminal.quiet = project.quiet
  const result = await run({
    starting: ({ name }, position, count) => terminal.progress(`[${position + 1}/${count}] ${printable(name)} …`),
    finished(manual) {
      terminal.report(manual.diagnostics)
      terminal.say(resultLine(terminal, project, manual))
    },
  })
  terminal.report(result.diagnostics)
  const failures = result.manuals.filter(({ failed }) => failed).length
  if (result.manuals.length > 1) {
    const outcome = failures > 0 ? terminal.colors.red(`, ${failures} failed`) : ''
    terminal.say(`${plural(result.manuals.length, 'manual')} in ${duration(performance.now() - started)}${outcome}`)
  }
  terminal.flush()
  return result
}

export async function build(request: Request, terminal: Terminal): Promise<number> {
  const disk = new Disk(tuneOnceLarge())
  const project = await loadProject(request, disk)
  const result = await reportBuild(project, terminal, (listener) => buildOnce(project, disk, request.jobs, listener))
  return result.failed ? 1 : 0
}

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Diagnostic, messageKey } from '../diagnostics/diagnostic.ts'
import { printable } from '../diagnostics/format.ts'
import type { BuildListener, BuildResult, ManualResult } from '../pipeline/builder.ts'
import { Disk } from '../pipeline/files/disk.ts'
import { byCodeUnit } from '../pipeline/files/paths.ts'
import { mainFile, outputFolder } from '../pipeline/project/manual.ts'
import { loadProject, type Project, type Request } from '../pipeline/project/project.ts'
import type { Verdict } from '../pipeline/project/top-files.ts'
import { buildOnce } from '../pipeline/threads/build.ts'
import { tuneOnceLarge } from './engine.ts'
import { countProblems, duration, plural, type Terminal } from './terminal.ts'

function resultLine(terminal: Terminal, { out, manuals, formats }: Project, result: ManualResult): string {
  const { green, red, yellow, dim } = terminal.colors
  const { manual, outcome, current, failed, pages, milliseconds, diagnostics } = result
  const problems = countProblems(diagnostics)
  const name = printable(manual.name).padEnd(Math.max(...manuals.map((each) => each.name.length)))
  if (outcome === 'skipped') return dim(`- ${name}  skipped`)
  if (outcome === 'kept') {
    const left = manual.formats.filter((format) => !current.includes(format)).join(', ')
    const state = diagnostics.some(({ code }) => code === 'write-failed') ? 'is not up to date' : 'was left as it was'
    const consequence =
      current.length > 0 ? `built as ${current.join(', ')}, but its ${left} ${state}` : `its output ${state}`
    return `${red('✗')} ${name}  ${red(problems)}; ${consequence}`
  }
  const size = manual.formats.includes('html') ? `${plural(pages, 'page').padStart(10)}  ` : ''
  const time = (outcome === 'unchanged' ? 'unchanged' : duration(milliseconds)).padStart(9)
  const folderOf = (format: string): string => join(out, outputFolder(manual, format, formats))
  // A format may have nothing to write, such as man pages for a manual that marks none.
  const [first, ...others] = manual.formats.filter((format) => existsSync(folderOf(format)))
  const place = first === undefined ? 'nothing to write' : join(folderOf(first), mainFile(manual, first, formats))
  const where = dim(printable(others.length > 0 ? `${place} + ${others.join(', ')}` : place))
  return `${failed ? red('✗') : green('✓')} ${name}  ${size}${time}  ${where}${problems ? `  ${(failed ? red : yellow)(problems)}` : ''}`
}

function summaryLine({ colors }: Terminal, { manuals }: BuildResult, milliseconds: number): string {
  const failures = manuals.filter(({ failed }) => failed).length
  const skipped = manuals.filter(({ outcome }) => outcome === 'skipped').length
  const outcomes = [skipped > 0 && `, ${skipped} skipped`, failures > 0 && colors.red(`, ${failures} failed`)]
  return `${plural(manuals.length, 'manual')} in ${duration(milliseconds)}${outcomes.filter(Boolean).join('')}`
}

function explain(terminal: Terminal, verdicts: readonly Verdict[]): void {
  for (const { path, kind, reason } of verdicts.toSorted((one, other) => byCodeUnit(one.path, other.path))) {
    const line = printable(`${path}: ${kind === 'other' ? 'not a manual' : 'a manual'}: ${reason}`)
    terminal.say(kind === 'other' ? terminal.colors.dim(line) : line)
  }
}

/** Runs a build, with a line for each manual. */
export async function reportBuild(
  project: Project,
  terminal: Terminal,
  run: (listener: BuildListener) => BuildResult | Promise<BuildResult>,
): Promise<BuildResult> {
  const started = performance.now()
  terminal.quiet = project.quiet
  const isHeldBack = ({ severity }: Diagnostic): boolean => severity === 'error' && terminal.endsWithErrors
  const isAlone = project.manuals.length === 1
  const result = await run({
    waiting: () => terminal.say(`Waiting for another build into ${printable(project.out)} …`),
    starting: ({ name }, position, count) => terminal.progress(`[${position + 1}/${count}] ${printable(name)} …`),
    finished(manual) {
      terminal.report(manual.diagnostics.filter((diagnostic) => !isHeldBack(diagnostic)))
      if (!isAlone) terminal.say(resultLine(terminal, project, manual))
    },
  })
  terminal.report(result.diagnostics)
  // Each manual's errors are folded by themselves, so that a flood in one hides none of another's.
  const shown = new Set<string>()
  for (const { diagnostics } of result.manuals) {
    const errors = diagnostics.filter((diagnostic) => isHeldBack(diagnostic) && !shown.has(messageKey(diagnostic)))
    for (const error of errors) shown.add(messageKey(error))
    terminal.report(errors)
  }
  const [first, second] = result.manuals
  if (second) terminal.say(summaryLine(terminal, result, performance.now() - started))
  else if (first) terminal.say(resultLine(terminal, project, first))
  terminal.flush()
  return result
}

export async function build(request: Request, terminal: Terminal, verbose = false): Promise<number> {
  const disk = new Disk(tuneOnceLarge())
  const project = await loadProject(
    request,
    disk,
    undefined,
    verbose ? (verdicts) => explain(terminal, verdicts) : undefined,
  )
  const result = await reportBuild(project, terminal, (listener) => buildOnce(project, disk, request.jobs, listener))
  return result.failed ? 1 : 0
}

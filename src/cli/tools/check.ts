import { Checker, mergeFindings } from '../../check/checker.ts'
import { agreedFixes, byFile, type Checked } from '../../check/fixes.ts'
import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic.ts'
import { printable } from '../../diagnostics/format.ts'
import { sourcesOf } from '../../document/sources.ts'
import { reasonOf, UsageError } from '../../pipeline/errors.ts'
import { Disk } from '../../pipeline/files/disk.ts'
import { byCodeUnit, isInside, realPath } from '../../pipeline/files/paths.ts'
import { fails, ManualSet } from '../../pipeline/manual-set.ts'
import type { Manual } from '../../pipeline/project/manual.ts'
import { loadProject, type Project, type Request } from '../../pipeline/project/project.ts'
import { tentativeNote } from '../../pipeline/tentative.ts'
import { countProblems, plural, type Terminal } from '../terminal.ts'

/** One fix can lead to another, as a menu's does to its nodes' pointers; but not without end. */
const MOST_ROUNDS = 10

interface Result {
  readonly manual: Manual
  readonly editions: readonly Checked[]
  /** Why it was skipped. */
  readonly note?: Diagnostic
}

/** References lead into the project's other manuals, even if only one is named. */
async function loadWithOthers(request: Request, disk: Disk): Promise<Project> {
  const project = await loadProject(request, disk)
  if (project.isWhole || !project.manuals.every(({ path }) => isInside('.', path))) return project
  try {
    const whole = await loadProject({ ...request, targets: [] }, disk, project)
    const others = whole.manuals.filter(({ name }) => !project.manuals.some((manual) => manual.name === name))
    return { ...project, others, themes: new Map([...whole.themes, ...project.themes]) }
  } catch (error) {
    if (error instanceof UsageError) return project
    throw error
  }
}

async function checkAll(project: Project, manualSet: ManualSet, terminal: Terminal): Promise<Result[]> {
  manualSet.update(project)
  const builders = [...project.manuals, ...project.others].flatMap(({ name }) => manualSet.get(name)?.builder ?? [])
  for (const builder of builders) await builder.settle(builder.manual.formats)
  const checker = new Checker(builders)
  return builders.slice(0, project.manuals.length).map((builder, position) => {
    const { manual } = builder
    terminal.progress(`[${position + 1}/${project.manuals.length}] ${printable(manual.name)} …`)
    const editions = manual.formats.map((format) => ({
      document: builder.edition(format).document,
      findings: checker.findings(builder, format),
    }))
    const found = mergeFindings(editions.flatMap(({ findings }) => findings)).map(({ diagnostic }) => diagnostic)
    const note = tentativeNote(manual, found)
    return note ? { manual, editions: [], note } : { manual, editions }
  })
}

/** Makes one round of fixes, and notes the files that it changed or could not. */
class Fixer {
  readonly counts = new Map<string, number>()
  readonly failures = new Map<string, Diagnostic>()

  /** Returns the real paths of the files that changed. */
  async round(editions: readonly Checked[]): Promise<Set<string>> {
    const { rewrite } = await import('./rewrite.ts')
    const changed = new Set<string>()
    for (const fixes of byFile(agreedFixes(editions))) {
      const file = fixes.source.path
      const real = realPath(file)
      // A file may be reached by two paths; its second turn comes in the next round.
      if (changed.has(real) || this.failures.has(real)) continue
      const readers = editions.filter(({ document }) => sourcesOf(document).has(file))
      try {
        rewrite(
          fixes,
          readers.flatMap(({ document }) => document.front.declared.documentencoding ?? []),
        )
        this.counts.set(real, (this.counts.get(real) ?? 0) + fixes.count)
        changed.add(real)
      } catch (error) {
        const message = `cannot fix this file: ${reasonOf(error)}`
        this.failures.set(real, { severity: 'error', code: 'write-failed', file, message })
      }
    }
    return changed
  }
}

const byPlace = (one: Diagnostic, other: Diagnostic): number =>
  byCodeUnit(one.file, other.file) ||
  (one.range?.line ?? 0) - (other.range?.line ?? 0) ||
  (one.range?.column ?? 0) - (other.range?.column ?? 0)

function summary(
  results: readonly Result[],
  diagnostics: readonly Diagnostic[],
  fixable: number,
  failed: boolean,
  { colors }: Terminal,
): string {
  const problems = countProblems(diagnostics) || 'no problems'
  const advice = fixable > 0 ? colors.dim(`; --fix would make ${plural(fixable, 'change')}`) : ''
  return `${failed ? colors.red('✗') : colors.green('✓')} ${plural(results.length, 'manual')}: ${problems}${advice}`
}

export async function check(request: Request, fix: boolean, terminal: Terminal): Promise<number> {
  const disk = new Disk()
  const project = await loadWithOthers(request, disk)
  const manualSet = new ManualSet(disk, 'inspect', () => undefined)
  const fixer = new Fixer()
  terminal.quiet = project.quiet
  // Its warnings are what a check is run for.
  terminal.folds = false
  let results = await checkAll(project, manualSet, terminal)
  const editions = (): Checked[] => results.flatMap((result) => result.editions)
  for (let round = 0; fix && round < MOST_ROUNDS; round++) {
    const changed = await fixer.round(editions())
    if (changed.size === 0) break
    disk.refresh(changed)
    results = await checkAll(project, manualSet, terminal)
  }

  const diagnosticsOf = (checked: readonly Checked[]): Diagnostic[] =>
    mergeFindings(checked.flatMap(({ findings }) => findings)).map(({ diagnostic }) => diagnostic)
  const general = [...project.diagnostics, ...results.flatMap(({ note }) => note ?? []), ...fixer.failures.values()]
  const diagnostics = [...general, ...diagnosticsOf(editions()).sort(byPlace)]
  const failed = hasErrors(general) || results.some((result) => fails(result.manual, diagnosticsOf(result.editions)))
  terminal.report(diagnostics)
  const changes = [...fixer.counts.values()].reduce((sum, count) => sum + count, 0)
  if (fix) terminal.say(`made ${plural(changes, 'change')} in ${plural(fixer.counts.size, 'file')}`)
  terminal.say(summary(results, diagnostics, fix ? 0 : agreedFixes(editions()).length, failed, terminal))
  terminal.flush()
  return failed ? 1 : 0
}

import { Checker, findingKey, findingsOf } from '../../check/checker.ts'
import { type Checked, sureFixes } from '../../check/fixes.ts'
import { foldGroups } from '../../check/fold.ts'
import type { Finding, Fix } from '../../check/lint.ts'
import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic.ts'
import { printable } from '../../diagnostics/format.ts'
import { sourcesOf } from '../../document/sources.ts'
import { UsageError } from '../../pipeline/errors.ts'
import { Disk } from '../../pipeline/files/disk.ts'
import { byCodeUnit, isInside } from '../../pipeline/files/paths.ts'
import { fails } from '../../pipeline/manual-set.ts'
import type { Manual } from '../../pipeline/project/manual.ts'
import { loadProject, type Project, type Request } from '../../pipeline/project/project.ts'
import { SourceSet } from '../../pipeline/source-set.ts'
import { tentativeNote } from '../../pipeline/tentative.ts'
import type { BuildOptions } from '../build-options.ts'
import { countProblems, plural, type Terminal } from '../terminal.ts'
import { BaselineFile, type BaselineOptions } from './baseline-file.ts'
import { fixAll } from './fix-rounds.ts'

export interface CheckOptions extends BaselineOptions, Pick<BuildOptions, 'reporter' | 'verbose'> {
  readonly fix?: boolean
  readonly dryRun?: boolean
}

export interface Result {
  readonly manual: Manual
  readonly editions: readonly Checked[]
  /** Why it was skipped. */
  readonly note?: Diagnostic
}

/** One check of all the manuals that were asked for. */
export interface Pass {
  readonly results: readonly Result[]
  readonly editions: readonly Checked[]
  /** What `--fix` would do next. */
  fixes(): Fix[]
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

async function checkAll(project: Project, sourceSet: SourceSet, terminal: Terminal): Promise<Pass> {
  const { asked, others } = sourceSet.update(project)
  const builders = [...asked, ...others]
  for (const builder of builders) await builder.settle(builder.manual.formats)
  const checker = new Checker(builders)
  const results = asked.map((builder, position): Result => {
    const { manual } = builder
    terminal.progress(`[${position + 1}/${asked.length}] ${printable(manual.name)} …`)
    const editions = checker.editions(builder)
    const note = tentativeNote(manual, diagnosticsOf(findingsOf(editions)))
    return note ? { manual, editions: [], note } : { manual, editions }
  })
  const editions = results.flatMap((result) => result.editions)
  return { results, editions, fixes: () => sureFixes(editions, checker.witnesses(asked, editions)) }
}

const diagnosticsOf = (findings: readonly Finding[]): Diagnostic[] => findings.map(({ diagnostic }) => diagnostic)

const byPlace = ({ diagnostic: one }: Finding, { diagnostic: other }: Finding): number =>
  byCodeUnit(one.file, other.file) ||
  (one.range?.line ?? 0) - (other.range?.line ?? 0) ||
  (one.range?.column ?? 0) - (other.range?.column ?? 0)

/** The findings that the baseline does not have, and what to tell of those that it has. */
function applyBaseline(
  { editions }: Pass,
  baseline: BaselineFile | undefined,
  updates: boolean,
): { findings: Finding[]; remarks: string[] } {
  const findings = findingsOf(editions).sort(byPlace)
  if (!baseline) return { findings, remarks: [] }
  const sources = new Map(editions.flatMap(({ document }) => [...sourcesOf(document)]))
  if (updates) baseline.update(findings, sources)
  const { accepted, gone } = baseline.match(findings, sources)
  const remarks = [`${plural(accepted.size, 'finding')} ${updates ? 'written to' : 'passed over by'} ${baseline.path}`]
  if (gone > 0) remarks.push(`--update-baseline would drop ${gone} that texi no longer finds`)
  return { findings: findings.filter((finding) => !accepted.has(finding)), remarks }
}

function checkOptions({ dryRun, reporter, baseline, updateBaseline }: CheckOptions): void {
  if (dryRun && (reporter === 'json' || reporter === 'sarif'))
    throw new UsageError(`--dry-run and --reporter ${reporter} would both write to standard output`)
  if (updateBaseline && baseline === false) throw new UsageError('--update-baseline cannot go with --no-baseline')
}

export async function check(request: Request, options: CheckOptions, terminal: Terminal): Promise<number> {
  checkOptions(options)
  const { fix = false, dryRun = false } = options
  const disk = new Disk()
  const project = await loadWithOthers(request, disk)
  const baseline = BaselineFile.open(options, project.base)
  const sourceSet = new SourceSet(disk, 'inspect')
  const checkNow = (): Promise<Pass> => checkAll(project, sourceSet, terminal)
  terminal.quiet = project.quiet
  // Its warnings are what a check is run for.
  terminal.folds = false
  let pass = await checkNow()
  const fixer = fix ? new (await import('./fixer.ts')).Fixer(disk, dryRun) : undefined
  const fixed = fixer && (await fixAll(pass, fixer, checkNow))
  if (fixer && fixed && !dryRun) pass = fixer.write() ? fixed.pass : await checkNow()

  const { results } = pass
  const { findings, remarks } = applyBaseline(pass, baseline, options.updateBaseline ?? false)
  const general = [
    ...project.diagnostics,
    ...results.flatMap(({ note }) => note ?? []),
    ...(fixed?.notes ?? []),
    ...(fixer?.failures ?? []),
  ]
  const diagnostics = [...general, ...(options.verbose ? diagnosticsOf(findings) : foldGroups(findings))]
  const shown = new Set(findings.map(findingKey))
  const isFailed = ({ manual, editions }: Result): boolean =>
    fails(manual, diagnosticsOf(findingsOf(editions).filter((finding) => shown.has(findingKey(finding)))))
  const failed = hasErrors(general) || results.some(isFailed)
  terminal.report(diagnostics)

  if (fixer && dryRun) terminal.deliver(fixer.patch())
  if (fixer) {
    const { changes, files } = fixer.counts
    terminal.say(`${dryRun ? 'would make' : 'made'} ${plural(changes, 'change')} in ${plural(files, 'file')}`)
  }
  const fixable = fixer ? 0 : sureFixes(pass.editions).length
  if (fixable > 0) remarks.push(`--fix would make ${plural(fixable, 'change')}`)
  const { red, green, dim } = terminal.colors
  const problems = countProblems(diagnostics) || (baseline ? 'no new problems' : 'no problems')
  const advice = remarks.map((remark) => dim(`; ${remark}`)).join('')
  terminal.say(`${failed ? red('✗') : green('✓')} ${plural(results.length, 'manual')}: ${problems}${advice}`)
  terminal.flush()
  return failed ? 1 : 0
}

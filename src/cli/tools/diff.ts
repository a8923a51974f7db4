import { extname, relative, resolve } from 'node:path'
import picocolors from 'picocolors'
import { asHtml } from '../../check/diff/as-html.ts'
import { asMarkdown } from '../../check/diff/as-markdown.ts'
import { asTerminal } from '../../check/diff/as-terminal.ts'
import { compareManual, editionsOf, type Revision } from '../../check/diff/compare.ts'
import type { ManualChanges, Report } from '../../check/diff/report.ts'
import { type Diagnostic, hasErrors, withoutRepeats } from '../../diagnostics/diagnostic.ts'
import { isGap } from '../../document/echoes.ts'
import { reasonOf, UsageError } from '../../pipeline/errors.ts'
import { Disk } from '../../pipeline/files/disk.ts'
import { workTreeOf } from '../../pipeline/files/git.ts'
import { shortPath, withSlashes } from '../../pipeline/files/paths.ts'
import { FileWriter } from '../../pipeline/files/write.ts'
import { namesMarkdown } from '../../pipeline/markdown/name.ts'
import { loadConfig } from '../../pipeline/project/config.ts'
import type { ManualFlags } from '../../pipeline/project/manual.ts'
import { kindOf } from '../../pipeline/project/targets.ts'
import { StretchCache } from '../../syntax/stretch-cache.ts'
import type { Terminal } from '../terminal.ts'
import type { Settings, SideManual } from './side-manual.ts'
import { openSide, type Side } from './sides.ts'

type Form = 'terminal' | 'markdown' | 'json' | 'html'

const FORM_BY_EXTENSION: Readonly<Record<string, Form>> = { '.md': 'markdown', '.json': 'json', '.html': 'html' }

export interface DiffOptions extends Pick<ManualFlags, 'include' | 'define' | 'undefine'> {
  readonly format?: Form
  readonly out?: string
  readonly failOn?: 'broken-links'
  readonly config?: string
  readonly safe?: boolean
}

type Pair = readonly [SideManual | undefined, SideManual | undefined]

/** Pairs manuals by NAME. A file stands for its own manual alone, and two lone manuals are one whatever their names. */
function pair(before: Side, after: Side): Map<string, Pair> {
  const [old, current] = [before.manuals[0], after.manuals[0]]
  if (current && before.manuals.length === 1 && after.manuals.length === 1)
    return new Map([[current.name, [old, current]]])
  // A translation that is named by itself does not have the name that it has among the others.
  const [file, others] = before.isFile ? [old, after.manuals] : [after.isFile ? current : undefined, before.manuals]
  const same = others.find(({ path }) => path === file?.path)
  if (file && same) {
    const named = { ...file, name: same.name }
    return new Map([[same.name, before.isFile ? [named, same] : [same, named]]])
  }
  const isTwice = (name: string): boolean =>
    [before, after].some(({ manuals }) => manuals.filter((manual) => manual.name === name).length > 1)
  // Manuals of one name and one language can only be told apart by their paths.
  const labelled = ({ manuals, path, isFile }: Side): Map<string, SideManual> => {
    const root = isFile || before.isRevision || after.isRevision ? '.' : path
    const labelOf = (manual: SideManual): string =>
      isTwice(manual.name) ? `${manual.name} (${withSlashes(relative(root, manual.path))})` : manual.name
    return new Map(manuals.map((manual) => [labelOf(manual), manual]))
  }
  const [olds, currents] = [labelled(before), labelled(after)]
  const labels = before.isFile ? olds : after.isFile ? currents : new Map([...olds, ...currents])
  return new Map([...labels.keys()].map((label) => [label, [olds.get(label), currents.get(label)]]))
}

const HIDING_BLOCK = /^(ignore|if\w+|r?macro|linemacro|verbatim|tex|latex|html|docbook|xml)$/

/** After these, some of the source was not read, or was taken for the inside of a block that is not shown. */
function losesText(diagnostic: Diagnostic): boolean {
  const { code, subject = '' } = diagnostic
  if (code === 'unclosed-block') return HIDING_BLOCK.test(subject)
  return isGap(diagnostic) || code === 'limit-exceeded' || code === 'not-texinfo'
}

const messagesOf = (revision: Revision | undefined): Diagnostic[] =>
  withoutRepeats(revision ? editionsOf(revision).flatMap(({ diagnostics }) => diagnostics) : [])

/** Text that could not be read would pass for text that is not there. */
function gapsIn(messages: readonly Diagnostic[], label: string): Diagnostic[] {
  return messages.filter(losesText).map((found) => {
    const lost = isGap(found) ? 'it' : 'the rest'
    return { ...found, severity: 'warning', message: `${found.message}, so ${label} is compared without ${lost}` }
  })
}

/** A reviewer who is told of no change must not conclude that all is well. */
function firstError(messages: readonly Diagnostic[], label: string): Diagnostic[] {
  const error = messages.find(({ severity }) => severity === 'error')
  if (!error || messages.some(losesText)) return []
  return [{ ...error, severity: 'warning', message: `${label} does not build: ${error.message}` }]
}

interface Comparison {
  readonly changes: ManualChanges | undefined
  readonly gaps: readonly Diagnostic[]
}

function comparePair(
  label: string,
  [before, after]: Pair,
  labels: Pick<Report, 'old' | 'new'>,
  terminal: Terminal,
): Comparison {
  const cache = new StretchCache()
  const conditions = (after ?? before)?.conditions ?? []
  const [old, current] = [before?.load(cache, before.isTentative, conditions), after?.load(cache, true, conditions)]
  const [oldMessages, newMessages] = [messagesOf(old), messagesOf(current)]
  const isBuilt = (manual: SideManual | undefined, messages: readonly Diagnostic[]): boolean =>
    manual !== undefined && !(manual.isTentative && hasErrors(messages))
  if (!isBuilt(before, oldMessages) && !isBuilt(after, newMessages)) return { changes: undefined, gaps: [] }
  const gaps = [...gapsIn(oldMessages, labels.old), ...gapsIn(newMessages, labels.new)]
  terminal.report([...gaps, ...firstError(newMessages, labels.new)])
  // A copy of a file, such as old.texi, gives no name of its own to a manual without @setfilename.
  const isUnnamed = old && current && !old.info.front.declared.setfilename && !current.info.front.declared.setfilename
  const changes = compareManual(isUnnamed ? { ...old, name: current.name } : old, current)
  return { changes: changes && { ...changes, name: label }, gaps }
}

function openSides(old: string, current: string | undefined, settings: Settings): [Side, Side] {
  const before = openSide(old, settings)
  if (current === undefined && !before.isRevision) {
    throw new UsageError(
      `${old} is not a git revision, so there is nothing to compare it with`,
      'give both OLD and NEW',
    )
  }
  const after = openSide(current ?? before.path, settings)
  // In `texi diff main doc`, the folder says which part of the revision is meant.
  const isNarrowed = before.isRevision && !old.includes(':') && current !== undefined && kindOf(current) === 'folder'
  const narrowed = isNarrowed ? openSide(`${old}:${current}`, settings) : undefined
  return [narrowed?.manuals.length ? narrowed : before, after]
}

function deliver(report: Report, { format, out }: DiffOptions, terminal: Terminal): void {
  const text = {
    terminal: () => asTerminal(report, out === undefined ? terminal.colors : picocolors.createColors(false)),
    markdown: () => asMarkdown(report),
    html: () => asHtml(report),
    json: () => `${JSON.stringify(report, undefined, 2)}\n`,
  }[format ?? FORM_BY_EXTENSION[extname(out ?? '')] ?? 'terminal']()
  try {
    if (out === undefined) process.stdout.write(text)
    else new FileWriter().write(out, text)
  } catch (error) {
    throw new UsageError(`cannot write ${out}: ${reasonOf(error)}`)
  }
}

export async function diff(
  old: string,
  current: string | undefined,
  options: DiffOptions,
  terminal: Terminal,
): Promise<number> {
  const disk = new Disk()
  const safe = options.safe ?? false
  const loaded = await loadConfig(disk, options.config, safe)
  const out = resolve(loaded.base, loaded.config.out ?? 'build')
  const layout = { root: shortPath(workTreeOf('.') ?? '.'), out, languageFolders: [] }
  const areNeighbours = [old, current ?? ''].every((side) => kindOf(side) !== undefined)
  const hasMarkdown = [old, current ?? '', ...(loaded.config.sources ?? [])].some(namesMarkdown)
  const markdown = hasMarkdown ? (await import('../../pipeline/markdown/reader.ts')).markdownReader : undefined
  const sides = openSides(old, current, { ...loaded, disk, flags: options, safe, layout, markdown, areNeighbours })
  const labels = { old, new: current ?? 'the working tree' }
  const pairs = pair(...sides)
  if (pairs.size === 0) throw new UsageError(`there is no manual in ${labels.old} or in ${labels.new}`)
  const compared = [...pairs].map(([label, each]) => comparePair(label, each, labels, terminal))
  const manuals = compared.flatMap(({ changes }) => changes ?? [])
  const gaps = [...new Set(compared.flatMap((each) => each.gaps.map(({ file, message }) => `${file}: ${message}`)))]
  deliver({ ...labels, gaps, manuals }, options, terminal)
  if (!options.failOn) return 0
  if (gaps.length > 0)
    process.stderr.write('texi: not all could be read, so --fail-on cannot tell that no address breaks\n')
  return gaps.length > 0 || manuals.some(({ brokenAddresses }) => brokenAddresses.length > 0) ? 1 : 0
}

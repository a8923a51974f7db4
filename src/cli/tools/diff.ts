import { extname } from 'node:path'
import picocolors from 'picocolors'
import { asHtml } from '../../check/diff/as-html.ts'
import { asMarkdown } from '../../check/diff/as-markdown.ts'
import { asTerminal } from '../../check/diff/as-terminal.ts'
import { compareManual, type Revision } from '../../check/diff/compare.ts'
import type { ManualChanges, Report } from '../../check/diff/report.ts'
import { type Diagnostic, withoutRepeats } from '../../diagnostics/diagnostic.ts'
import { reasonOf, UsageError } from '../../pipeline/errors.ts'
import { Disk } from '../../pipeline/files/disk.ts'
import { FileWriter } from '../../pipeline/files/write.ts'
import { loadConfig } from '../../pipeline/project/config.ts'
import type { ManualFlags } from '../../pipeline/project/manual.ts'
import { kindOf } from '../../pipeline/project/targets.ts'
import { StretchCache } from '../../syntax/stretch-cache.ts'
import type { Terminal } from '../terminal.ts'
import { openSide, type Settings, type Side, type SideManual } from './sides.ts'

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

function checkNames({ manuals, path }: Side): void {
  const twice = manuals.find(({ name }, position) => manuals.findIndex((other) => other.name === name) < position)
  if (twice)
    throw new UsageError(`two manuals in ${path} are named '${twice.name}'`, 'name the file or the folder of one')
}

/** Pairs manuals by NAME. A file stands for its own manual alone, and two lone manuals are one whatever their names. */
function pair(before: Side, after: Side): Pair[] {
  if (before.manuals.length === 1 && after.manuals.length === 1) return [[before.manuals[0], after.manuals[0]]]
  const named = [before, after].find(({ isFile }) => isFile)?.manuals ?? [...before.manuals, ...after.manuals]
  const find = ({ manuals }: Side, name: string): SideManual | undefined =>
    manuals.find((manual) => manual.name === name)
  return [...new Set(named.map(({ name }) => name))].map((name) => [find(before, name), find(after, name)])
}

const isGap = ({ code }: Diagnostic): boolean => code === 'missing-file' || code === 'outside-project'

/** Text that could not be read would pass for text that is not there. */
function gaps(revision: Revision | undefined, label: string): Diagnostic[] {
  return (revision?.html.diagnostics ?? []).filter(isGap).map((found) => ({
    ...found,
    severity: 'warning',
    message: `${found.message}, so ${label} is compared without it`,
  }))
}

/** A reviewer who is told of no change must not conclude that all is well. */
function firstError(revision: Revision | undefined, label: string): Diagnostic[] {
  const found = revision ? [...revision.html.diagnostics, ...revision.info.diagnostics] : []
  const error = found.find(({ severity }) => severity === 'error')
  if (!error || found.some(isGap)) return []
  return [{ ...error, severity: 'warning', message: `${label} does not build: ${error.message}` }]
}

function comparePair(
  [before, after]: Pair,
  labels: Pick<Report, 'old' | 'new'>,
  terminal: Terminal,
): ManualChanges | undefined {
  const cache = new StretchCache()
  const [old, current] = [before?.load(cache, false), after?.load(cache, true)]
  terminal.report(
    withoutRepeats([...gaps(old, labels.old), ...gaps(current, labels.new), ...firstError(current, labels.new)]),
  )
  // A copy of a file, such as old.texi, gives no name of its own to a manual without @setfilename.
  const isUnnamed = old && current && !old.info.front.declared.setfilename && !current.info.front.declared.setfilename
  return compareManual(isUnnamed ? { ...old, name: current.name } : old, current)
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
  const settings = { ...(await loadConfig(disk, options.config, safe)), disk, flags: options, safe }
  const sides = openSides(old, current, settings)
  const labels = { old, new: current ?? 'the working tree' }
  sides.forEach(checkNames)
  const pairs = pair(...sides)
  if (pairs.length === 0) throw new UsageError(`there is no manual in ${labels.old} or in ${labels.new}`)
  const manuals = pairs.flatMap((each) => comparePair(each, labels, terminal) ?? [])
  deliver({ ...labels, manuals }, options, terminal)
  return options.failOn && manuals.some(({ brokenAddresses }) => brokenAddresses.length > 0) ? 1 : 0
}

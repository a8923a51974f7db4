import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Format } from '../formats/formats.ts'
import type { Manual } from '../project/manual.ts'
import type { Project } from '../project/project.ts'
import { type Entry, labelOfGroup } from './ledger.ts'
import type { Tally } from './output-files.ts'
import type { OutputFolder } from './output-folder.ts'

/** The project that asks for an output, unless only the command line does. `before` is the output's entry so far. */
export function askerOf(
  project: Project,
  manual: Manual,
  format: Format,
  before: Entry | undefined,
): string | undefined {
  if (!manual.configured.formats.includes(format)) return undefined
  if (project.isWhole) return project.id
  return manual.configured.isInSources ? before?.askedBy : undefined
}

/** Notes that the project asks for an output which a command line had built before. */
function noteAsker(project: Project, { ledger }: OutputFolder, manual: Manual, format: Format): void {
  const entry = ledger.get(format, manual.name)
  const askedBy = askerOf(project, manual, format, entry)
  if (entry && entry.askedBy !== askedBy) ledger.set(format, manual.name, { ...entry, askedBy }, ledger.isLocal(entry))
}

/** Removes the older versions of the site that the project had and no longer has. */
function removeDroppedVersions({ id, site, isWhole }: Project, output: OutputFolder, tally: Tally): void {
  const { ledger } = output
  for (const group of isWhole && id !== undefined ? ledger.groups() : []) {
    const label = labelOfGroup(group)
    if (label === undefined || Object.hasOwn(site.versions ?? {}, label)) continue
    for (const name of ledger.names(group))
      if (ledger.get(group, name)?.askedBy === id) output.withdraw(group, name, tally)
  }
}

/**
 * Removes what a killed build left, the output of manuals that were deleted or renamed, and what the project asked for
 * and no longer does. A build of single manuals leaves the rest alone. `gone` are those that have left the project since
 * the last build of this process.
 */
export function removeStaleOutput(project: Project, output: OutputFolder, gone: readonly Manual[], tally: Tally): void {
  const { ledger } = output
  for (const manual of project.manuals) {
    for (const format of manual.formats) {
      output.tidy(format, manual.name)
      noteAsker(project, output, manual, format)
    }
  }
  for (const format of ['html', 'info']) output.tidy('shared', format)
  const present = [...project.manuals, ...project.others, ...project.clashing]
  const isUnwanted = (format: Format, name: string, entry: Entry): boolean => {
    const named = present.filter((manual) => manual.name === name)
    const isDropped = project.isWhole && entry.askedBy !== undefined && entry.askedBy === project.id
    if (named.length > 0)
      return isDropped && !named.some(({ formats, configured }) => [...formats, ...configured.formats].includes(format))
    const source = resolve(output.root, entry.source)
    const isRenamed = project.manuals.some(({ path }) => resolve(path) === source)
    const isDeleted = (project.isWhole || gone.some((manual) => manual.name === name)) && !existsSync(source)
    return isDropped || isRenamed || isDeleted
  }
  removeDroppedVersions(project, output, tally)
  for (const format of ledger.groups().filter((group) => group !== 'shared' && labelOfGroup(group) === undefined)) {
    for (const name of ledger.names(format)) {
      const entry = ledger.get(format, name)
      // A format that the configuration no longer has counts only if its entry was made in this folder.
      const isKnown = entry !== undefined && (project.formats.has(format) || ledger.isLocal(entry))
      if (isKnown && isUnwanted(format, name, entry)) output.withdraw(format, name, tally)
    }
  }
}

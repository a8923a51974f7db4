import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Manual } from '../project/manual.ts'
import type { Project } from '../project/project.ts'
import type { OutputFolder, Tally } from './output-folder.ts'

/**
 * Removes what a killed build left, and the output of manuals that were deleted or renamed. A build of single manuals
 * leaves the rest alone. `gone` are those that have left the project since the last build of this process.
 */
export function clearAway(project: Project, output: OutputFolder, gone: readonly Manual[], tally: Tally): void {
  for (const { name, formats } of project.manuals) for (const format of formats) output.tidy(format, name)
  for (const format of ['html', 'info']) output.tidy('shared', format)
  const present = new Set([...project.manuals, ...project.others].map(({ name }) => name))
  for (const format of project.formats.keys()) {
    for (const name of output.ledger.names(format)) {
      const entry = present.has(name) ? undefined : output.ledger.get(format, name)
      if (!entry) continue
      const source = resolve(output.root, entry.source)
      const isRenamed = project.manuals.some(({ path }) => resolve(path) === source)
      const isDeleted = (project.isWhole || gone.some((manual) => manual.name === name)) && !existsSync(source)
      if (isRenamed || isDeleted) output.withdraw(format, name, tally)
    }
  }
}

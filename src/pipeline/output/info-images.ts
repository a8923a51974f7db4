import { join, resolve } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { digest } from '../files/digest.ts'
import { readIfPossible } from '../files/disk-host.ts'
import { shortPath } from '../files/paths.ts'
import type { OutputFolder } from './output-folder.ts'

/** All Info files lie in one folder with their images. Finds each manual whose image another's has replaced there. */
export function replacedInfoImages({ root, ledger }: OutputFolder): Diagnostic[] {
  const manuals = ledger.names('info').flatMap((name) => {
    const entry = ledger.get('info', name)
    return entry?.basis
      ? { name, source: entry.source, inputs: entry.basis.inputs, files: new Set(entry.files.map(([path]) => path)) }
      : []
  })
  return manuals.flatMap(({ name, source, inputs, files }) =>
    [...files].flatMap((path): Diagnostic | [] => {
      const others = manuals.filter((other) => other.name !== name && other.files.has(path))
      const bytes = others.length > 0 ? readIfPossible(join(root, path)) : undefined
      const written = bytes && digest(bytes)
      if (!written || inputs.some(([, read]) => read === written)) return []
      return {
        severity: 'warning',
        code: 'shared-image',
        file: shortPath(resolve(root, source)),
        message: `its image ${path} is replaced by a different one of ${others.map((other) => other.name).join(' or ')}`,
        hint: 'rename one of the images, or put it in a folder that @image names',
      }
    }),
  )
}

/** The manuals that have an image whose path is also that of another's, if any of those differ. */
export function sharersOfInfoImages(output: OutputFolder): string[] {
  if (replacedInfoImages(output).length === 0) return []
  const { ledger } = output
  const pathsOf = (name: string): string[] => ledger.get('info', name)?.files.map(([path]) => path) ?? []
  const names = ledger.names('info')
  const all = names.flatMap(pathsOf)
  return names.filter((name) => pathsOf(name).some((path) => all.indexOf(path) !== all.lastIndexOf(path)))
}

import { lstatSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Target } from './job.ts'

export const STANDARD_OUTPUT = '-'

function kindOf(path: string): 'folder' | 'file' | 'device' | undefined {
  try {
    const stats = statSync(path)
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'device'
  } catch {
    return undefined
  }
}

export const isFolder = (output: string): boolean => /[\\/]$/.test(output) || kindOf(output) === 'folder'

/** Whether a path is an ordinary file or does not exist yet, rather than a link or a device. */
export const isPlainFile = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? true

/** Standard output, a pipe or a device such as `/dev/null`: it takes one file, and cannot be replaced. */
export const isStream = (output: string | undefined): boolean =>
  output === STANDARD_OUTPUT || (output !== undefined && kindOf(output) === 'device')

/** Where one file goes: to `-o`, into it if it is a folder, or else to `otherwise`, within any `SUBDIR`. */
export function fileDestination({ invocation, output }: Target, fileName: string, otherwise = fileName): string {
  if (output !== undefined) return output !== STANDARD_OUTPUT && isFolder(output) ? join(output, fileName) : output
  const folder = invocation.variables.get('SUBDIR')
  return folder && otherwise !== STANDARD_OUTPUT ? join(folder, fileName) : otherwise
}

/** The folder of a manual that is written as many files. */
export const folderDestination = ({ invocation, output }: Target, otherwise: string): string =>
  output ?? (invocation.variables.get('SUBDIR') || otherwise)

/** The name of a manual's one file, with `EXTENSION` or else its format's. */
export const fileNameOf = ({ invocation, name }: Target, extension: string): string =>
  `${name}.${invocation.variables.get('EXTENSION') ?? extension}`

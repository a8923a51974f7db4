import { lstatSync, statSync } from 'node:fs'
import { join } from 'node:path'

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

/** It is not there yet, or is neither a link nor a device. */
export const isPlainFile = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? true

/** Standard output, a pipe or a device such as `/dev/null`: it takes one file, and cannot be replaced. */
export const isStream = (output: string | undefined): boolean =>
  output === STANDARD_OUTPUT || (output !== undefined && kindOf(output) === 'device')

/** Where one file goes: to `output`, into it if it is a folder, or else to `otherwise`. */
export function fileDestination(output: string | undefined, fileName: string, otherwise = fileName): string {
  if (output === undefined) return otherwise
  return output !== STANDARD_OUTPUT && isFolder(output) ? join(output, fileName) : output
}

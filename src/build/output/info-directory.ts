import { closeSync, openSync, readdirSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { directoryEntries, directoryFile } from '../../backends/info/directory.ts'
import { isFile, readIfPossible } from '../files/disk-host.ts'

const NODE_SEPARATOR = 0x1f
const USUAL_PREAMBLE = 16_384

/** Enough of an Info file to hold all that precedes its first node. */
function readPreamble(path: string): Uint8Array {
  const start = Buffer.alloc(USUAL_PREAMBLE)
  const descriptor = openSync(path, 'r')
  try {
    readSync(descriptor, start)
  } finally {
    closeSync(descriptor)
  }
  return start.includes(NODE_SEPARATOR) ? start : (readIfPossible(path) ?? start)
}

/** The `dir` of all the Info files in a folder, whichever build made them. */
export function infoDirectory(folder: string): string {
  const files = readdirSync(folder).filter((file) => file.endsWith('.info') && isFile(join(folder, file)))
  return directoryFile(
    files.flatMap((file) => directoryEntries(file.slice(0, -'.info'.length), readPreamble(join(folder, file)))),
  )
}

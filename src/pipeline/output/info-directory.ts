import { closeSync, openSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { directoryEntries, directoryFile } from '../../backends/info/directory.ts'
import { isFile, readIfPossible } from '../files/disk-host.ts'
import type { OutputFolder } from './output-folder.ts'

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

/** The `dir` of all the Info files in the output, whichever build made them. */
export function infoDirectory({ root, guard, ledger }: OutputFolder): string {
  const entries = guard.list('info').flatMap((file) => {
    const path = join(root, 'info', file)
    if (!file.endsWith('.info') || !guard.mayRead(`info/${file}`) || !isFile(path)) return []
    const name = file.slice(0, -'.info'.length)
    // The entries of a translation name the file of the original.
    const declared = ledger.get('info', name)?.declaredName
    const retarget = (whole: string, label: string, target: string): string =>
      target === declared ? `${label}(${name})` : whole
    return directoryEntries(name, readPreamble(path)).map(({ category, text }) => ({
      category,
      text: text.replace(/^([^:]*:\s*)\((.*?)(?:\.info)?\)/, retarget),
    }))
  })
  return directoryFile(entries)
}

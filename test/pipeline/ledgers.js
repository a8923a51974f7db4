// Writes ledgers as a stranger or an older release would.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

export const digestOf = (bytes) => createHash('sha256').update(bytes).digest('base64url').slice(0, 22)

/** The text of an entry with a right checksum. `seal` is copied from a true entry, if there is one. */
export function entryText(entry, seal) {
  const json = JSON.stringify(entry)
  return `${[digestOf(json), seal].filter(Boolean).join(' ')}\n${json}`
}

export function readEntry(path) {
  const [header, json] = readFileSync(path, 'utf8').split('\n')
  return { entry: JSON.parse(json), seal: header.split(' ')[1] }
}

/** Turns a ledger into that of release 0.1.0, which knew only the size of each file. */
export function makeLedgerOld(out) {
  for (const file of readdirSync(join(out, '.texi'), { recursive: true }).filter((name) => name.endsWith('.entry'))) {
    const path = join(out, '.texi', file)
    const { source, files, stamps, summary, basis } = readEntry(path).entry
    const old = basis && { ...basis, key: 'older', settings: undefined, epoch: undefined }
    writeFileSync(
      path,
      entryText({ source, files: files.map((record) => record.slice(0, 2)), stamps, summary, basis: old }),
    )
  }
}

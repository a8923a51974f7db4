/** Whose a file in the output folder is, by what the ledger says of it. */
import { digest } from '../files/digest.ts'
import type { Entry, FileRecord, Ledger } from './ledger.ts'

/**
 * `texi`: a build wrote these very bytes in this very folder. `listed`: the ledger says so, but cannot prove it, since
 * it is an older release's or was made elsewhere, as one that came with the sources was. `other`: someone else's.
 */
export type Owner = 'texi' | 'listed' | 'other'

/** The size of a file that a build is about to write. */
export const UNWRITTEN = -1
/** The digest of a file that was already there, with the bytes that texi would have written. */
export const NOT_WRITTEN = ''

/** What an entry says of a file. */
export interface Claim {
  readonly record: FileRecord | undefined
  /** The entry was made in this very folder. */
  readonly isLocal: boolean
}

/** A file's record for a new entry. A digest from an unsealed entry is dropped, or it would pass for proof. */
export function carriedOver(path: string, size: number, { record, isLocal }: Claim): FileRecord {
  const recorded = record?.[2]
  return recorded !== undefined && (isLocal || recorded === NOT_WRITTEN) ? [path, size, recorded] : [path, size]
}

export function ownerByClaim({ record, isLocal }: Claim, bytes: Uint8Array): Owner {
  const [, size, recorded] = record ?? []
  if (recorded === NOT_WRITTEN) return 'other'
  if (recorded !== undefined && recorded === digest(bytes)) return isLocal ? 'texi' : 'listed'
  // A build that was killed may have written it since.
  if (size === UNWRITTEN) return isLocal ? 'listed' : 'other'
  return recorded === undefined && size === bytes.length ? 'listed' : 'other'
}

/** Names an entry. */
export interface EntryKey {
  readonly group: string
  readonly name: string
}

/** The other entries that may list a path. Manuals share the folder of their Info files, and so may share an image. */
export function otherEntries(ledger: Ledger, own: EntryKey, path: string): Entry[] {
  const [format = '', folder = ''] = path.split('/')
  const names = ledger.names(format)
  const manuals = names.includes(folder) && format !== 'info' ? [folder] : names
  return [...manuals.map((name) => ({ group: format, name })), { group: 'shared', name: format }]
    .filter(({ group, name }) => group !== own.group || name !== own.name)
    .flatMap(({ group, name }) => ledger.reread(group, name) ?? [])
}

export function ownerByOthers(ledger: Ledger, own: EntryKey, path: string, bytes: Uint8Array): Owner {
  const owners = otherEntries(ledger, own, path).map((entry) =>
    ownerByClaim({ record: entry.files.find(([listed]) => listed === path), isLocal: ledger.isLocal(entry) }, bytes),
  )
  return owners.includes('texi') ? 'texi' : owners.includes('listed') ? 'listed' : 'other'
}

/** The copies that a build keeps of files that it replaces or removes, and may not have written. */
import { join } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { digest } from '../files/digest.ts'
import { git } from '../files/git.ts'
import { shortPath } from '../files/paths.ts'
import { type Guard, OWN_FOLDER } from './guard.ts'
import type { Owner } from './ownership.ts'

/** For files that no ledger lists. */
const KEPT = 'kept'
/** For files that a ledger lists without proof. */
const PREVIOUS = 'previous'

/** A copy that the user should hear of. Both paths are from the output folder. */
export interface Copy {
  readonly original: string
  readonly copy: string
}

export class Copies {
  private previous: string | undefined
  private isSuspect: boolean | undefined

  constructor(private readonly guard: Guard) {}

  /** Call before a file is replaced or removed. */
  keep(path: string, owner: Owner): Copy[] {
    if (owner === 'texi') return []
    const copy = this.guard.copy(path, owner === 'other' ? KEPT : this.folderOfPrevious())
    return owner === 'other' || this.isLedgerSuspect() ? [{ original: path, copy }] : []
  }

  /** Whether the ledger may have come with the sources. Only then is the user told of copies of the files that it lists. */
  private isLedgerSuspect(): boolean {
    const { safe, root } = this.guard
    this.isSuspect ??= safe || git(root, 'ls-files', '--', OWN_FOLDER) !== undefined
    return this.isSuspect
  }

  /** A cache that CI restores is in a new folder each time, and must not grow with each. */
  private folderOfPrevious(): string {
    const own = digest([this.guard.identity])
    if (this.previous !== own)
      for (const name of this.guard.list(`${OWN_FOLDER}/${PREVIOUS}`))
        if (name !== own && /^[\w-]{22}$/.test(name)) this.guard.discard(`${PREVIOUS}/${name}`)
    this.previous = own
    return `${PREVIOUS}/${own}`
  }
}

const MOST_NAMED = 3

/** The one note about all the copies of a build. */
export function noteOnCopies(out: string, copies: readonly Copy[]): Diagnostic[] {
  const [first, ...others] = copies
  if (!first) return []
  const shown = (path: string): string => shortPath(join(out, path))
  const note = { severity: 'note', code: 'kept-copy', file: shown(first.original) } as const
  if (others.length === 0)
    return [{ ...note, message: `texi has no record of writing this file, so it keeps a copy as ${shown(first.copy)}` }]
  const named = others.slice(0, MOST_NAMED).map(({ original }) => shown(original))
  const more = others.length > named.length ? ` and ${others.length - named.length} more` : ''
  const folders = new Set(copies.map(({ copy }) => shown(copy.split('/', 2).join('/'))))
  const message = `texi has no record of writing this file, nor ${named.join(', ')}${more}, so it keeps copies in ${[...folders].join(' and ')}`
  return [{ ...note, message }]
}

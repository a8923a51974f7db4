import type { BigIntStats } from 'node:fs'
import { join } from 'node:path'
import { WriteError } from '../errors.ts'
import { digest } from '../files/digest.ts'
import { isFile, readIfPossible } from '../files/disk-host.ts'
import { Copies, type Copy } from './copies.ts'
import type { Guard } from './guard.ts'
import type { InputFiles } from './input-files.ts'
import type { FileRecord, Ledger } from './ledger.ts'
import { type Claim, type EntryKey, NOT_WRITTEN, type Owner, ownerByClaim, ownerByOthers } from './ownership.ts'

export interface Tally {
  written: number
  /** Those of the files written that are HTML pages. */
  pagesWritten: number
  removed: number
  readonly copies: Copy[]
}

export const emptyTally = (): Tally => ({ written: 0, pagesWritten: 0, removed: 0, copies: [] })

/** A file with texi's rendered bytes must be texi's. A copied one, such as an image, may be the author's own. */
const RENDERED = /(\.(html|info|txt|md|texi|xml|epub|pdf|js|css)|\/dir)$/

/**
 * Decides on single files of the output, for one build. It writes only what differs, destroys only what texi can prove
 * that it wrote, and leaves alone what the build reads.
 */
export class OutputFiles {
  private readonly copies: Copies

  constructor(
    private readonly guard: Guard,
    private readonly ledger: Ledger,
    private readonly inputs: InputFiles,
    /** What was last written to each path, which spares reading the file to compare. */
    private readonly latest: Map<string, WeakRef<Uint8Array>> | undefined,
  ) {
    this.copies = new Copies(guard)
  }

  /** Brings a file up to date, and returns what the ledger may say of it. */
  put(path: string, bytes: Uint8Array, claim: Claim & EntryKey, tally: Tally): FileRecord | undefined {
    const stats = this.guard.look(path)
    const isAsLeft = Number(stats?.size) === bytes.length && this.latest?.get(path)?.deref() === bytes
    if (isAsLeft && claim.isLocal && claim.record?.[2] === digest(bytes)) return claim.record
    if (stats && !stats.isDirectory()) {
      const present = this.read(path)
      if (present?.equals(bytes)) return this.leave(path, stats, bytes, claim)
      const owner = this.ownerOf(path, stats, present, claim)
      if (owner !== 'texi' && this.inputs.includes(stats, owner === 'other')) {
        const hint = 'move it, or name another output folder with -o'
        throw new WriteError(join(this.guard.root, path), 'the build reads this file, so it is not replaced', hint)
      }
      tally.copies.push(...this.copies.keep(path, owner))
    }
    this.guard.write(path, bytes)
    this.latest?.set(path, new WeakRef(bytes))
    tally.written++
    if (path.endsWith('.html')) tally.pagesWritten++
    return [path, bytes.length, digest(bytes)]
  }

  /** Removes a file that is no longer made, unless it has become someone else's. */
  remove(path: string, claim: Claim, tally: Tally): void {
    const { guard, inputs } = this
    const stats = guard.look(path)
    const present = stats?.isFile() ? this.read(path) : undefined
    const owner = present ? ownerByClaim(claim, present) : 'other'
    if (!stats || owner === 'other' || (owner === 'listed' && guard.isBehindLink(path))) return
    if (inputs.included(stats, this.ledger) || inputs.includes(stats, false)) return
    tally.copies.push(...this.copies.keep(path, owner))
    guard.remove(path)
    this.latest?.delete(path)
    tally.removed++
  }

  /** The record of a file that already has the right bytes. */
  private leave(path: string, stats: BigIntStats, bytes: Uint8Array, claim: Claim & EntryKey): FileRecord | undefined {
    const owner = this.ownerOf(path, stats, bytes, claim)
    if (owner !== 'texi' && this.inputs.includes(stats, false)) return undefined
    this.latest?.set(path, new WeakRef(bytes))
    if (owner === 'texi' || (stats.isFile() && RENDERED.test(path))) return [path, bytes.length, digest(bytes)]
    return owner === 'listed' ? [path, bytes.length] : [path, bytes.length, NOT_WRITTEN]
  }

  private ownerOf(path: string, stats: BigIntStats, present: Uint8Array | undefined, claim: Claim & EntryKey): Owner {
    if (!present || !stats.isFile()) return 'other'
    const owner = ownerByClaim(claim, present)
    return owner === 'other' ? ownerByOthers(this.ledger, claim, path, present) : owner
  }

  private read(path: string): Buffer | undefined {
    const file = join(this.guard.root, path)
    return this.guard.mayRead(path) && isFile(file) ? readIfPossible(file) : undefined
  }
}

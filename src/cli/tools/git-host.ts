/** The files of a git revision, read without checking it out. */
import { spawnSync } from 'node:child_process'
import { dirname, join, resolve } from 'node:path'
import { UsageError } from '../../pipeline/errors.ts'
import { git, workTreeOf } from '../../pipeline/files/git.ts'
import { isInside } from '../../pipeline/files/paths.ts'
import type { Host } from '../../syntax/host.ts'

const SYMBOLIC_LINK = '120000'
const MOST_LINKS = 8

function gitBytes(root: string, args: readonly string[], input = ''): Buffer {
  const { status, stdout, stderr, error } = spawnSync('git', args, { cwd: root, input, maxBuffer: 1 << 30 })
  if (status !== 0) throw new UsageError(`git ${args[0]} failed: ${error?.message ?? stderr.toString().trim()}`)
  return stdout
}

/** Its paths are those that the files would have in the work tree. */
export class GitHost implements Host {
  private readonly blobs = new Map<string, { mode: string; id: string }>()
  private readonly contents = new Map<string, Buffer>()
  private readonly generated = new Map<string, boolean>()

  /** Undefined if there is no such revision. `outside` has the files that git does not keep. */
  static open(revision: string, outside: Host): GitHost | undefined {
    const root = workTreeOf('.')
    // Git would take it for an option.
    if (root === undefined || revision.startsWith('-')) return undefined
    const commit = git(root, 'rev-parse', '--verify', '--quiet', `${revision}^{commit}`)
    return commit && /^[0-9a-f]+$/.test(commit) ? new GitHost(root, commit, outside) : undefined
  }

  private constructor(
    private readonly root: string,
    commit: string,
    private readonly outside: Host,
  ) {
    const listing = gitBytes(root, ['ls-tree', '-r', '-z', commit]).toString()
    for (const [, mode = '', id = '', path = ''] of listing.matchAll(/(\d+) blob (\w+)\t([^\0]+)\0/g)) {
      this.blobs.set(join(root, path), { mode, id })
    }
  }

  get paths(): string[] {
    return [...this.blobs.keys()]
  }

  /** Reads many files with one run of git, rather than with one for each. */
  preload(paths: readonly string[]): void {
    const ids = paths.flatMap((path) => this.idOf(path) ?? [])
    const output = gitBytes(this.root, ['cat-file', '--batch'], ids.map((id) => `${id}\n`).join(''))
    let position = 0
    for (const id of ids) {
      const start = output.indexOf('\n', position) + 1
      const size = Number(output.toString('latin1', position, start).split(' ')[2])
      if (Number.isNaN(size)) return
      this.contents.set(id, output.subarray(start, start + size))
      position = start + size + 1
    }
  }

  exists(path: string): boolean {
    return this.idOf(path) !== undefined || this.isUnversioned(path)
  }

  read(path: string): Uint8Array | undefined {
    const id = this.idOf(path)
    if (id !== undefined) return this.blob(id)
    return this.isUnversioned(path) ? this.outside.read(path) : undefined
  }

  /** It lies outside the repository, or git ignores it, as it does a generated version.texi. */
  private isUnversioned(path: string): boolean {
    const absolute = resolve(path)
    if (!this.outside.exists(path)) return false
    if (!isInside(this.root, absolute)) return true
    const isIgnored = this.generated.get(absolute) ?? git(this.root, 'check-ignore', '--', absolute) !== undefined
    this.generated.set(absolute, isIgnored)
    return isIgnored
  }

  private idOf(path: string, links = 0): string | undefined {
    const blob = this.blobs.get(resolve(path))
    if (blob?.mode !== SYMBOLIC_LINK) return blob?.id
    return links < MOST_LINKS ? this.idOf(resolve(dirname(path), this.blob(blob.id).toString()), links + 1) : undefined
  }

  private blob(id: string): Buffer {
    const bytes = this.contents.get(id) ?? gitBytes(this.root, ['cat-file', 'blob', id])
    this.contents.set(id, bytes)
    return bytes
  }
}

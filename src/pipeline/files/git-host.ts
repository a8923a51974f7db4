/** The files of a git revision, read without checking it out. */
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path'
import type { Host } from '../../syntax/host.ts'
import { git, gitBytes, workTreeOf } from './git.ts'
import { isInside, shortPath } from './paths.ts'

const SYMBOLIC_LINK = '120000'
const SUBMODULE = '160000'
/** As on Linux. It also ends a loop of links. */
const MOST_LINKS = 40

const LFS_POINTER = /^version \S+git-lfs\S+\noid sha256:(\w+)\n/
const LONGEST_POINTER = 1024

interface Entry {
  readonly mode: string
  readonly id: string
  /** The work tree of the repository that has the object: the project's own, or a submodule's. */
  readonly repository: string
}

const partsOf = (path: string): string[] => path.split(sep === '/' ? '/' : /[\\/]/)

/** Its paths are those that the files would have in the work tree. It follows symbolic links and enters submodules. */
export class GitHost implements Host {
  /** Files and links, by absolute path. */
  private readonly entries = new Map<string, Entry>()
  /** The submodules whose commit is not in this checkout. */
  private readonly absent: string[] = []
  private readonly contents = new Map<string, Buffer>()
  private readonly realPaths = new Map<string, string>()
  private readonly ignored = new Map<string, boolean>()

  /** Undefined if the repository around `folder` has no such revision. `outside` has the files that git does not keep. */
  static open(revision: string, outside: Host, folder = '.'): GitHost | undefined {
    const root = workTreeOf(folder)
    // Git would take it for an option.
    if (root === undefined || revision.startsWith('-')) return undefined
    const commit = git(root, 'rev-parse', '--verify', '--quiet', `${revision}^{commit}`)
    return commit && /^[0-9a-f]+$/.test(commit) ? new GitHost(root, commit, outside) : undefined
  }

  private constructor(
    readonly root: string,
    readonly commit: string,
    private readonly outside: Host,
  ) {
    this.list(root, commit)
  }

  /** The files under a folder, from the current folder. As in a search on disk, links to folders within it are not entered. */
  filesIn(folder: string): string[] {
    const prefix = join(this.realPath(folder), sep)
    const files: string[] = []
    for (const [path, { mode }] of this.entries) {
      if (path.startsWith(prefix) && (mode !== SYMBOLIC_LINK || this.exists(path)))
        files.push(shortPath(join(folder, path.slice(prefix.length))))
    }
    return files
  }

  /** The absolute path, with the revision's symbolic links resolved. */
  realPath(path: string): string {
    const real = this.realPaths.get(path) ?? this.followLinks(path)
    this.realPaths.set(path, real)
    return real
  }

  /** Reads many files with one run of git, rather than with one for each. */
  preload(paths: readonly string[]): void {
    const wanted = new Map<string, Set<string>>()
    for (const { id, repository } of paths.flatMap((path) => this.fileAt(path) ?? []))
      if (!this.contents.has(id)) wanted.set(repository, (wanted.get(repository) ?? new Set<string>()).add(id))
    for (const [repository, ids] of wanted) {
      const output = gitBytes(repository, ['cat-file', '--batch'], `${[...ids].join('\n')}\n`)
      let position = 0
      for (const id of ids) {
        const start = output.indexOf('\n', position) + 1
        const size = Number(output.toString('latin1', position, start).split(' ')[2])
        if (Number.isNaN(size)) break
        this.contents.set(id, output.subarray(start, start + size))
        position = start + size + 1
      }
    }
  }

  exists(path: string): boolean {
    return this.fileAt(path) !== undefined || this.isUnversioned(path)
  }

  read(path: string): Uint8Array | undefined {
    const entry = this.fileAt(path)
    if (entry) return this.checkedOut(path, this.blob(entry))
    return this.isUnversioned(path) ? this.outside.read(this.realPath(path)) : undefined
  }

  refusal(path: string): string | undefined {
    const real = this.realPath(path)
    if (!isInside(this.root, real)) return this.outside.refusal?.(real)
    const submodule = this.absent.find((folder) => isInside(folder, real))
    return submodule && `fetch the commit that this revision wants of the submodule ${shortPath(submodule)}`
  }

  private list(repository: string, commit: string): void {
    const listing = gitBytes(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]).toString()
    for (const [, mode = '', id = '', name = ''] of listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)) {
      const path = join(repository, name)
      if (mode !== SUBMODULE) this.entries.set(path, { mode, id, repository })
      else if (existsSync(join(path, '.git')) && git(path, 'cat-file', '-t', id)) this.list(path, id)
      else this.absent.push(path)
    }
  }

  /** Goes one part at a time, as the system does, so that `..` after a link leads to the parent of its target. */
  private followLinks(path: string): string {
    let real = isAbsolute(path) ? parse(path).root : resolve('.')
    const ahead = partsOf(path.slice(parse(path).root.length)).reverse()
    let links = 0
    for (let part = ahead.pop(); part !== undefined; part = ahead.pop()) {
      real = join(real, part)
      const entry = this.entries.get(real)
      if (entry?.mode !== SYMBOLIC_LINK) continue
      if (++links > MOST_LINKS) break
      const target = this.blob(entry).toString()
      const { root } = parse(target)
      real = root || dirname(real)
      ahead.push(...partsOf(target.slice(root.length)).reverse())
    }
    return real
  }

  private fileAt(path: string): Entry | undefined {
    const entry = this.entries.get(this.realPath(path))
    return entry?.mode === SYMBOLIC_LINK ? undefined : entry
  }

  /** It lies outside the repository, or git ignores it, as it does a generated version.texi. */
  private isUnversioned(path: string): boolean {
    const real = this.realPath(path)
    if (!this.outside.exists(real)) return false
    if (!isInside(this.root, real)) return true
    const isIgnored = this.ignored.get(real) ?? this.isIgnored(real)
    this.ignored.set(real, isIgnored)
    return isIgnored
  }

  /** Git refuses to judge a path behind a link, so an ignored link to a folder is asked about by itself. */
  private isIgnored(path: string): boolean {
    const repository = workTreeOf(dirname(path)) ?? this.root
    const parts = partsOf(relative(repository, path))
    return parts.some((_, position) =>
      git(repository, 'check-ignore', '--', `./${parts.slice(0, position + 1).join('/')}`),
    )
  }

  /** Git LFS keeps only a pointer. The file in the work tree stands for it if it is the one that is pointed at. */
  private checkedOut(path: string, blob: Buffer): Uint8Array {
    const wanted = blob.length < LONGEST_POINTER ? LFS_POINTER.exec(blob.toString('latin1'))?.[1] : undefined
    const bytes = wanted === undefined ? undefined : this.outside.read(this.realPath(path))
    return bytes && createHash('sha256').update(bytes).digest('hex') === wanted ? bytes : blob
  }

  private blob({ id, repository }: Entry): Buffer {
    const bytes = this.contents.get(id) ?? gitBytes(repository, ['cat-file', 'blob', id])
    this.contents.set(id, bytes)
    return bytes
  }
}

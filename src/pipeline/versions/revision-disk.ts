import { basename, resolve } from 'node:path'
import { Disk } from '../files/disk.ts'
import { FileIndex } from '../files/file-index.ts'
import type { GitHost } from '../files/git-host.ts'
import { byCodeUnit, isInside } from '../files/paths.ts'
import { isPattern, loadGlob } from '../project/glob.ts'

const UNSEARCHED = /(^|\/)(node_modules\/|\.[^./])/

class RevisionIndex extends FileIndex {
  constructor(
    private readonly files: readonly string[],
    private readonly onDisk: FileIndex,
  ) {
    super()
  }

  override pathsNamed(root: string, out: string, name: string): readonly string[] {
    // Of those on disk, the revision has only the ones that git ignores, such as a generated file.
    return [
      ...new Set([...this.files.filter((path) => basename(path) === name), ...this.onDisk.pathsNamed(root, out, name)]),
    ]
  }
}

/** The work tree as a checkout of a revision would have it. What lies outside the repository is today's. */
export class RevisionDisk extends Disk {
  override readonly index: FileIndex
  /** The files that a search of the checkout would come upon, from the current folder. */
  private readonly files: readonly string[]

  constructor(
    private readonly revision: GitHost,
    private readonly disk: Disk,
  ) {
    super()
    this.files = revision
      .filesIn(revision.root)
      .filter((path) => !UNSEARCHED.test(path))
      .sort(byCodeUnit)
    this.index = new RevisionIndex(this.files, disk.index)
  }

  override exists(path: string): boolean {
    return this.revision.exists(path)
  }

  override read(path: string): Uint8Array | undefined {
    return this.revision.read(path)
  }

  override realPath(path: string): string {
    const real = this.revision.realPath(path)
    return isInside(this.revision.root, real) ? real : this.disk.realPath(real)
  }

  /** The files that a file, a folder or a glob stands for. `base` is the folder that it is relative to. */
  filesAt(base: string, target: string): readonly string[] {
    if (!isPattern(target)) return this.files.filter((path) => isInside(resolve(base, target), path))
    const { Glob, Ignore } = loadGlob()
    // This is how the library matches a path without looking at the disk.
    const [pattern, { cwd }] = [new Ignore([target], {}), new Glob([], { cwd: resolve(base) }).scurry]
    return this.files.filter((path) => pattern.ignored(cwd.resolve(resolve(path))))
  }

  preload(paths: readonly string[]): void {
    this.revision.preload(paths)
  }
}

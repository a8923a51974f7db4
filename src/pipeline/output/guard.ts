import {
  type BigIntStats,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmdirSync,
  rmSync,
  statSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs'
import { basename, dirname, join, posix, relative } from 'node:path'
import { hasCode, WriteError } from '../errors.ts'
import { folderId, futurePath, isInGitFolder, isPlainPath } from '../files/paths.ts'
import { FileWriter } from '../files/write.ts'

/** The folder of OUT that is texi's alone. */
export const OWN_FOLDER = '.texi'

function lookAt(path: string): BigIntStats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false, bigint: true })
  } catch {
    return undefined
  }
}

interface Folder {
  readonly exists: boolean
  /** It is a symbolic link, or lies below one inside OUT. */
  readonly isLinked: boolean
}

/**
 * The only code of a build that changes the disk. Its paths are from OUT, with `/`. It changes nothing in `.git`, and
 * for a stranger's sources nothing behind a link.
 */
export class Guard {
  private folders = new Map<string, Folder>()
  private permitted = new Set<string>()
  private writer = new FileWriter()

  constructor(
    readonly root: string,
    readonly safe: boolean,
  ) {}

  /** Identifies this `.texi` folder, so that a copy of it, or one that came with the sources, can be told apart. */
  get identity(): string | undefined {
    return folderId(join(this.root, OWN_FOLDER))
  }

  /** Forgets what it has seen of the folders. */
  refresh(): void {
    this.folders = new Map()
    this.permitted = new Set()
    this.writer = new FileWriter()
  }

  /** What is at a path, without following a link there. A folder that was missing is taken to hold nothing. */
  look(path: string): BigIntStats | undefined {
    return this.folder(posix.dirname(path)).exists ? lookAt(join(this.root, path)) : undefined
  }

  sizeOf(path: string): number | undefined {
    try {
      return (this.safe ? lstatSync : statSync)(`${this.root}/${path}`, { throwIfNoEntry: false })?.size
    } catch {
      return undefined
    }
  }

  /** The names in a folder. */
  list(folder: string): string[] {
    try {
      return this.safe && this.folder(folder).isLinked ? [] : readdirSync(join(this.root, folder))
    } catch {
      return []
    }
  }

  isBehindLink(path: string): boolean {
    return this.folder(posix.dirname(path)).isLinked
  }

  /** Whether a build may read a file back, which under `--safe` a link must not make it do. */
  mayRead(path: string): boolean {
    return !this.safe || !(this.isBehindLink(path) || lookAt(join(this.root, path))?.isSymbolicLink())
  }

  /** Throws if nothing may be changed at a path. */
  check(path: string): void {
    const folder = posix.dirname(path)
    const refuse = (reason: string, hint?: string): never => {
      throw new WriteError(join(this.root, path), reason, hint)
    }
    if (!isPlainPath(path)) refuse('it lies outside the output folder')
    if (isInGitFolder(path)) refuse('texi changes nothing inside .git')
    if (this.permitted.has(folder)) return
    if (this.folder(folder).isLinked) {
      if (this.safe) refuse('--safe follows no link in the output folder', 'name another output folder with -o')
      if (isInGitFolder(relative(futurePath(this.root), futurePath(join(this.root, folder)))))
        refuse('a link leads into .git, where texi changes nothing')
    }
    this.permitted.add(folder)
  }

  write(path: string, bytes: Uint8Array): void {
    this.change(path, (file) => this.writer.write(file, bytes))
  }

  makeFolder(path: string): void {
    this.change(`${path}/.`, (folder) => mkdirSync(folder, { recursive: true }))
    this.folders.delete(path)
  }

  /** Removes a file, and the folders that this leaves empty. */
  remove(path: string): void {
    this.change(path, (file) => lookAt(file) && unlinkSync(file))
    let folder = posix.dirname(path)
    while (folder !== '.' && this.removeIfEmpty(folder)) folder = posix.dirname(folder)
  }

  removeIfEmpty(folder: string): boolean {
    try {
      rmdirSync(join(this.root, folder))
      this.refresh()
      return true
    } catch {
      return false
    }
  }

  /** Removes a folder of `.texi` with all that it holds. */
  discard(folder: string): void {
    const path = `${OWN_FOLDER}/${folder}`
    if (!this.isBehindLink(path)) this.change(path, (file) => rmSync(file, { recursive: true, force: true }))
  }

  /** Copies a file or a link into a folder of `.texi`, under a name that no earlier copy has. Returns that path. */
  copy(path: string, folder: string): string {
    const original = join(this.root, path)
    const isLink = lookAt(original)?.isSymbolicLink()
    const first = `${OWN_FOLDER}/${folder}/${path}`
    return this.change(first, (file) => {
      mkdirSync(dirname(file), { recursive: true })
      for (let number = 1; ; number++) {
        const suffix = number > 1 ? `.${number}` : ''
        const copy = join(dirname(file), basename(file) + suffix)
        try {
          if (isLink) symlinkSync(readlinkSync(original), copy)
          else copyFileSync(original, copy, constants.COPYFILE_EXCL)
          return first + suffix
        } catch (error) {
          if (!hasCode(error, 'EEXIST')) throw error
        }
      }
    })
  }

  private change<Result>(path: string, action: (file: string) => Result): Result {
    this.check(path)
    const file = join(this.root, path)
    try {
      return action(file)
    } catch (error) {
      throw new WriteError(path.startsWith(`${OWN_FOLDER}/`) ? this.root : file, error)
    }
  }

  private folder(path: string): Folder {
    if (path === '.' || posix.dirname(path) === path) return { exists: true, isLinked: false }
    let folder = this.folders.get(path)
    if (!folder) {
      const stats = lookAt(join(this.root, path))
      const isLinked = Boolean(stats?.isSymbolicLink()) || this.folder(posix.dirname(path)).isLinked
      folder = { exists: stats !== undefined, isLinked }
      this.folders.set(path, folder)
    }
    return folder
  }
}

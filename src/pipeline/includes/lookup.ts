/** Looks through the whole project for an included file that is not on the search path. */
import { basename, dirname, isAbsolute, posix } from 'node:path'
import type { Host } from '../../syntax/host.ts'
import type { Disk } from '../files/disk.ts'
import { isInside, realPath, shortPath } from '../files/paths.ts'
import type { Manual } from '../project/manual.ts'
import { TEXINFO_FILE } from '../project/source-names.ts'

/** Where a project's files are. */
export interface Layout {
  readonly root: string
  readonly out: string
  /** The folders that each hold one language's copy of the manuals. */
  readonly languageFolders: readonly string[]
}

/** Reading `(project)/NAME` gives the matches of NAME. So a cached build notices when they change. */
const LOOKUP_FOLDER = '(project)/'

/** The part of an included name that any path of that file must end in. */
export const tailOf = (name: string): string => posix.normalize(name).replace(/^(\.\.\/)+/, '')

export const endsIn = (path: string, tail: string): boolean => `/${path}`.endsWith(`/${tail}`)

/** The folder that `-I` must name for `name` to be found at `path`, if there is one. */
export function includeFolder(path: string, name: string): string | undefined {
  const parts = tailOf(name).split('/')
  return posix.normalize(name) === tailOf(name) ? path.split('/').slice(0, -parts.length).join('/') || '.' : undefined
}

function inOwnLanguage(paths: readonly string[], manual: Manual, { languageFolders }: Layout): readonly string[] {
  const deepestFirst = languageFolders.toSorted((one, other) => realPath(other).length - realPath(one).length)
  const folderOf = (path: string): string | undefined => deepestFirst.find((folder) => isInside(folder, path))
  const own = paths.filter((path) => folderOf(path) === folderOf(manual.path))
  return own.length > 0 ? own : paths
}

function search(host: Host, disk: Disk, manual: Manual, layout: Layout, name: string): readonly string[] {
  if (isAbsolute(name) || !isInside(layout.root, manual.path)) return []
  const matches = (tail: string): string[] =>
    disk.index
      .pathsNamed(layout.root, layout.out, basename(tail))
      .filter((path) => endsIn(path, tail) && host.exists(path))
  const plain = matches(tailOf(name))
  const paths = plain.length > 0 || !TEXINFO_FILE.test(name) ? plain : matches(`${tailOf(name)}.in`)
  // A link and its target are one file.
  const distinct = [...new Map(paths.toReversed().map((path) => [disk.realPath(path), path])).values()].reverse()
  const distance = (path: string): number => posix.relative(dirname(manual.path), path).split('../').length
  return inOwnLanguage(distinct, manual, layout).toSorted((one, other) => distance(one) - distance(other))
}

export function withLookups(host: Host, disk: Disk, manual: Manual, layout: Layout): Host {
  // A host gives the same array for as long as the contents stay the same.
  const answers = new Map<string, Uint8Array>()
  const answer = (name: string): Uint8Array => {
    const text = search(host, disk, manual, layout, name).map(shortPath).join('\0')
    const bytes = answers.get(text) ?? Buffer.from(text)
    answers.set(text, bytes)
    return bytes
  }
  const isLookup = (path: string): boolean => path.startsWith(LOOKUP_FOLDER)
  return {
    exists: (path) => isLookup(path) || host.exists(path),
    read: (path) => (isLookup(path) ? answer(path.slice(LOOKUP_FOLDER.length)) : host.read(path)),
    refusal: (path) => (isLookup(path) ? undefined : host.refusal?.(path)),
  }
}

/** The files of the project that an included name could mean, the nearest first. `host` comes from `withLookups`. */
export function lookUp(host: Host, name: string): string[] {
  return new TextDecoder()
    .decode(host.read(LOOKUP_FOLDER + name))
    .split('\0')
    .filter(Boolean)
}

/** Tells whether a file that a checkout lacks is one that the project's own build makes or fetches. */
import { basename, dirname, join, resolve } from 'node:path'
import type { Host } from '../../syntax/host.ts'
import { entriesOf } from '../files/folder-entries.ts'
import { byCodeUnit, isInside, shortPath } from '../files/paths.ts'
import { gitIgnoreTest } from '../project/git-ignore.ts'

const BUILD_FILE =
  /^((GNU)?[Mm]akefile(\..+)?|.+\.(mk|am|mak|cmake)|CMakeLists\.txt|meson\.build|configure(\.ac|\.in)?|bootstrap\.conf|autogen\.sh|SCons(truct|cript)|wscript)$/

function* buildFiles(folder: string, root: string): Generator<string> {
  const names = entriesOf(folder).map(({ name }) => name)
  for (const name of names.filter((each) => BUILD_FILE.test(each)).sort(byCodeUnit)) yield shortPath(join(folder, name))
  if (dirname(folder) !== folder && isInside(root, dirname(folder))) yield* buildFiles(dirname(folder), root)
}

function mentions(bytes: Uint8Array | undefined, name: string): boolean {
  const word = new RegExp(`(?<![\\w.-])${name.replace(/[^\w]/g, '\\$&')}(?![\\w-])`)
  return word.test(new TextDecoder().decode(bytes))
}

/** The sign that the file `name`, which the manual in `folder` includes, is generated; undefined if there is none. */
export function signOfGeneration(host: Host, root: string, folder: string, name: string): string | undefined {
  for (const path of buildFiles(resolve(folder), root))
    if (mentions(host.read(path), basename(name))) return `${path} names it`
  const expected = resolve(folder, name)
  return isInside(root, expected) && gitIgnoreTest(host, root)(expected, false) ? 'git ignores it' : undefined
}

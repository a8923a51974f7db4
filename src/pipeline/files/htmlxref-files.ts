/** Where `htmlxref.cnf` and `htmlxref.d` are looked for. See "HTML Xref Configuration" in the Texinfo manual. */
import { existsSync, readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, dirname, join, relative, resolve } from 'node:path'

/** The files of a folder, whether they exist or not: the main one, then each `htmlxref.d/*.cnf`. */
export function htmlxrefFilesIn(folder: string, name = 'htmlxref.cnf'): string[] {
  const more = join(folder, 'htmlxref.d')
  try {
    const others = readdirSync(more).filter((file) => file.endsWith('.cnf'))
    return [join(folder, name), ...others.sort().map((file) => join(more, file))]
  } catch {
    return [join(folder, name)]
  }
}

/** The files for a site. Those of the user and the system are listed only if they exist, so that no watcher waits for them. */
export function htmlxrefOfSite(base: string, sources: readonly string[]): { project: string[]; shared: string[] } {
  const filesIn = (folder: string): string[] => htmlxrefFilesIn(folder).map((file) => relative(base, file))
  const besideManuals = new Set(sources.map((source) => resolve(dirname(source))))
  besideManuals.delete(resolve(base))
  return {
    project: [base, join(base, '.texinfo')].flatMap((folder) => filesIn(folder)),
    shared: [
      // Each manual reads the `htmlxref.cnf` beside it for itself.
      ...[...besideManuals].sort().flatMap((folder) => filesIn(folder).slice(1)),
      ...sharedHtmlxrefFolders().flatMap((folder) => htmlxrefFilesIn(folder).filter((file) => existsSync(file))),
    ],
  }
}

/** The user's and the system's folders, in order. GNU Texinfo is mostly installed under one of two prefixes. */
export function sharedHtmlxrefFolders(): string[] {
  const { XDG_CONFIG_HOME, XDG_CONFIG_DIRS = '' } = process.env
  const folders = [
    XDG_CONFIG_HOME || join(homedir(), '.config'),
    '/usr/local/etc/xdg',
    '/etc/xdg',
    ...XDG_CONFIG_DIRS.split(delimiter).filter(Boolean),
    '/usr/local/share',
    '/usr/share',
  ]
  return folders.map((folder) => join(folder, 'texinfo'))
}

/** Where `htmlxref.cnf` and its kin are looked for. See "HTML Xref Configuration" in the Texinfo manual. */
import { readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'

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

import { basename, dirname } from 'node:path'
import { formatDate } from '../../document/punctuation.ts'
import type { Host } from '../../syntax/host.ts'
import { today } from '../today.ts'
import { git } from './git.ts'

/** Searched last, this folder has the `version.texi` that Automake would have made. */
export const SUPPLIED_FOLDER = '(supplied)'

// Automake makes any included file named `vers*.texi`. Other builds imitate it under Texinfo's other extensions.
const SUPPLIED_FILE = /^\(supplied\)\/(vers[^/]*\.texi|version\.(txi|texinfo))$/

/** Code that shows the version without including the file reads this path, so that the cache depends on it. */
export const VERSION_INPUT = `${SUPPLIED_FOLDER}/version.texi`

export const isSupplied = (path: string): boolean => SUPPLIED_FILE.test(path)

export interface VersionFile {
  readonly flags: Readonly<Record<string, string>>
  readonly bytes: Uint8Array
  /** Says which version was supplied, and where it came from. */
  readonly note: string
}

/** `date` is that of an older revision, which the work tree's history would not give. */
export function makeVersionFile(manualPath: string, configured: string | undefined, date?: Date): VersionFile {
  const folder = dirname(manualPath)
  const described = configured ?? git(folder, 'describe', '--tags', '--always')?.replace(/^v(?=\d)/, '')
  const version = described ?? 'unreleased'
  const committed =
    date || process.env.SOURCE_DATE_EPOCH
      ? undefined
      : git(folder, 'log', '-1', '--format=%ct', '--', basename(manualPath))
  const [month, day, year] = formatDate(committed ? new Date(Number(committed) * 1000) : (date ?? today())).split(/,? /)
  const escaped = version.replace(/[@{}]/g, '@$&').replace(/\s+/g, ' ')
  const flags = {
    UPDATED: `${day} ${month} ${year}`,
    'UPDATED-MONTH': `${month} ${year}`,
    EDITION: escaped,
    VERSION: escaped,
  }
  const origin = configured
    ? 'from the configuration'
    : described
      ? 'from git'
      : 'as neither the configuration nor git has one'
  return {
    flags,
    bytes: new TextEncoder().encode(
      Object.entries(flags)
        .map(([name, value]) => `@set ${name} ${value}\n`)
        .join(''),
    ),
    note: `the version is '${version}', ${origin}`,
  }
}

export function withVersionFile(host: Host, versionFile: () => VersionFile): Host {
  const isOurs = (path: string): boolean => path.startsWith(`${SUPPLIED_FOLDER}/`)
  return {
    exists: (path) => (isOurs(path) ? isSupplied(path) : host.exists(path)),
    read: (path) => (isSupplied(path) ? versionFile().bytes : isOurs(path) ? undefined : host.read(path)),
    refusal: (path) => (isOurs(path) ? undefined : host.refusal?.(path)),
  }
}

import { readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { encodePath } from '../../backends/html/names.ts'
import { readIfPossible } from '../../build/files/disk-host.ts'
import { parseHtmlxref } from '../../site/links/htmlxref.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import type { Variables } from './variables.ts'

function filesIn(folder: string, name: string): string[] {
  const more = join(folder, 'htmlxref.d')
  try {
    return [
      join(folder, name),
      ...readdirSync(more)
        .sort()
        .flatMap((file) => (file.endsWith('.cnf') ? [join(more, file)] : [])),
    ]
  } catch {
    return [join(folder, name)]
  }
}

/** In the order of "HTML Xref Configuration" in the Texinfo manual. */
function searchedFiles(source: string, name: string): string[] {
  const { XDG_CONFIG_HOME, XDG_CONFIG_DIRS = '/etc/xdg' } = process.env
  const shared = [XDG_CONFIG_HOME || join(homedir(), '.config'), ...XDG_CONFIG_DIRS.split(delimiter)]
  return ['.', dirname(source), '.texinfo', ...shared.map((folder) => join(folder, 'texinfo'))].flatMap((folder) =>
    filesIn(folder, name),
  )
}

/** Gives the address of another manual: from `htmlxref.cnf`, a well-known one, or else one beside this manual. */
export function manualUrls(
  variables: Variables,
  source: string,
  isOnePage: boolean,
): (manual: string) => string | undefined {
  const mode = variables.get('HTMLXREF_MODE')
  const name = variables.get('HTMLXREF_FILE') ?? 'htmlxref.cnf'
  const isSearched = mode !== 'none' && mode !== 'file'
  const files = isSearched ? searchedFiles(source, name) : mode === 'file' ? [name] : []
  const listed = parseHtmlxref(
    files.map((file) => readIfPossible(file)?.toString() ?? ''),
    isOnePage,
  )
  return (manual) => {
    const address = listed.get(manual)
    if (address) return address.isOnePage ? address.url : address.url.replace(/\/?$/, '/')
    return (
      (isSearched ? KNOWN_MANUALS.get(manual) : undefined) ?? (isOnePage ? `${encodePath(manual)}.html` : undefined)
    )
  }
}

import { dirname } from 'node:path'
import { referredManual } from '../../backends/html/references.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { reportInto } from '../../document/report.ts'
import { readIfPossible } from '../../pipeline/files/disk-host.ts'
import { htmlxrefFilesIn, sharedHtmlxrefFolders } from '../../pipeline/files/htmlxref-files.ts'
import { parseHtmlxref, type Split } from '../../site/links/htmlxref.ts'
import { knownAddress } from '../../site/links/known-manuals.ts'
import { textFile } from '../../syntax/text-file.ts'
import { isOn, type Variables } from './variables.ts'

type ManualUrls = (manual: string) => string | undefined

/** Gives the address of another manual, from `htmlxref.cnf` or else a well-known one. */
export function manualUrls(variables: Variables, source: string, split: Split): ManualUrls {
  const mode = variables.get('HTMLXREF_MODE')
  const name = variables.get('HTMLXREF_FILE') ?? 'htmlxref.cnf'
  const isSearched = mode !== 'none' && mode !== 'file'
  const folders = ['.', dirname(source), '.texinfo', ...sharedHtmlxrefFolders()]
  const files = isSearched ? folders.flatMap((folder) => htmlxrefFilesIn(folder, name)) : mode === 'file' ? [name] : []
  const texts = files.map((file) => textFile(file, readIfPossible(file) ?? new Uint8Array()).text)
  const listed = parseHtmlxref(texts, split)
  return (manual) => {
    const address = listed.get(manual) ?? (isSearched ? knownAddress(manual, split) : undefined)
    return address && (address.isOnePage ? address.url : address.url.replace(/\/?$/, '/'))
  }
}

/** Warns once of each manual that is referred to and has no address. */
export function checkManualUrls(variables: Variables, { landmarks }: Document, urlOf: ManualUrls): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  if (!isOn(variables, 'CHECK_HTMLXREF', variables.get('HTMLXREF_MODE') !== 'none')) return diagnostics
  const seen = new Set([''])
  for (const located of landmarks) {
    const manual = located.element.type === 'reference' ? referredManual(located.element) : ''
    if (!seen.has(manual) && urlOf(manual) === undefined) {
      const message = `the manual '${manual}' has no known address, so its links lead to one beside this manual`
      reportInto(diagnostics)(located, 'unknown-manual', message, 'list it in htmlxref.cnf')
    }
    seen.add(manual)
  }
  return diagnostics
}

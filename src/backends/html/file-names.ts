import type { Document, Unit } from '../../document/document.ts'
import { fileOf, LONGEST_FILE_NAME, looseKey } from './names.ts'

export type FileNames = ReadonlyMap<string, string>

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)\.html$/

/**
 * The file of each node and anchor. Names that were cut short, or under `caseSafe` differ only in case or are Windows's
 * own, are told apart by a number; a node keeps its own before an anchor does.
 */
export function nameFiles({ targets, paging }: Document): Map<string, string> {
  const names = new Map([...targets.keys()].map((key) => [key, fileOf(key)]))
  const mayClash = (key: string): boolean =>
    key !== 'Top' && (paging.caseSafe || (names.get(key)?.length ?? 0) > LONGEST_FILE_NAME)
  const doubtful = [...targets].filter(([key]) => mayClash(key))
  if (doubtful.length === 0) return names
  const wanted = new Set([...names.values()].map((name) => name.toLowerCase()))
  const repeats = new Map([['index.html', 0]])
  doubtful.sort(([, one], [, other]) => Number(other.element.type === 'node') - Number(one.element.type === 'node'))
  for (const [key] of doubtful) {
    const own = names.get(key) ?? ''
    const folded = own.toLowerCase()
    let repeat = repeats.get(folded) ?? (WINDOWS_DEVICE.test(folded) ? 0 : undefined)
    if (repeat !== undefined) {
      const numbered = (number: number): string => own.replace(/\.html$/, `-${number}.html`)
      do repeat++
      while (wanted.has(numbered(repeat).toLowerCase()))
      names.set(key, numbered(repeat))
    }
    repeats.set(folded, repeat ?? 0)
  }
  return names
}

export function fileOfNode({ paging }: Document, names: FileNames, { key, node }: Unit): string {
  if (key === 'Top') return 'index.html'
  return paging.transliterate && node ? fileOf(looseKey(node.element.name.children)) : (names.get(key) ?? '')
}

/** The name that a page gets where the user chose another extension, or another name for the first page. */
export function asChosen({ paging: { extension, topFile } }: Document, file: string): string {
  if (file === 'index.html') return topFile ?? file
  return extension === undefined ? file : file.replace(/html$/, () => extension)
}

/** Gives each page its final name. Under `mergeCase`, that is the spelling that it first had. */
export function speller(document: Document): (file: string) => string {
  if (!document.paging.mergeCase) return (file) => asChosen(document, file)
  const spellings = new Map([['index.html', 'index.html']])
  return (file) => {
    const first = spellings.get(file.toLowerCase()) ?? file
    spellings.set(file.toLowerCase(), first)
    return asChosen(document, first)
  }
}

/** Where a manual is published: the folder of its pages, or its one page. */
export interface ManualAddress {
  readonly url: string
  readonly isOnePage: boolean
}

export type ManualAddresses = ReadonlyMap<string, ManualAddress>

const PREFERENCE = ['node', 'section', 'chapter', 'mono']

/** Reads `htmlxref.cnf` files, of which the earlier win. See "HTML Xref Configuration" in the Texinfo manual. */
export function parseHtmlxref(files: readonly string[], prefersOnePage = false): Map<string, ManualAddress> {
  const best = new Map<string, ManualAddress & { rank: number }>()
  for (const file of files) {
    const variables = new Map<string, string>()
    const expand = (value: string): string =>
      value.replace(/\$\{(\w+)\}/g, (whole, name) => variables.get(name) ?? whole)
    for (const line of file.split('\n').map((each) => each.trim())) {
      const [, variable, value = ''] = /^(\w+)\s*=\s*(.*)/.exec(line) ?? []
      if (variable) variables.set(variable, expand(value))
      const [manual = '', keyword = '', url] = line.split(/\s+/)
      const rank = (prefersOnePage ? PREFERENCE.toReversed() : PREFERENCE).indexOf(keyword)
      if (variable || manual.startsWith('#') || rank < 0 || rank >= (best.get(manual)?.rank ?? PREFERENCE.length))
        continue
      const isOnePage = keyword === 'mono'
      const sideBySide = isOnePage ? `../${manual}.html` : `../${manual}_html/`
      best.set(manual, { url: url === undefined ? sideBySide : expand(url), isOnePage, rank })
    }
  }
  return best
}

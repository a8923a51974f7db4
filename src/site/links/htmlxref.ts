/** Where a manual is published: the folder of its pages, or its one page. */
export interface ManualAddress {
  readonly url: string
  readonly isOnePage: boolean
}

export type ManualAddresses = ReadonlyMap<string, ManualAddress>

/** How a manual is divided into pages. */
export type Split = 'node' | 'section' | 'chapter' | 'mono'

/** A link goes to the form of the other manual that is most like the one that it stands in. */
const PREFERENCES: Record<Split, readonly Split[]> = {
  node: ['node', 'section', 'chapter', 'mono'],
  section: ['section', 'chapter', 'node', 'mono'],
  chapter: ['chapter', 'section', 'node', 'mono'],
  mono: ['mono', 'chapter', 'section', 'node'],
}

type Urls = Partial<Record<Split, string>>

export function preferredAddress(urls: Urls, split: Split): ManualAddress | undefined {
  const best = PREFERENCES[split].find((form) => urls[form] !== undefined)
  return best && { url: urls[best] ?? '', isOnePage: best === 'mono' }
}

/** Reads `htmlxref.cnf` files, of which the earlier win. See "HTML Xref Configuration" in the Texinfo manual. */
export function parseHtmlxref(files: readonly string[], split: Split = 'node'): Map<string, ManualAddress> {
  const listed = new Map<string, Urls>()
  for (const file of files) {
    const variables = new Map<string, string>()
    const expand = (value: string): string =>
      value.replace(/\$\{(\w+)\}/g, (whole, name) => variables.get(name) ?? whole)
    for (const line of file.split('\n').map((each) => each.trim())) {
      const [, variable, value = ''] = /^(\w+)\s*=\s*(.*)/.exec(line) ?? []
      if (variable) variables.set(variable, expand(value))
      const [manual = '', keyword, url] = line.split(/\s+/)
      const form = PREFERENCES.node.find((each) => each === keyword)
      if (variable || manual.startsWith('#') || !form) continue
      const sideBySide = form === 'mono' ? `../${manual}.html` : `../${manual}_html/`
      listed.set(manual, { [form]: url === undefined ? sideBySide : expand(url), ...listed.get(manual) })
    }
  }
  const addresses = new Map<string, ManualAddress>()
  for (const [manual, urls] of listed) {
    const address = preferredAddress(urls, split)
    if (address) addresses.set(manual, address)
  }
  return addresses
}

import type { Blocks } from '../../syntax/tree.ts'
import { lineText } from '../layout/inlines.ts'
import type { Layout } from '../layout/layout.ts'
import { drawMenuBody } from '../layout/menus.ts'

const SECTION = 'INFO-DIR-SECTION '
const START = 'START-INFO-DIR-ENTRY\n'
const END = 'END-INFO-DIR-ENTRY\n'

/** Draws the lines from which `install-info` makes a manual's entries in `dir`. */
export function drawDirectoryEntries(layout: Layout, directory: Blocks): void {
  const { sheet } = layout
  for (const block of directory) {
    if (block.type === 'line') sheet.write(`${SECTION}${lineText(layout, block.children)}\n`)
    if (block.type !== 'menu') continue
    sheet.write(START)
    drawMenuBody(layout, block)
    sheet.write(`${END}\n`)
  }
}

export interface DirectoryEntry {
  readonly category: string
  /** A menu entry, with any further lines of its description. */
  readonly text: string
}

/** The entries that an Info file asks for in its preamble. One that asks for none still gets one. */
export function directoryEntries(name: string, info: Uint8Array): DirectoryEntry[] {
  const preamble = new TextDecoder().decode(info.subarray(0, Math.max(0, info.indexOf(0x1f))))
  const entries: DirectoryEntry[] = []
  let categories = ['Miscellaneous']
  let categoriesAreUsed = true
  for (const [, category, body = ''] of preamble.matchAll(
    new RegExp(`^${SECTION}(.*)|^${START}([^]*?)^${END}`, 'gm'),
  )) {
    if (category !== undefined) categories = categoriesAreUsed ? [category] : [...categories, category]
    categoriesAreUsed = category === undefined
    for (const text of body.match(/^\* .*\n(?:[ \t]+\S.*\n)*/gm) ?? []) {
      for (const each of categories) entries.push({ category: each, text })
    }
  }
  return entries.length > 0 ? entries : [{ category: categories[0] ?? '', text: `* ${name}: (${name}).\n` }]
}

const DIRECTORY_HEADER = `This is the directory of the Info manuals in this folder, made by texi.

\x1f
File: dir,\tNode: Top,\tThe top of the Info tree

Choose a manual from this menu.

* Menu:
`

/** The file `dir`, where an Info reader starts. */
export function directoryFile(entries: readonly DirectoryEntry[]): string {
  const order = (one: string, other: string): number =>
    one.toLowerCase() < other.toLowerCase() ? -1 : one.toLowerCase() > other.toLowerCase() ? 1 : one < other ? -1 : 1
  const categories = [...new Set(entries.map(({ category }) => category))].sort(order)
  const sections = categories.map((name) => {
    const texts = entries.filter(({ category }) => category === name).map(({ text }) => text)
    return `\n${name}\n${[...new Set(texts)].sort(order).join('')}`
  })
  return `${DIRECTORY_HEADER}${sections.join('')}\n\x1f\nLocal Variables:\ncoding: utf-8\nEnd:\n`
}

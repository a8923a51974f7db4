import type { Document } from '../../document/document.ts'
import { type SortedEntry, sortedEntries } from '../../document/indices.ts'
import { translate } from '../../document/words.ts'
import type { IndexEntry, Name, PrintIndex } from '../../syntax/tree.ts'
import { lineText, nameText } from './inlines.ts'
import { type EntryPlace, type Layout, NAME } from './layout.ts'
import { IN_MENU_NAME, quotedIf } from './menus.ts'
import { textWidth } from './width.ts'

const NODE_COLUMN = 41
const BARE_PROSE = { code: false, upperCase: false, bare: true, quoted: false }

const nodeNamed = (document: Document, key: string): Name | undefined => document.units.get(key)?.node?.element.name

function termText(layout: Layout, { element, code }: SortedEntry): string {
  return element.terms.map(({ children }) => lineText(layout, children, code ? NAME : BARE_PROSE)).join(', ')
}

/** An entry that refers to another is no menu entry. */
function drawPointer(layout: Layout, term: string, { element: { see }, code }: SortedEntry): void {
  if (!see) return
  const other = lineText(layout, see.children, code ? NAME : BARE_PROSE)
  const start = `  ${term}: `
  const padding = ' '.repeat(Math.max(0, NODE_COLUMN - textWidth(start)))
  const { language } = layout
  const lead =
    see.name === 'seeentry'
      ? `  ${term}, ${translate(language, 'See')}`
      : start + padding + translate(language, 'See also')
  layout.sheet.write(`${lead} ${other}.\n`)
}

export function drawIndex(layout: Layout, { index }: PrintIndex): void {
  const { sheet, context, dialect } = layout
  if (layout.repeating) return
  const here = new Map<IndexEntry | string, EntryPlace>(
    sheet.marks.map(({ subject, line, inFootnotes }) => [
      subject,
      { unit: layout.unitKey, line: layout.firstLine + line, inFootnotes },
    ]),
  )
  const placeOf = (entry: IndexEntry): EntryPlace | undefined => here.get(entry) ?? layout.placeOf(entry)
  const entries = context.ask(sortedEntries, index).filter(({ element }) => !element.region || placeOf(element))
  if (entries.length === 0) return
  const unitOf = ({ element, unit }: SortedEntry): string => placeOf(element)?.unit ?? unit
  // In Info no entry can lie in the three lines that start a node, and one that is still to come gets the fourth.
  const lineOf = (entry: SortedEntry): number => {
    const line = placeOf(entry.element)?.line
    if (!unitOf(entry)) return 0
    return dialect.isInfo ? Math.max(3, line ?? 4) : (line ?? 0)
  }
  const digits = entries.reduce(
    (most, entry) => (entry.element.see ? most : Math.max(most, String(lineOf(entry)).length)),
    0,
  )
  const nodeNames = new Map<string, string>()
  const nodeText = (key: string): string => {
    let text = nodeNames.get(key)
    if (text === undefined) {
      const name = context.ask(nodeNamed, key)
      text = name ? nameText(layout, name) : '(outside of any node)'
      if (dialect.isInfo) text = quotedIf(IN_MENU_NAME, text)
      nodeNames.set(key, text)
    }
    return text
  }

  sheet.emptyLine()
  sheet.write(`${layout.dialect.isInfo ? '\0\b[index\0\b]\n' : ''}* Menu:\n\n`)
  const repeats = new Map<string, number>()
  for (const entry of entries) {
    const term = termText(layout, entry)
    if (term.trim() === '') continue
    if (entry.element.see) {
      drawPointer(layout, term, entry)
      continue
    }
    const repeat = repeats.get(term) ?? 0
    repeats.set(term, repeat + 1)
    const start = `* ${term}${repeat > 0 ? ` <${repeat}>` : ''}: `
    const padding = Math.max(0, NODE_COLUMN - textWidth(start))
    const node = `${nodeText(unitOf(entry))}${placeOf(entry.element)?.inFootnotes ? '-Footnotes' : ''}.`
    const line = `(line ${String(lineOf(entry)).padStart(digits)})`
    const room = layout.topFrame.width - textWidth(start) - padding - textWidth(node) - line.length
    sheet.write(start)
    sheet.spaces(padding)
    sheet.write(node)
    if (room < 1) sheet.newline()
    sheet.spaces(room < 1 ? layout.topFrame.width - line.length : room)
    sheet.write(line)
    sheet.newline()
  }
  sheet.newline()
}

import type { Document } from '../../document/document.ts'
import { type SortedEntry, sortedEntries } from '../../document/indices.ts'
import type { IndexEntry, Name, PrintIndex } from '../../syntax/tree.ts'
import { lineText, nameText } from './inlines.ts'
import { FILL_COLUMN, type Layout, NAME, PROSE } from './layout.ts'
import { quotedIf } from './menus.ts'
import { textWidth } from './width.ts'

const NODE_COLUMN = 41
const BARE_PROSE = { ...PROSE, bare: true }

const nodeNamed = (document: Document, key: string): Name | undefined => document.units.get(key)?.node?.element.name

function termText(layout: Layout, { element, code }: SortedEntry): string {
  return element.terms.map(({ children }) => lineText(layout, children, code ? NAME : BARE_PROSE)).join(', ')
}

export function drawIndex(layout: Layout, { index }: PrintIndex): void {
  const { sheet, context } = layout
  const entries = context.ask(sortedEntries, index).filter(({ element }) => !element.see)
  if (entries.length === 0) return
  const linesHere = new Map<IndexEntry | string, number>(
    sheet.marks.map(({ subject, line }) => [subject, layout.firstLine + line]),
  )
  // No entry can lie in the three lines that start a node.
  const lineOf = ({ element, unit }: SortedEntry): number =>
    unit ? Math.max(3, layout.lineOf(element) ?? linesHere.get(element) ?? 0) : 0
  const digits = String(entries.reduce((most, entry) => Math.max(most, lineOf(entry)), 0)).length
  const nodeNames = new Map<string, string>()
  const nodeText = (key: string): string => {
    let text = nodeNames.get(key)
    if (text === undefined) {
      const name = context.ask(nodeNamed, key)
      text = name ? quotedIf(/[,\t]|\.\s/, nameText(layout, name)) : '(outside of any node)'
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
    const repeat = repeats.get(term) ?? 0
    repeats.set(term, repeat + 1)
    const start = `* ${term}${repeat > 0 ? ` <${repeat}>` : ''}: `
    const padding = Math.max(0, NODE_COLUMN - textWidth(start))
    const node = `${nodeText(entry.unit)}.`
    const line = `(line ${String(lineOf(entry)).padStart(digits)})`
    const room = FILL_COLUMN - textWidth(start) - padding - textWidth(node) - line.length
    sheet.write(start)
    sheet.spaces(padding)
    sheet.write(node)
    if (room < 1) sheet.newline()
    sheet.spaces(room < 1 ? FILL_COLUMN - line.length : room)
    sheet.write(line)
    sheet.newline()
  }
  sheet.newline()
}

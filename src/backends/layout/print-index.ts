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
  const face = code ? NAME : BARE_PROSE
  const only = element.terms.length === 1 ? element.terms[0] : undefined
  if (only) return lineText(layout, only.children, face)
  return element.terms.map(({ children }) => lineText(layout, children, face)).join(', ')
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

interface Row {
  readonly entry: SortedEntry
  readonly place: EntryPlace | undefined
  readonly unit: string
  readonly line: number
}

function locate(entry: SortedEntry, place: EntryPlace | undefined, isInfo: boolean): Row {
  const unit = place?.unit ?? entry.unit
  // In Info no entry can lie in the three lines that start a node, and one that is still to come gets the fourth.
  const line = isInfo ? Math.max(3, place?.line ?? 4) : (place?.line ?? 0)
  return { entry, place, unit, line: unit ? line : 0 }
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
  const rows = context
    .ask(sortedEntries, index)
    .map((entry) => locate(entry, placeOf(entry.element), dialect.isInfo))
    .filter(({ entry, place }) => !entry.element.region || place)
  if (rows.length === 0) return
  const digits = rows.reduce(
    (most, { entry, line }) => (entry.element.see ? most : Math.max(most, `${line}`.length)),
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
  for (const { entry, place, unit, line: number } of rows) {
    const term = termText(layout, entry)
    if (term.trim() === '') continue
    if (entry.element.see) {
      drawPointer(layout, term, entry)
      continue
    }
    const repeat = repeats.get(term) ?? 0
    repeats.set(term, repeat + 1)
    const suffix = repeat > 0 ? ` <${repeat}>: ` : ': '
    const node = nodeText(unit)
    const ending = place?.inFootnotes ? '-Footnotes.' : '.'
    const line = `(line ${String(number).padStart(digits)})`
    const startWidth = '* '.length + textWidth(term) + suffix.length
    const room =
      layout.topFrame.width - Math.max(NODE_COLUMN, startWidth) - textWidth(node) - ending.length - line.length
    // Piece by piece, since a joined string would have to be copied before it could be read.
    sheet.write('* ')
    sheet.write(term)
    sheet.write(suffix)
    sheet.spaces(NODE_COLUMN - startWidth)
    sheet.write(node)
    sheet.write(ending)
    if (room < 1) sheet.newline()
    sheet.spaces(room < 1 ? layout.topFrame.width - line.length : room)
    sheet.write(line)
    sheet.newline()
  }
  sheet.newline()
}

/** The sections of one file, nested, with the definitions in each. */
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver'
import { categoryOf } from '../check/diff/passages.ts'
import { inFile, lineAt } from '../check/source.ts'
import { allParts, type Part } from '../check/walk.ts'
import type { Document } from '../document/document.ts'
import { plainText } from '../syntax/plain-text.ts'
import { rangeOf } from './places.ts'
import type { View } from './workspace.ts'

interface Heading extends Pick<DocumentSymbol, 'name' | 'detail' | 'kind'> {
  readonly level: number
}

/** Below the level of any section. */
const LONE_NODE = 5
const DEFINITION = 6

function headingOf({ sections, units }: Document, part: Part): Heading | undefined {
  if (part.type === 'definitionLine') {
    const kind = /(vr|cv)$/.test(part.form) ? SymbolKind.Variable : SymbolKind.Function
    return { name: plainText(part.defined), detail: categoryOf(part), kind, level: DEFINITION }
  }
  if (part.type === 'node' && !units.get(part.name.key)?.node?.section) {
    return { name: part.name.key, kind: SymbolKind.Namespace, level: LONE_NODE }
  }
  const section = part.type === 'section' ? sections.get(part) : undefined
  if (!section) return undefined
  const node = section.node?.element.name.key
  const name = `${section.number} ${plainText(section.element.children) || node || ''}`.trim()
  return { name, detail: node, kind: SymbolKind.Namespace, level: section.level }
}

export function outline({ document, source }: View): DocumentSymbol[] {
  const roots: DocumentSymbol[] = []
  const open: { level: number; symbol: DocumentSymbol }[] = []
  const fileEnd = rangeOf({ source, start: 0, end: source.text.length }).end
  for (const placed of document.stretches.filter(({ spans }) => spans.some(({ file }) => file.source === source))) {
    for (const part of allParts(placed.stretch.children)) {
      const heading = headingOf(document, part)
      const place = heading?.name ? inFile(placed, { start: part.at, end: part.at }) : undefined
      if (!heading || place?.source !== source) continue
      const { level, ...described } = heading
      const line = rangeOf({ source, start: place.start, end: lineAt(source.text, place.start).end - 1 })
      const symbol = { ...described, selectionRange: line, range: { start: line.start, end: fileEnd }, children: [] }
      for (let last = open.at(-1); last && last.level >= level; last = open.at(-1)) {
        // A macro can make several on one line.
        const { range, selectionRange } = last.symbol
        range.end = selectionRange.end.line < line.start.line ? line.start : selectionRange.end
        open.pop()
      }
      const siblings = open.at(-1)?.symbol.children ?? roots
      siblings.push(symbol)
      open.push({ level, symbol })
    }
  }
  return roots
}

/** The outline for an editor that takes no nested symbols. */
export function flattened(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ])
}

import type { Inlines, List, Multitable, Table, Term } from '../toolkit.ts'
import { writeBlocks, writeBody } from './blocks.ts'
import { ON_LINE, setSortFlags, writeInlines, writeLine } from './inlines.ts'
import type { Flow, Writer } from './writer.ts'

export function writeList(out: Writer, { name, mark, start, preface, children }: List, flow: Flow): void {
  const [only] = mark
  if (name === 'enumerate') out.command(name, start === '1' ? '' : start)
  else if (mark.length === 1 && only?.type === 'glyph') {
    out.begin(name)
    out.write(` @${only.name}\n`)
  } else writeLine(out, name, mark)
  writeBlocks(out, preface, flow)
  for (const item of children) {
    out.command('item')
    writeBlocks(out, item.children, flow)
  }
  writeBody(out, name, [], flow)
}

/** The command that holds the whole text of a term, with that text. */
function formatOf({ children: [only, second] }: Term): { name: string; text: Inlines } | undefined {
  if (second) return undefined
  if (only?.type === 'style' && only.idText === undefined) return { name: only.name, text: only.children }
  const isAddress = only?.type === 'url' && only.label.length + only.replacement.length === 0
  return isAddress ? { name: only.name, text: only.address } : undefined
}

export function writeTable(out: Writer, { name, preface, children }: Table, flow: Flow): void {
  const terms = children.flatMap((entry) => entry.terms).filter((term) => term.children.length > 0)
  const [common, other] = new Set(terms.map((term) => formatOf(term)?.name))
  const formatter = other === undefined && terms.every(formatOf) ? common : undefined
  out.begin(name)
  out.write(` @${formatter ?? 'asis'}\n`)
  writeBlocks(out, preface, flow)
  for (const entry of children) {
    for (const [position, term] of entry.terms.entries()) {
      writeBlocks(out, term.preface, flow)
      setSortFlags(out, term.entry)
      writeLine(out, position === 0 ? 'item' : 'itemx', (formatter && formatOf(term)?.text) || term.children)
      writeBlocks(out, term.following, flow)
    }
    writeBlocks(out, entry.children, flow)
  }
  writeBody(out, name, [], flow)
}

export function writeMultitable(out: Writer, { columns, preface, children }: Multitable, flow: Flow): void {
  out.begin('multitable')
  if (typeof columns[0] === 'number') out.write(' @columnfractions')
  for (const column of columns) {
    if (typeof column === 'number') out.write(` ${column}`)
    else {
      out.write(' {')
      writeInlines(out, column, ON_LINE)
      out.write('}')
    }
  }
  out.write('\n')
  writeBlocks(out, preface, flow)
  for (const row of children) {
    for (const [position, cell] of row.children.entries()) {
      if (position > 0) out.write('@tab')
      else out.begin(row.heading ? 'headitem' : 'item')
      out.write(cell.children[0]?.type === 'paragraph' ? ' ' : '\n')
      writeBlocks(out, cell.children, flow)
    }
  }
  writeBody(out, 'multitable', [], flow)
}

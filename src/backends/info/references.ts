import type { Inline, Inlines, Reference } from '../../syntax/tree.ts'
import { drawCode, drawInlines, lineText } from '../layout/inlines.ts'
import { type Layout, NAME } from '../layout/layout.ts'
import { NAME_QUOTE } from '../layout/menus.ts'
import { referenceParts } from '../layout/references.ts'

const TOP: Inlines = [{ type: 'text', at: 0, value: 'Top' }]

function drawQuoted(layout: Layout, elements: Inlines, problem: RegExp, draw: () => void): void {
  const quoted = problem.test(lineText(layout, elements, NAME))
  if (quoted) layout.writer.glue(NAME_QUOTE)
  draw()
  if (quoted) layout.writer.glue(NAME_QUOTE)
}

function drawNote(layout: Layout, reference: Reference, next: Inline | undefined): void {
  const { writer } = layout
  const { label, manual, node } = referenceParts(layout, reference)
  const labelled = label.length > 0
  if (reference.name === 'link') return labelled ? drawInlines(layout, label) : drawCode(layout, node, NAME)
  writer.text(reference.name === 'xref' ? '*Note ' : '*note ')
  if (labelled) {
    drawQuoted(layout, label, /:/, () => drawInlines(layout, label))
    writer.text(': ')
  }
  if (manual) {
    writer.text('(')
    drawCode(layout, manual, NAME)
    writer.text(')')
  }
  const shown = node.length === 0 && manual && !reference.target.manual ? TOP : node
  drawQuoted(layout, shown, labelled ? /[,\t.]/ : /:/, () => drawCode(layout, shown, NAME))
  if (!labelled) return writer.text('::')
  // Readers need a period or a comma to find the end of the name.
  if (next?.type === 'text' && /^[.,]/.test(next.value)) return
  writer.text('.')
  writer.setSentenceEnd(false)
}

/** `*note Node::`, or `*note Label: Node.` */
export function drawReference(layout: Layout, reference: Reference, next: Inline | undefined): void {
  const { writer } = layout
  const { noBreak } = writer
  // Broken in a table's cell, it would run on into the next column.
  writer.noBreak ||= layout.frame.inCell
  drawNote(layout, reference, next)
  writer.noBreak = noBreak
}

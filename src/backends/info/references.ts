import type { Inline, Inlines, Reference } from '../../syntax/tree.ts'
import { drawCode, drawInlines, lineText } from '../layout/inlines.ts'
import { FILE_NAME, type Layout, NAME } from '../layout/layout.ts'
import { NAME_QUOTE } from '../layout/menus.ts'
import { keepFollowable, type ReferenceParts } from '../layout/references.ts'

const TOP: Inlines = [{ type: 'text', at: 0, value: 'Top' }]

/** What would end a label, or a name that has none, too early; and likewise a name after a label. */
export const IN_LABEL = /:/
export const IN_LABELLED_NAME = /[,\t.]/

function drawQuoted(layout: Layout, elements: Inlines, problem: RegExp, draw: () => void): void {
  const quoted = problem.test(lineText(layout, elements, NAME))
  if (quoted) layout.writer.glue(NAME_QUOTE)
  draw()
  if (quoted) layout.writer.glue(NAME_QUOTE)
}

function drawNote(
  layout: Layout,
  reference: Reference,
  { label, manual, node }: ReferenceParts,
  next: Inline | undefined,
): void {
  const { writer } = layout
  const labelled = label.length > 0
  writer.text(reference.name === 'xref' ? '*Note ' : '*note ')
  if (labelled) {
    drawQuoted(layout, label, IN_LABEL, () => drawInlines(layout, label))
    writer.text(': ')
  }
  if (manual) {
    writer.text('(')
    drawCode(layout, manual, FILE_NAME)
    writer.text(')')
  }
  const shown = node.length === 0 && manual ? TOP : node
  const { target } = reference
  const problem = labelled ? IN_LABELLED_NAME : IN_LABEL
  if (target.manual && problem.test(lineText(layout, target.children, NAME))) {
    drawCode(layout, [{ type: 'text', at: 0, value: '(' }, ...target.manual, { type: 'text', at: 0, value: ')' }], NAME)
    drawQuoted(layout, target.children, problem, () => drawCode(layout, target.children, NAME))
  } else drawQuoted(layout, target.manual ? target.children : shown, problem, () => drawCode(layout, shown, NAME))
  if (!labelled) return writer.text('::')
  // Readers need a period or a comma to find the end of the name.
  if (next?.type === 'text' && /^[.,]/.test(next.value)) return
  writer.text('.')
  writer.setSentenceEnd(false)
}

/** `*note Node::`, or `*note Label: Node.` */
export function drawReference(
  layout: Layout,
  reference: Reference,
  parts: ReferenceParts,
  next: Inline | undefined,
): void {
  keepFollowable(layout, () => drawNote(layout, reference, parts, next))
}

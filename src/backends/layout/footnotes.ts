import type { Document } from '../../document/document.ts'
import { drawBlocks } from './blocks.ts'
import { type Layout, PROSE } from './layout.ts'

const FOOTNOTE_INDENT = 3
// Emacs finds footnotes by this line, so it is never translated.
const HEADING = '   ---------- Footnotes ----------\n\n'

/** Draws the footnotes that the unit has gathered, each marked as an anchor. */
export function drawFootnotes(layout: Layout): void {
  const { sheet } = layout
  layout.face = PROSE
  layout.frame = layout.topFrame
  // A footnote may add footnotes of its own to the list.
  for (const { element, number } of layout.footnotes) {
    if (layout.nodeName) sheet.mark(`${layout.nodeName}-Footnote-${number}`)
    layout.lineWriter(FOOTNOTE_INDENT).glue(`(${layout.dialect.options.footnoteMark ?? number}) `)
    layout.paragraphs = 0
    drawBlocks(layout, element.children)
    sheet.endLine()
    sheet.emptyLine()
  }
  layout.footnotes.length = 0
}

const hasNodes = ({ units }: Document): boolean => units.size > 1

/** Ends a unit. The footnotes of what precedes the first node are left for that node. */
export function drawOwnFootnotes(layout: Layout): void {
  if (layout.unitKey || !layout.context.ask(hasNodes, undefined)) drawFootnotesAtEnd(layout)
}

export function drawFootnotesAtEnd(layout: Layout): void {
  if (layout.footnotes.length === 0) return
  layout.sheet.emptyLine()
  if (layout.settings.footnotestyle === 'separate' && layout.nodeName) layout.sheet.inFootnotes = true
  else layout.sheet.write(HEADING)
  drawFootnotes(layout)
}

import type { Blocks, Float, FloatList, Inlines } from '../../syntax/tree.ts'
import { floatLabel, hasFloats, labelledFloats } from '../questions.ts'
import { drawBlocks } from './blocks.ts'
import { drawWith, lineText, markAnchor, nameText } from './inlines.ts'
import type { Layout } from './layout.ts'
import { textWidth } from './width.ts'

const CAPTION_COLUMN = 41

export function drawFloat(layout: Layout, float: Float): void {
  const { sheet, paragraphs } = layout
  const label = layout.context.ask(floatLabel, float)
  const caption = float.caption ?? float.shortCaption
  sheet.emptyLine()
  if (float.name) markAnchor(layout, float.name)
  layout.within({ topLevel: false, flush: undefined }, () => {
    drawBlocks(layout, float.children)
    if (label.length === 0 && !caption) return
    sheet.emptyLine()
    if (label.length > 0) layout.lineWriter(layout.frame.indent).glue(lineText(layout, label) + (caption ? ': ' : ''))
    layout.inProse(() => drawBlocks(layout, caption ?? []))
  })
  // The paragraph after a float can still be the first under its heading.
  layout.paragraphs = paragraphs
}

function firstParagraph(caption: Blocks | undefined): Inlines {
  const first = caption?.find(({ type }) => type !== 'blank')
  return first?.type === 'paragraph' ? first.children : []
}

export function drawFloatList(layout: Layout, { kind }: FloatList): void {
  const { sheet } = layout
  if (layout.repeating || !layout.context.ask(hasFloats, kind)) return
  const floats = layout.context.ask(labelledFloats, kind)
  sheet.emptyLine()
  sheet.write('* Menu:\n\n')
  for (const { float, label } of floats) {
    const entry = `* ${lineText(layout, label)}: ${float.name ? nameText(layout, float.name) : ''}.`
    const width = textWidth(entry)
    sheet.write(entry)
    if (width > CAPTION_COLUMN) sheet.newline()
    else sheet.column = width
    sheet.spaces(CAPTION_COLUMN - sheet.column)
    sheet.column = CAPTION_COLUMN
    const caption = firstParagraph(float.shortCaption ?? float.caption)
    layout.repeated(() => drawWith(layout, layout.filler(CAPTION_COLUMN, CAPTION_COLUMN), caption))
    sheet.endLine()
  }
  sheet.newline()
}

import { around, translateIfKnown } from '../../document/words.ts'
import { isTyped, relationOf } from '../../syntax/definition-forms.ts'
import type { Definition, DefinitionLine, Inlines } from '../../syntax/tree.ts'
import { drawBlock } from './blocks.ts'
import { drawCode, drawInFace, markEntry } from './inlines.ts'
import { asCode, INDENT_STEP, type Layout } from './layout.ts'

function drawDefinitionLine(layout: Layout, line: DefinitionLine, indent: number): void {
  const { form, category, owner, dataType, defined, parameters } = line
  markEntry(layout, line.entry)
  if (category.length === 0 && defined.length === 0) return
  const writer = layout.filler(indent, indent + 2 * INDENT_STEP)
  writer.literalPunctuation = true
  layout.writer = writer
  const drawPart = (separator: string, part: Inlines): void => {
    if (part.length === 0) return
    writer.text(separator)
    drawCode(layout, part, asCode(layout.face, { bare: true }))
  }
  writer.glue(' --')
  writer.text(' ')
  if (typeof category === 'string') writer.text(translateIfKnown(layout.language, category))
  else drawInFace(layout, { ...layout.face, bare: true }, category)
  const [before, after] = around(layout.language, ` ${relationOf(form) ?? 'of'} {}`)
  drawPart(before, owner)
  writer.text(owner.length > 0 ? `${after}:` : ':')
  const onOwnLine =
    layout.settings.deftypefnnewline === 'on' && isTyped(form) && /(fn|op)$/.test(form) && dataType.length > 0
  if (onOwnLine) writer.breakLine()
  drawPart(' ', dataType)
  if (onOwnLine) writer.breakLine()
  drawPart(' ', defined)
  drawPart(line.tight ? '' : ' ', parameters)
  layout.sheet.endLine()
}

export function drawDefinition(layout: Layout, { children }: Definition): void {
  const { indent } = layout.frame
  layout.indented(INDENT_STEP, () => {
    for (const child of children) {
      if (child.type === 'definitionLine') drawDefinitionLine(layout, child, indent)
      else drawBlock(layout, child)
    }
  })
}

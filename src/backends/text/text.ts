import type { Reference } from '../../syntax/tree.ts'
import type { Backend, CommonOptions, Memo } from '../backend.ts'
import { drawBlocks } from '../layout/blocks.ts'
import { drawFootnotesAtEnd } from '../layout/footnotes.ts'
import { checkImages, drawImageAsText } from '../layout/images.ts'
import { drawCode, drawInlines } from '../layout/inlines.ts'
import { type Dialect, type Layout, NAME } from '../layout/layout.ts'
import { referenceParts } from '../layout/references.ts'
import { concatenate, type DrawnUnit, drawUnits } from '../layout/units.ts'

export interface TextOptions extends CommonOptions {
  /** The name of the output. */
  readonly fileName: string
}

function drawReference(layout: Layout, reference: Reference): void {
  const { writer } = layout
  const { label, manual, node } = referenceParts(layout, reference)
  const { name, printedManual } = reference
  if (name === 'link') return label.length > 0 ? drawInlines(layout, label) : drawCode(layout, node, NAME)
  if (name !== 'ref') writer.text(name === 'pxref' ? 'see ' : 'See ')
  drawInlines(layout, label)
  if (label.length > 0 && node.length > 0) writer.text(': ')
  if (manual?.length) {
    writer.text('(')
    drawCode(layout, manual, NAME)
    writer.text(')')
  }
  drawCode(layout, node, NAME)
  if (manual?.length || printedManual.length === 0) return
  if (label.length + node.length > 0) writer.text(' in ')
  drawInlines(layout, [{ type: 'style', at: 0, name: 'cite', children: printedManual }])
}

/** Plain text: Info without its nodes and menus. */
export function textBackend(options: TextOptions): Backend {
  const dialect: Dialect = { isInfo: false, options, reference: drawReference, image: drawImageAsText }
  const memo: Memo<DrawnUnit> = new Map()
  return {
    formats: ['plaintext', 'info'],
    outputs: () => [options.fileName],
    check: (document) => checkImages(document),
    render(_path, context) {
      const units = drawUnits(context, dialect, memo, (layout, { blocks }) => {
        drawBlocks(layout, blocks)
        drawFootnotesAtEnd(layout)
      })
      return concatenate(units.map(({ bytes }) => bytes))
    },
  }
}

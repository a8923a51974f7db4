import { around } from '../../document/words.ts'
import type { Reference } from '../../syntax/tree.ts'
import type { Backend, Memo, RenderContext } from '../backend.ts'
import { concatenate } from '../bytes.ts'
import { drawBlocks } from '../layout/blocks.ts'
import { drawOwnFootnotes } from '../layout/footnotes.ts'
import { checkImages, drawImageAsText } from '../layout/images.ts'
import { drawCode, drawInlines, nameText } from '../layout/inlines.ts'
import { type Dialect, FILE_NAME, type Layout, type LayoutOptions, NAME } from '../layout/layout.ts'
import type { ReferenceParts } from '../layout/references.ts'
import { bytesOf, type DrawnUnit, drawUnits } from '../layout/units.ts'

export interface TextOptions extends LayoutOptions {
  /** The name of the output. */
  readonly fileName: string
}

function drawReference(layout: Layout, reference: Reference, { label, manual, node }: ReferenceParts): void {
  const { writer } = layout
  const { name, printedManual } = reference
  const [before, after] = name === 'ref' ? ['', ''] : around(layout.language, name === 'pxref' ? 'see {}' : 'See {}')
  drawInlines(layout, [{ type: 'text', at: 0, value: before }])
  drawInlines(layout, label)
  if (label.length > 0 && node.length > 0) writer.text(': ')
  if (manual?.length) {
    writer.text('(')
    drawCode(layout, manual, FILE_NAME)
    writer.text(')')
  }
  drawCode(layout, node, NAME)
  if (node.length + label.length + printedManual.length === 0 && !manual && name === 'inforef') writer.text('Top')
  if (!manual?.length && printedManual.length > 0) {
    const [lead, trail] = label.length + node.length > 0 ? around(layout.language, ' in {}') : ['', '']
    writer.text(lead)
    drawInlines(layout, [{ type: 'style', at: 0, name: 'cite', children: printedManual }])
    writer.text(trail)
  }
  writer.text(after)
}

/** Plain text: Info without its nodes and menus. */
export function textBackend(options: TextOptions): Backend {
  const dialect: Dialect = { isInfo: false, options, reference: drawReference, image: drawImageAsText }
  const memo: Memo<DrawnUnit> = new Map()
  const units = (context: RenderContext): Map<string, Uint8Array> =>
    bytesOf(
      drawUnits(context, dialect, memo, (layout, { blocks, node }) => {
        if (node) layout.nodeName = nameText(layout, node.name)
        drawBlocks(layout, blocks)
        drawOwnFootnotes(layout)
        layout.sheet.keepMarksWithin()
      }),
    )
  return {
    formats: ['plaintext', 'info'],
    outputs: () => [options.fileName],
    check: (document) => checkImages(document),
    units,
    render: (_path, context) => concatenate([...units(context).values()]),
  }
}

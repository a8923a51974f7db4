import type { Block, BlockOf, Blocks, Inlines, Neutral, Paragraph } from '../../syntax/tree.ts'
import { regionBlocks } from '../questions.ts'
import { drawAligned } from './align.ts'
import { drawDefinition } from './definitions.ts'
import { drawFloat, drawFloatList } from './floats.ts'
import { drawContents, drawHeading, drawSection } from './headings.ts'
import { drawInFace, drawLine, drawWith, markEntry, rawText } from './inlines.ts'
import { asCode, INDENT_STEP, type Layout, NO_LIMIT, PROSE } from './layout.ts'
import { drawList, drawMultitable, drawTable } from './lists.ts'
import { drawMenu } from './menus.ts'
import { drawIndex } from './print-index.ts'
import { UnfilledWriter } from './writer.ts'

type Handlers = { [Type in Block['type']]: (layout: Layout, element: BlockOf<Type>) => void }

const text = (value: string): Inlines => [{ type: 'text', at: 0, value }]

function firstLineIndent({ frame, settings, paragraphs }: Layout, { indent, leading }: Paragraph): number {
  if (settings.paragraphindent === 'asis') return leading.length
  if (!frame.topLevel || indent === 'noindent') return 0
  if (indent !== 'indent' && paragraphs === 0 && settings.firstparagraphindent !== 'insert') return 0
  const { paragraphindent = '3' } = settings
  return Math.min(Number(paragraphindent) || 0, frame.width)
}

function drawFlush(layout: Layout, elements: Inlines): void {
  const { indent, flush } = layout.frame
  const draw = (): void => {
    const filler = layout.filler(indent, indent)
    filler.keepsLines = true
    drawWith(layout, filler, elements)
    layout.sheet.endLine()
  }
  if (flush === 'right') drawAligned(layout, 'right', draw)
  else draw()
}

function drawParagraph(layout: Layout, paragraph: Paragraph): void {
  const { indent, flush } = layout.frame
  if (flush) drawFlush(layout, paragraph.children)
  else {
    drawWith(layout, layout.filler(indent + firstLineIndent(layout, paragraph), indent), paragraph.children)
    // A line that holds only images counts as empty, and is not ended.
    if (layout.sheet.column > 0) layout.sheet.newline()
  }
  if (layout.frame.topLevel) layout.paragraphs++
}

function drawUnfilled(layout: Layout, elements: Inlines): void {
  drawWith(layout, new UnfilledWriter(layout.sheet, layout.frame.indent), elements)
}

function drawCentered(layout: Layout, elements: Inlines): void {
  drawAligned(layout, 'center', () => drawLine(layout, 0, elements))
}

const drawNeutral = (layout: Layout, element: Neutral): void => drawUnfilled(layout, [element])

const HANDLERS: Handlers = {
  paragraph: drawParagraph,

  preformatted(layout, { children }) {
    if (layout.frame.flush === 'right') drawAligned(layout, 'right', () => drawUnfilled(layout, children))
    else drawUnfilled(layout, children)
  },

  blank({ sheet }, { formFeeds }) {
    if (formFeeds) sheet.write(formFeeds)
    sheet.emptyLine()
    sheet.column = 0
  },

  lineEnd({ sheet }, { spaces }) {
    // After an image GNU goes on counting an item's mark or a quotation's label, so the next line is not indented.
    const { column } = sheet
    sheet.write(spaces ?? '\n')
    sheet.column ||= column
  },

  section: drawSection,
  heading: drawHeading,

  line(layout, { name, children }) {
    const { sheet, frame } = layout
    if (name === 'center') drawCentered(layout, children)
    if (name !== 'exdent') return
    layout.writer = frame.preformatted
      ? new UnfilledWriter(sheet, frame.outerIndent)
      : layout.filler(frame.outerIndent, frame.outerIndent, NO_LIMIT)
    drawInFace(layout, frame.preformatted ? asCode(layout.face) : layout.face, children)
    sheet.endLine()
  },

  space({ sheet }, { lines }) {
    sheet.write('\n'.repeat(lines))
  },

  insertion(layout, { name }) {
    if (layout.repeating) return
    if (name === 'insertcopying') drawBlocks(layout, layout.context.ask(regionBlocks, 'copying') ?? [])
    else if (name !== 'maketitle' && !layout.dialect.isInfo) drawContents(layout, name === 'shortcontents')
  },

  display(layout, { name, children }) {
    const { face } = layout
    const code = name.endsWith('example') || name.endsWith('lisp')
    if (code) layout.face = asCode(face, { quoted: true })
    layout.indented(name.endsWith('format') ? 0 : INDENT_STEP, () =>
      layout.within({ preformatted: true, flush: undefined }, () => drawBlocks(layout, children)),
    )
    layout.face = face
    if (children.at(-1)?.type === 'preformatted') layout.sheet.endLine()
  },

  quotation(layout, { label, authors, children }) {
    layout.indented(INDENT_STEP, () => {
      if (label.length > 0) {
        layout.lead(layout.frame.indent, () =>
          drawInFace(layout, PROSE, [...label, ...text(':'), { type: 'control', at: 0, name: ' ' }]),
        )
      }
      drawBlocks(layout, children)
      for (const author of authors) {
        drawCentered(layout, [...text('--- '), { type: 'style', at: 0, name: 'emph', children: author }])
      }
    })
  },

  container(layout, { name, title, children }) {
    const draw = (): void => drawBlocks(layout, children)
    if (title.length > 0) drawCentered(layout, title)
    if (name.endsWith('indentedblock')) layout.indented(INDENT_STEP, draw)
    else if (name.startsWith('flush'))
      layout.within({ flush: name === 'flushleft' ? 'left' : 'right', topLevel: false }, draw)
    else draw()
  },

  verbatim(layout, { value }) {
    const writer = new UnfilledWriter(layout.sheet, layout.frame.indent)
    for (const line of value.split('\n').slice(0, -1)) {
      writer.glue(line)
      writer.breakLine()
    }
  },

  displayMath(layout, { children }) {
    layout.writer = new UnfilledWriter(layout.sheet, layout.frame.indent)
    drawInFace(layout, { ...PROSE, code: true }, children)
    layout.sheet.endLine()
  },

  list: drawList,
  table: drawTable,
  multitable: drawMultitable,
  definition: drawDefinition,
  menu: drawMenu,
  float: drawFloat,
  floatList: drawFloatList,
  printIndex: drawIndex,
  raw: ({ sheet }, { children }) => sheet.write(rawText(children)),
  indexEntry: (layout, element) => markEntry(layout, element),
  anchor: drawNeutral,
  titleFont: drawNeutral,
  image(layout, element) {
    layout.writer = new UnfilledWriter(layout.sheet, 0)
    layout.dialect.image(layout, element, true)
  },
  setting: drawNeutral,
  break: drawNeutral,
  node() {},
  region() {},
  metadata() {},
  comment() {},
  directive() {},
  skipped() {},
  pagination() {},
}

/** After these, a paragraph is no longer the first under its heading. */
const COUNTED: ReadonlySet<Block['type']> = new Set([
  'display',
  'quotation',
  'verbatim',
  'displayMath',
  'list',
  'table',
  'multitable',
  'definition',
  'floatList',
])

function countsAsParagraph(block: Block): boolean {
  if (block.type === 'container') return block.name !== 'group' && block.name !== 'raggedright'
  return block.type === 'line' ? block.name === 'center' : COUNTED.has(block.type)
}

export function drawBlock<Type extends Block['type']>(layout: Layout, element: BlockOf<Type> & { type: Type }): void {
  const handler: Handlers[Type] = HANDLERS[element.type]
  handler(layout, element)
}

export function drawBlocks(layout: Layout, blocks: Blocks): void {
  let followsLines = false
  for (const block of blocks) {
    if (followsLines && block.type !== 'space' && block.type !== 'preformatted') layout.sheet.endLine()
    followsLines = block.type === 'preformatted'
    drawBlock(layout, block)
    if (countsAsParagraph(block)) layout.paragraphs++
  }
}

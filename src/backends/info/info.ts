import type { Document, Settings } from '../../document/document.ts'
import { DIRECTIONS } from '../../document/pointers.ts'
import { baseName } from '../../syntax/host.ts'
import type { Blocks, Name } from '../../syntax/tree.ts'
import type { Backend, Memo, RenderContext } from '../backend.ts'
import { concatenate } from '../bytes.ts'
import { imageCopies } from '../images.ts'
import { drawBlocks } from '../layout/blocks.ts'
import { drawFootnotes, drawFootnotesAtEnd, drawOwnFootnotes } from '../layout/footnotes.ts'
import { checkImages } from '../layout/images.ts'
import { lineText, nameText } from '../layout/inlines.ts'
import { type Dialect, type Layout, type LayoutOptions, NAME } from '../layout/layout.ts'
import { quotedIf } from '../layout/menus.ts'
import { bytesOf, type DrawnUnit, drawUnits, type UnitFacts } from '../layout/units.ts'
import { frontMatter } from '../questions.ts'
import { checkInfo } from './check.ts'
import { drawDirectoryEntries } from './directory.ts'
import { drawImage, IMAGE_EXTENSIONS } from './images.ts'
import { drawReference } from './references.ts'

export interface InfoOptions extends LayoutOptions {
  /** The name of the output. */
  readonly fileName: string
  /** The version of texi, for the opening line. */
  readonly version: string
}

const SEPARATOR = '\x1f\n'
const POINTER_LABELS = { next: 'Next', prev: 'Prev', up: 'Up' }

const sourceName = (document: Document): string => baseName(document.path)

function settingsAtFirstNode({ units, front }: Document): Settings {
  const [, first] = units.values()
  return first?.settings ?? front.declared
}

/** The notice keeps its footnotes here, but its anchors and index entries count only where a node inserts it. */
function drawCopying(layout: Layout, copying: Blocks): void {
  drawBlocks(
    layout,
    copying.filter(({ type }) => type !== 'printIndex'),
  )
  drawFootnotesAtEnd(layout)
  layout.sheet.marks.length = layout.footnoteCount = 0
}

function drawPreamble(layout: Layout, { blocks }: UnitFacts, { fileName, version }: InfoOptions): void {
  const { sheet, context } = layout
  const { regions, directory } = context.ask(frontMatter, undefined)
  // Emacs trusts index markers only after the words "makeinfo version N.N".
  const producer = `texi ${version} (compatible with makeinfo version 7.3)`
  sheet.write(`This is ${fileName}, produced by ${producer} from ${context.ask(sourceName, undefined)}.\n\n`)
  const { settings } = layout
  layout.settings = context.ask(settingsAtFirstNode, undefined)
  drawCopying(layout, regions.copying ?? [])
  layout.settings = settings
  drawDirectoryEntries(layout, directory)
  sheet.emptyLine()
  drawBlocks(layout, blocks)
  drawOwnFootnotes(layout)
}

function drawHeader(
  layout: Layout,
  fileName: string,
  name: string,
  pointers: readonly (readonly [string, string])[],
): void {
  const { sheet } = layout
  const fields = [['Node', quotedIf(/,/, name)], ...pointers].map(([label, value]) => `,  ${label}: ${value}`)
  sheet.mark(SEPARATOR + name)
  sheet.write(`${SEPARATOR}File: ${fileName}${fields.join('')}\n\n`)
  // The header is line 1, and a mark's line is one more than the lines before it.
  sheet.lines = 3
}

function pointerText(layout: Layout, pointer: Name): string {
  if (!pointer.manual) return quotedIf(/,/, nameText(layout, pointer))
  return `(${lineText(layout, pointer.manual, NAME)})${quotedIf(/,/, lineText(layout, pointer.children, NAME))}`
}

function drawNode(layout: Layout, { blocks, node }: UnitFacts, { fileName }: InfoOptions): void {
  if (!node) return
  const name = nameText(layout, node.name)
  layout.nodeName = name
  const pointers = DIRECTIONS.flatMap((direction) => {
    const pointer = node[direction]
    return pointer ? [[POINTER_LABELS[direction], pointerText(layout, pointer)] as const] : []
  })
  drawHeader(layout, fileName, name, pointers)
  drawBlocks(layout, blocks)
  if (layout.settings.footnotestyle !== 'separate') return drawFootnotesAtEnd(layout)
  if (layout.footnotes.length === 0) return
  layout.sheet.emptyLine()
  drawHeader(layout, fileName, `${name}-Footnotes`, [['Up', quotedIf(/,/, name)]])
  layout.sheet.inFootnotes = true
  drawFootnotes(layout)
}

/** Lists the byte at which each node and anchor starts. */
function tagTable(units: readonly DrawnUnit[]): string {
  const seen = new Set<string>()
  let table = ''
  let start = 0
  for (const { bytes, marks } of units) {
    for (const { subject, offset } of marks) {
      if (typeof subject !== 'string' || seen.has(subject)) continue
      seen.add(subject)
      const tag = subject.startsWith(SEPARATOR) ? `Node: ${subject.slice(SEPARATOR.length)}` : `Ref: ${subject}`
      table += `${tag}\x7f${start + offset}\n`
    }
    start += bytes.length
  }
  return `${SEPARATOR}Tag Table:\n${table}${SEPARATOR}End Tag Table\n`
}

function localVariables(context: RenderContext, { encoding }: InfoOptions): string {
  const language = context.ask(frontMatter, undefined).declared.documentlanguage
  const languageLine = language ? `Info-documentlanguage: ${language}\n` : ''
  return `\n${SEPARATOR}Local Variables:\ncoding: ${encoding?.name ?? 'utf-8'}\n${languageLine}End:\n`
}

const copies = imageCopies(IMAGE_EXTENSIONS)

/** Info, in one file. */
export function infoBackend(options: InfoOptions): Backend {
  const dialect: Dialect = { isInfo: true, options, reference: drawReference, image: drawImage }
  const memo: Memo<DrawnUnit> = new Map()
  const draw = (context: RenderContext): Map<string, DrawnUnit> =>
    drawUnits(context, dialect, memo, (layout, unit) => {
      if (unit.node) drawNode(layout, unit, options)
      else drawPreamble(layout, unit, options)
      layout.sheet.keepMarksWithin()
      if (unit.node) layout.sheet.emptyLine()
      layout.sheet.endLine()
    })
  return {
    formats: ['info'],
    units: (context) => bytesOf(draw(context)),
    outputs: (document) => [options.fileName, ...(options.copyImages ? copies.paths(document) : [])],
    check: (document) => [...checkImages(document, IMAGE_EXTENSIONS), ...checkInfo(document)],
    render(path, context) {
      if (path !== options.fileName) return context.ask(copies.read, path) ?? ''
      const units = [...draw(context).values()]
      const trailer = tagTable(units) + localVariables(context, options)
      return concatenate([
        ...units.map(({ bytes }) => bytes),
        options.encoding?.encode(trailer) ?? new TextEncoder().encode(trailer),
      ])
    },
  }
}

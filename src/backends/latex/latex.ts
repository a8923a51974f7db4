import type { Backend, Block, Blocks, Document, Landmark, RenderContext, Settings } from '../toolkit.ts'
import { renderBlocks, renderWaitingLabels } from './blocks.ts'
import { frontOf, renderFrontMatter } from './front-matter.ts'
import { checkBookImages, imageCopies } from './images.ts'
import { renderPreamble } from './preamble.ts'
import { BookState, type LatexOptions, labelOf } from './state.ts'

interface UnitText {
  readonly blocks: Blocks
  readonly settings: Settings
  readonly landmarks: readonly Landmark[]
}

const unitsOf = ({ units }: Document): UnitText[] =>
  [...units.values()].map(({ blocks, settings, landmarks }) => ({ blocks, settings, landmarks }))

/** What may stand in a manual's preamble, which ends where its text starts. */
const SILENT: ReadonlySet<Block['type']> = new Set([
  'blank',
  'setting',
  'metadata',
  'region',
  'menu',
  'raw',
  'insertion',
])
const isSilent = (block: Block): boolean =>
  SILENT.has(block.type) || (block.type === 'line' && block.name === 'dircategory')

/** Takes the `@latex` blocks of the manual's preamble out of it. They belong in that of the book. */
function splitPreamble(blocks: Blocks): [raw: Blocks, rest: Blocks] {
  const end = blocks.findIndex((block) => !isSilent(block))
  const raw = blocks.slice(0, end < 0 ? undefined : end).filter(({ type }) => type === 'raw')
  return [raw, blocks.filter((block) => !raw.includes(block))]
}

function renderUnit(state: BookState, { blocks, settings, landmarks }: UnitText): string {
  state.settings = settings
  const text = renderBlocks(state, blocks)
  // A label in text that the book leaves out, such as a menu, goes to the end of its node.
  for (const element of landmarks) {
    if (element.type === 'indexEntry') state.placeAtNextLine(state.entryLabels.get(element))
    else if (element.type === 'anchor' || element.type === 'float' || element.type === 'node')
      state.placeAtNextLine(element.name && labelOf(element.name.key))
  }
  return text
}

function renderBook(context: RenderContext, options: LatexOptions): string {
  const state = new BookState(context, options)
  const units = context.ask(unitsOf, undefined)
  const [raw, loose] = splitPreamble(units[0]?.blocks ?? [])
  const ownPreamble = renderBlocks(state, raw)
  state.settings = context.ask(frontOf, undefined).declared
  const front = renderFrontMatter(state)
  const body = units.map((unit, position) => renderUnit(state, position > 0 ? unit : { ...unit, blocks: loose }))
  const text = `${front}${body.join('')}${renderWaitingLabels(state)}`
  return `${renderPreamble(state, ownPreamble)}\n\\begin{document}\n${text}\\end{document}\n`
}

function imageAt(document: Document, path: string): Uint8Array {
  const [name = ''] = [...imageCopies(document)].find(([, copy]) => copy === path) ?? []
  return document.files.read(name) ?? new Uint8Array()
}

/** A book in LaTeX, with copies of its images unless `imagePath` says where they are. */
export function latexBackend(options: LatexOptions): Backend {
  return {
    formats: ['latex'],
    outputs: (document) => [options.fileName, ...(options.imagePath ? [] : imageCopies(document).values())],
    check: checkBookImages,
    render: (path, context) => (path === options.fileName ? renderBook(context, options) : context.ask(imageAt, path)),
  }
}

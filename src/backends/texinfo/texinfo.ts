import {
  type Backend,
  type BackendSetup,
  type Blocks,
  type Diagnostic,
  type Document,
  perDocument,
  type RenderContext,
  sourceOf,
} from '../toolkit.ts'
import { writeBlocks } from './blocks.ts'
import { Writer } from './writer.ts'

/** Each format looks for an image under one of these, so the copy of a manual needs them all. */
const IMAGE_EXTENSIONS = ['.png', '.jpg', '.jpeg', '.gif', '.svg', '.pdf', '.eps', '.txt']

/** An image from above the manual's folder is copied to a place inside the output. */
const imageName = (file: string): string =>
  file
    .split(/[\\/:]/)
    .flatMap((part) => (part === '' || part === '.' ? [] : part === '..' ? '_' : part))
    .join('/')

/** The name of each file of an image, by the path of its copy. */
const imageSources = perDocument(({ landmarks, files }) => {
  const sources = new Map<string, string>()
  for (const { element } of landmarks) {
    if (element.type !== 'image') continue
    const own = element.extension ? [element.extension, `.${element.extension}`] : []
    for (const extension of [...own, ...IMAGE_EXTENSIONS])
      if (files.exists(element.file + extension))
        sources.set(imageName(element.file) + extension, element.file + extension)
  }
  return sources
})

const imageAt = (document: Document, path: string): Uint8Array | undefined =>
  document.files.read(imageSources(document).get(path) ?? '')

/** The commands that declare and merge indices, which have no place in the tree. */
function indexCommands({ landmarks }: Document): [name: string, argument: string][] {
  return landmarks.flatMap(({ element }): [string, string][] => {
    if (element.type === 'indexDeclaration') return [[element.code ? 'defcodeindex' : 'defindex', element.index]]
    if (element.type !== 'indexMerge') return []
    return [[element.code ? 'syncodeindex' : 'synindex', `${element.from} ${element.to}`]]
  })
}

/** Says so if the source has a conditional or a raw block for a format, since only what Info shows is written. */
function noteOnConditionals({ path, stretches }: Document): Diagnostic[] {
  const asked = stretches.flatMap(({ stretch }) => [...stretch.reads.keys()])
  const formats = ['html', 'tex', 'latex', 'docbook'].filter((format) => asked.includes(`format ${format}`))
  if (formats.length === 0) return []
  const message = `the Texinfo output has the text for Info, and none that is only for ${formats.join(', ')}`
  return [{ severity: 'note', code: 'format-only-text', file: path, message }]
}

/** The blocks, with each section at the level that it has. GNU Texinfo refuses a section that skips a level. */
function mendedBlocks(document: Document): Blocks {
  // The shift of `@raisesections` and `@lowersections` would be applied again.
  let shift = 0
  return sourceOf(document).blocks.map((block) => {
    if (block.type === 'setting')
      shift += Number(block.name === 'lowersections') - Number(block.name === 'raisesections')
    if (block.type !== 'section' || shift !== 0) return block
    return { ...block, name: document.sections.get(block)?.command ?? block.name }
  })
}

function manualSource(context: RenderContext): string {
  const blocks = context.ask(mendedBlocks, undefined)
  // The declarations follow the opening settings, and precede any command that needs them.
  const afterSettings = blocks.findIndex(({ type }) => type !== 'setting')
  const [head, body] = [new Writer(imageName), new Writer(imageName)]
  writeBlocks(body, blocks.slice(Math.max(0, afterSettings)), 'filled')
  body.command('bye')
  head.write('\\input texinfo\n')
  writeBlocks(head, blocks.slice(0, Math.max(0, afterSettings)), 'filled')
  for (const [name, argument] of context.ask(indexCommands, undefined)) head.command(name, argument)
  for (const [marks, name] of body.enclosures) head.command('definfoenclose', `${name},${marks}`)
  return head.source + body.source
}

/** One Texinfo file, with its includes, conditionals, flags and macros expanded. */
export function texinfoBackend({ fileName }: Pick<BackendSetup, 'fileName'>): Backend {
  return {
    formats: ['info'],
    check: noteOnConditionals,
    outputs: (document) => [fileName, ...[...imageSources(document).keys()].filter((path) => path !== fileName)],
    render(path, context) {
      if (path !== fileName) return context.ask(imageAt, path) ?? ''
      return manualSource(context)
    },
  }
}

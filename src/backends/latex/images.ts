import { checkImages, type Diagnostic, type Document, type Image, imageText, perDocument } from '../toolkit.ts'
import { renderVerbatim } from './blocks.ts'
import { renderLine } from './inlines.ts'
import { command } from './markup.ts'
import type { BookState } from './state.ts'

/** What every engine can include without another program. */
const EXTENSIONS = ['.pdf', '.png', '.jpg', '.jpeg']

function fileOf({ files }: Document, { file, extension }: Image): string | undefined {
  return [extension, `.${extension}`, ...EXTENSIONS]
    .map((ending) => file + ending)
    .find((name) => EXTENSIONS.some((ending) => name.toLowerCase().endsWith(ending)) && files.exists(name))
}

/** The path of each image's copy, by its name in the manual. It has no character that TeX could stumble on. */
export const imageCopies = perDocument((document) => {
  const copies = new Map<string, string>()
  const taken = new Set<string>()
  for (const { element } of document.landmarks) {
    const name = element.type === 'image' ? fileOf(document, element) : undefined
    if (name === undefined || copies.has(name)) continue
    const dot = name.lastIndexOf('.')
    const stem = name
      .slice(0, dot)
      .replace(/^.*[\\/]/, '')
      .replace(/[^\w-]+/g, '-')
    let unique = stem
    for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${stem}-${count}`
    taken.add(unique.toLowerCase())
    copies.set(name, `images/${unique}${name.slice(dot).toLowerCase()}`)
  }
  return copies
})

const foundAt = ({ files }: Document, name: string): string | undefined => files.find(name)

function pathOf({ context, options }: BookState, image: Image): string | undefined {
  const name = context.ask(fileOf, image)
  if (name === undefined) return undefined
  if (!options.imagePath) return context.ask(imageCopies, undefined).get(name)
  const path = options.imagePath(context.ask(foundAt, name) ?? name)
  // No way to write these in a file's name works in every LaTeX.
  return /[\\{}%#"]|\^\^/.test(path) ? undefined : path
}

function sizeOf(key: string, typed: string): string[] {
  const [, number, unit] =
    /^(\d*\.?\d*)\s*(?:true)?(pt|pc|in|bp|cm|mm|dd|cc|em|ex|\\hsize|\\\w+width)$/.exec(typed) ?? []
  if (unit?.startsWith('\\')) return [`${key}=${number}\\linewidth`]
  return Number(number) > 0 ? [`${key}=${number}${unit}`] : []
}

export function renderImage(state: BookState, image: Image): string {
  const path = pathOf(state, image)
  const size = [...sizeOf('width', image.width), ...sizeOf('height', image.height)]
  if (path !== undefined) return command('texiImage', size.join(), path)
  return `[${renderLine(state, image.alt) || state.escaper.escape(image.file)}]`
}

/** An image between paragraphs. Without a file that LaTeX can show, it is its picture in characters, if it has one. */
export function renderFigure(state: BookState, image: Image): string {
  const text = pathOf(state, image) === undefined ? state.context.ask(imageText, image.file) : undefined
  return text === undefined ? `${state.takeLabels()}${renderImage(state, image)}\n\n` : renderVerbatim(state, text)
}

export const checkBookImages = (document: Document): Diagnostic[] =>
  checkImages(document, EXTENSIONS, ({ file }) =>
    document.files.exists(`${file}.txt`) ? undefined : `cannot find the image '${file}' for LaTeX`,
  )

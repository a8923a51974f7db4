import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { unicodePunctuation } from '../../document/punctuation.ts'
import { reportInto } from '../../document/report.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Image } from '../../syntax/tree.ts'
import { element, tag, text } from '../html/hast.ts'
import type { InlineHandlers } from '../html/inlines.ts'
import { encodePath } from '../html/names.ts'
import { copyPath, findImage, reportRefused } from '../images.ts'

export const WEB_IMAGES = ['.png', '.jpg', '.jpeg', '.gif', '.svg']

// `@image` can name any extension, but a format can show only some.
const isUsable = (name: string, extensions: readonly string[]): boolean =>
  extensions.some((extension) => name.toLowerCase().endsWith(extension))

function usableFile(document: Document, [image, extensions]: [Image, readonly string[]]): string | undefined {
  return [image, { ...image, extension: '' }]
    .map((each) => findImage(document, each, extensions))
    .find((name) => name !== undefined && isUsable(name, extensions))
}

/** For the path of each image in the output, the name of its source. */
export function imageSources(document: Document, extensions: readonly string[]): Map<string, string> {
  const names = document.landmarks.flatMap(({ element: image }) =>
    image.type === 'image' ? (usableFile(document, [image, extensions]) ?? []) : [],
  )
  return new Map(names.map((name) => [copyPath(name), name]))
}

export function imageFiles(document: Document, extensions: readonly string[]): [path: string, bytes: Uint8Array][] {
  return [...imageSources(document, extensions)].map(([path, name]) => [
    path,
    document.files.read(name) ?? new Uint8Array(),
  ])
}

/** An image that is missing shows as its description. */
export function imageHandler(extensions: readonly string[]): InlineHandlers['image'] {
  return ({ context }, image) => {
    const name = context.ask(usableFile, [image, extensions])
    const alt = plainText(image.alt, { prose: unicodePunctuation }) || image.file
    if (name === undefined) return element('span', 'missing-image', [text(`[${alt}]`)])
    const size = { dataWidth: image.width || undefined, dataHeight: image.height || undefined }
    return tag('img', { src: encodePath(copyPath(name)), alt, ...size })
  }
}

export function checkImagesFor(format: string, document: Document, extensions: readonly string[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  const report = reportInto(diagnostics)
  for (const located of document.landmarks) {
    const { element: image } = located
    if (image.type !== 'image' || usableFile(document, [image, extensions]) !== undefined) continue
    if (reportRefused(document, located, extensions, report)) continue
    report(
      located,
      'missing-image',
      `cannot find the image '${image.file}' for ${format}`,
      `it can show ${extensions.join(', ')}`,
    )
  }
  return diagnostics
}

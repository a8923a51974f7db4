import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { unicodePunctuation } from '../../document/punctuation.ts'
import { reportInto } from '../../document/report.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Image } from '../../syntax/tree.ts'
import { element, text } from '../html/hast.ts'
import { remoteImageUrl } from '../html/images.ts'
import type { InlineHandlers } from '../html/inlines.ts'
import { create, createLink } from '../html/markup.ts'
import { encodePath } from '../html/names.ts'
import { copyPath, extensionHint, findImage, reportRefused } from '../images.ts'

// `@image` can name any extension, but a format can show only some.
const isUsable = (name: string, extensions: readonly string[]): boolean =>
  extensions.some((extension) => name.toLowerCase().endsWith(extension))

function usableFile(document: Document, [image, extensions]: [Image, readonly string[]]): string | undefined {
  return [image, { ...image, extension: '' }]
    .map((each) => findImage(document, each, extensions))
    .find((name) => name !== undefined && isUsable(name, extensions))
}

/** The path in the output of an image, if it has a file that the format can show. */
export function imagePathOf(document: Document, subject: [Image, extensions: readonly string[]]): string | undefined {
  const name = usableFile(document, subject)
  return name && copyPath(name)
}

/** The images that a format can show, each with its path in the output. */
export function imageFiles(document: Document, extensions: readonly string[]): [path: string, bytes: Uint8Array][] {
  const names = document.landmarks.flatMap(({ element: image }) =>
    image.type === 'image' ? (usableFile(document, [image, extensions]) ?? []) : [],
  )
  const sources = new Map(names.map((name) => [copyPath(name), name]))
  return [...sources].map(([path, name]) => [path, document.files.read(name) ?? new Uint8Array()])
}

/** An image that is missing shows as its description. One on the web is a link, unless `showsRemote`. */
export function imageHandler(extensions: readonly string[], showsRemote: boolean): InlineHandlers['image'] {
  return ({ context }, image) => {
    const url = remoteImageUrl(image)
    const path = context.ask(imagePathOf, [image, extensions])
    const alt = plainText(image.alt, { prose: unicodePunctuation }) || image.file
    if (url && !showsRemote) return createLink({ kind: 'link' }, url, [text(`[${alt}]`)])
    const src = url ?? (path && encodePath(path))
    if (!src) return element('span', 'missing-image', [text(`[${alt}]`)])
    return create({ kind: 'image', src, alt, width: image.width || undefined, height: image.height || undefined })
  }
}

/** Reports the images that have no file with one of `extensions`. `complaint` words that, or lets it pass. */
export function checkImages(
  document: Document,
  extensions: readonly string[],
  complaint: (image: Image) => string | undefined,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  const report = reportInto(diagnostics)
  for (const located of document.landmarks) {
    const { element: image } = located
    if (image.type !== 'image' || remoteImageUrl(image) || usableFile(document, [image, extensions])) continue
    const message = complaint(image)
    if (message === undefined || reportRefused(document, located, extensions, report)) continue
    report(located, 'missing-image', message, extensionHint(document, image) ?? `it can show ${extensions.join(', ')}`)
  }
  return diagnostics
}

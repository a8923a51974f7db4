import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { reportInto } from '../../document/report.ts'
import type { Image } from '../../syntax/tree.ts'
import { copyPath, extensionHint, findImage, reportRefused } from '../images.ts'
import { type Content, tag } from './hast.ts'
import { encodePath, encodeUrl, percentEscape } from './names.ts'
import type { PageState } from './state.ts'
import { asString } from './strings.ts'

export const IMAGE_EXTENSIONS = ['.png', '.jpg', '.jpeg', '.gif']

const imageFile = (document: Document, image: Image): string | undefined => findImage(document, image, IMAGE_EXTENSIONS)

function assumedFile({ file, extension }: Image): string {
  if (!extension) return `${file}.jpg`
  return file.endsWith('.') || extension.startsWith('.') ? file + extension : `${file}.${extension}`
}

/** The address of an image whose name is a URL. */
export function remoteImageUrl(image: Image): string | undefined {
  if (!/^https?:\/\/[^/]/i.test(image.file)) return undefined
  const isComplete = !image.extension && /\?|\/\/.*\/.*\.\w+$/.test(image.file)
  return encodeUrl(isComplete ? image.file : assumedFile(image))
}

/** GNU escapes three more characters than a URL needs. */
const imageAddress = (file: string): string => encodePath(file).replace(/[!'*]/g, percentEscape)

export function renderImage(state: PageState, image: Image): Content {
  const { context, options } = state
  const found = context.ask(imageFile, image)
  const file = found === undefined ? assumedFile(image) : options.copyImages ? copyPath(found) : found
  const alt = asString(state, image.alt, 'prose') || image.file
  const url = options.remoteImages ? remoteImageUrl(image) : undefined
  return tag('img', { className: ['image'], src: url ?? imageAddress(file), alt })
}

export function checkImages(document: Document, remoteImages = false): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  for (const located of document.landmarks) {
    const { element } = located
    if (element.type !== 'image' || imageFile(document, element) !== undefined) continue
    if (remoteImages && remoteImageUrl(element)) continue
    if (reportRefused(document, located, IMAGE_EXTENSIONS, reportInto(diagnostics))) continue
    const message = `cannot find the image '${element.file}' for HTML, so the page refers to '${assumedFile(element)}'`
    reportInto(diagnostics)(located, 'missing-image', message, extensionHint(document, element))
  }
  return diagnostics
}

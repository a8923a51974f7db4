import type { Document } from '../../document/document.ts'
import type { Image } from '../../syntax/tree.ts'
import { copyPath, findImage } from '../images.ts'
import { altText, drawImageAsText, imageText } from '../layout/images.ts'
import type { Layout } from '../layout/layout.ts'

export const IMAGE_EXTENSIONS = ['.png', '.jpg']

const imageFile = (document: Document, image: Image): string | undefined => findImage(document, image, IMAGE_EXTENSIONS)

function attribute(name: string, value: string | undefined): string {
  return value ? ` ${name}="${value.replace(/[\\"]/g, '\\$&')}"` : ''
}

export function drawImage(layout: Layout, image: Image): void {
  const { context, dialect } = layout
  const file = context.ask(imageFile, image)
  if (file === undefined) return drawImageAsText(layout, image)
  const source = attribute('src', dialect.options.copyImages ? copyPath(file) : file)
  const text = attribute('text', context.ask(imageText, image.file))
  layout.writer.glue(`\0\b[image${source}${attribute('alt', altText(image))}${text}\0\b]`, 0)
}

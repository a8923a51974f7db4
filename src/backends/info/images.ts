import type { Document } from '../../document/document.ts'
import type { Image } from '../../syntax/tree.ts'
import { copyPath, findImage } from '../images.ts'
import { altText, drawImageAsText, drawPicture, imageText } from '../layout/images.ts'
import type { Layout } from '../layout/layout.ts'

export const IMAGE_EXTENSIONS = ['.png', '.jpg']

const imageFile = (document: Document, image: Image): string | undefined => findImage(document, image, IMAGE_EXTENSIONS)

function attribute(name: string, value: string | undefined): string {
  return value ? ` ${name}="${value.replace(/[\\"]/g, '\\$&')}"` : ''
}

export function drawImage(layout: Layout, image: Image, standsAlone: boolean): void {
  const { context, dialect } = layout
  const file = context.ask(imageFile, image)
  const text = context.ask(imageText, image.file)
  const alt = altText(image)
  if (file === undefined && !(text && alt)) return drawImageAsText(layout, image)
  const source = file && attribute('src', dialect.options.copyImages ? copyPath(file) : file)
  drawPicture(layout, `\0\b[image${source ?? ' src=""'}${attribute('alt', alt)}${attribute('text', text)}\0\b]`)
  if (!standsAlone) return
  // GNU goes on counting an item's mark or a quotation's label, so the next line is not indented.
  const { column } = layout.sheet
  layout.writer.breakLine()
  layout.sheet.column = column
}

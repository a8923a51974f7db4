import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { sortedPunctuation } from '../../document/punctuation.ts'
import { reportInto } from '../../document/report.ts'
import { type PlainStyle, plainText } from '../../syntax/plain-text.ts'
import { sourceFile } from '../../syntax/source-file.ts'
import type { Image } from '../../syntax/tree.ts'
import { extensionHint, findImage, reportRefused } from '../images.ts'
import type { Layout } from './layout.ts'
import { textWidth } from './width.ts'

/** The picture in characters that stands in for an image: the file `NAME.txt`. */
export function imageText(document: Document, file: string): string | undefined {
  const name = `${file}.txt`
  const bytes = document.files.read(name)
  return bytes && sourceFile(name, bytes, document.front.declared.documentencoding).text.replace(/\n$/, '')
}

const AS_ALT_TEXT: PlainStyle = { prose: sortedPunctuation, capitals: true, inFull: true, codePoints: true }

export const altText = ({ alt }: Image): string => plainText(alt, AS_ALT_TEXT)

export function drawImageAsText(layout: Layout, image: Image): void {
  const text = layout.context.ask(imageText, image.file) ?? `[${altText(image) || image.file}]`
  drawPicture(
    layout,
    text,
    text.split('\n').reduce((widest, line) => Math.max(widest, textWidth(line)), 0),
  )
}

export function drawPicture({ sheet, writer }: Layout, text: string, width?: number): void {
  // GNU counts an image as taking no room on its line.
  writer.glue('', 0)
  const { column } = sheet
  writer.glue(text, 0)
  sheet.column = column
  writer.settle()
  const firstLine = sheet.lines + 1 - text.split('\n').length
  if (firstLine < sheet.lines) sheet.pictures.push({ firstLine, lastLine: sheet.lines, width })
}

/** Reports the images for which there is nothing to show: no text, and no file with one of `extensions`. */
export function checkImages(document: Document, extensions?: readonly string[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  for (const located of document.landmarks) {
    const { element } = located
    if (element.type !== 'image' || document.files.exists(`${element.file}.txt`)) continue
    if (extensions && findImage(document, element, extensions)) continue
    if (reportRefused(document, located, [...(extensions ?? []), '.txt'], reportInto(diagnostics))) continue
    if (element.alt.length > 0 || element.region === 'titlepage') continue
    const hint =
      extensionHint(document, element) ?? 'add the file, or give @image an alternative text as its fourth argument'
    reportInto(diagnostics)(
      located,
      'missing-image',
      `cannot find '${element.file}.txt' to show this image as text`,
      hint,
    )
  }
  return diagnostics
}

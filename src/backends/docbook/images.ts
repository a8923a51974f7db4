import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { reportInto } from '../../document/report.ts'
import type { Image } from '../../syntax/tree.ts'
import { reportRefused } from '../images.ts'
import { imageText } from '../layout/images.ts'
import { escapeText, tag } from './markup.ts'
import type { BookState } from './state.ts'

const EXTENSIONS = ['.eps', '.gif', '.jpg', '.jpeg', '.pdf', '.png', '.svg']
const ASSUMED_EXTENSION = '.jpg'

const extensionsFound = ({ files }: Document, file: string): string[] =>
  EXTENSIONS.filter((extension) => files.exists(file + extension))

/** Every form of the image that exists is offered, and the reader's tool chooses. */
export function renderImage({ context, face }: BookState, { file }: Image): string {
  const found = context.ask(extensionsFound, file)
  const objects = (found.length > 0 ? found : [ASSUMED_EXTENSION]).map((extension) =>
    tag('imageobject', tag('imagedata', '', { fileref: file + extension, format: extension.slice(1).toUpperCase() })),
  )
  const text = context.ask(imageText, file)
  if (text !== undefined) objects.push(tag('textobject', tag('literallayout', escapeText(text))))
  const content = objects.join('')
  return face.inText ? tag('inlinemediaobject', content) : tag('informalfigure', tag('mediaobject', content))
}

export function checkImages(document: Document): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  const report = reportInto(diagnostics)
  const sought = [...EXTENSIONS, '.txt']
  for (const located of document.landmarks) {
    const { element } = located
    if (element.type !== 'image' || element.region === 'titlepage') continue
    if (sought.some((extension) => document.files.exists(element.file + extension))) continue
    if (reportRefused(document, located, sought, report)) continue
    const assumed = element.file + ASSUMED_EXTENSION
    report(located, 'missing-image', `cannot find the image '${element.file}', so the book refers to '${assumed}'`)
  }
  return diagnostics
}

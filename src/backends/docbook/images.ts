import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import type { Image } from '../../syntax/tree.ts'
import { checkImages, imageText } from '../toolkit.ts'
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

export const checkBookImages = (document: Document): Diagnostic[] =>
  checkImages(document, [...EXTENSIONS, '.txt'], ({ file, region }) =>
    region === 'titlepage'
      ? undefined
      : `cannot find the image '${file}', so the book refers to '${file}${ASSUMED_EXTENSION}'`,
  )

import {
  type Backend,
  checkImages,
  type Diagnostic,
  type Document,
  diagnosticAt,
  type Image,
  imageFiles,
  imagePathOf,
  type Spot,
} from '../toolkit.ts'
import { PDF_IMAGES } from './content.ts'
import { checkFonts } from './fonts.ts'
import { imagePath } from './inlines.ts'
import { bookSource, type SourceOptions } from './source.ts'

/** Why Typst could not set a book. */
export interface Failure {
  readonly message: string
  /** The lines of the source that it blames, from 0, the innermost first. */
  readonly lines: readonly number[]
  /** The path of an image that it cannot read. */
  readonly image: string | undefined
}

export interface PdfOptions extends SourceOptions {
  /** A digest of the fonts that there are. */
  readonly environment: string
  /** Typesets a book. `files` are all that it may read, by absolute path. */
  compile(source: string, files: ReadonlyMap<string, Uint8Array>): Uint8Array | Failure
  /** Makes the error that stops this book. */
  toError(diagnostic: Diagnostic): Error
}

function imageComplaint({ files }: Document, { file }: Image): string {
  return files.exists(`${file}.eps`)
    ? `the image '${file}' exists only as EPS, which the PDF cannot show; convert it with 'epstopdf ${file}.eps'`
    : `cannot find the image '${file}' for PDF`
}

function imageSpot(document: Document, path: string): Spot | undefined {
  return document.landmarks.find(
    ({ element }) => element.type === 'image' && imagePath(imagePathOf(document, [element, PDF_IMAGES]) ?? '') === path,
  )
}

/** The message for a failure, at the `@image` or the `@node` line. `unit` is the key of the node that Typst blames. */
function describe(document: Document, [{ message, image }, unit]: [Failure, string | undefined]): Diagnostic {
  const node = unit === undefined ? undefined : document.targets.get(unit)
  const culprit = image ? `, because of the image ${image.replace(/.*\//, '')}` : node ? `, because of this node` : ''
  const text = `Typst cannot set the book${culprit}: ${message}`
  const spot = (image && imageSpot(document, image)) || node
  if (spot) return diagnosticAt(spot, 'typesetting-failed', text)
  return { severity: 'error', code: 'typesetting-failed', file: document.path, message: text }
}

/** A book, set by Typst. Its fallbacks decide between `@iftex` and `@ifnottex`. */
export function pdfBackend(options: PdfOptions): Backend {
  return {
    formats: [],
    fallbacks: 'print',
    environment: options.environment,
    check: (document) => [
      ...checkImages(document, PDF_IMAGES, (image) => imageComplaint(document, image)),
      ...checkFonts(document, options.settings, options.fonts),
    ],
    outputs: () => [options.fileName],
    render(_path, context) {
      const images = context.ask(imageFiles, PDF_IMAGES)
      const { text, unitAt } = bookSource(context, options)
      const result = options.compile(text, new Map(images.map(([path, bytes]) => [imagePath(path), bytes])))
      if (result instanceof Uint8Array) return result
      const unit = result.lines.map(unitAt).find((key) => key !== undefined)
      throw options.toError(context.ask(describe, [result, unit]))
    },
  }
}

import type { Document, Located } from '../document/document.ts'
import type { Report } from '../document/report.ts'
import type { Image } from '../syntax/tree.ts'

function imageNames({ file, extension }: Image, extensions: readonly string[]): string[] {
  const own = extension ? [extension, `.${extension}`] : []
  return [...own, ...extensions].map((ending) => file + ending)
}

/** The name of the first file of an image that exists: with its own extension, else with one of `extensions`. */
export function findImage(document: Document, image: Image, extensions: readonly string[]): string | undefined {
  return imageNames(image, extensions).find((name) => document.files.exists(name))
}

/** Reports an image that was not found because the host refuses one of its files, and returns whether it did. */
export function reportRefused(
  document: Document,
  located: Located,
  extensions: readonly string[],
  report: Report,
): boolean {
  const { element } = located
  if (element.type !== 'image') return false
  const refusal = imageNames(element, extensions)
    .map((name) => document.files.refusal(name))
    .find(Boolean)
  if (refusal) report(located, 'outside-project', `the image '${element.file}' may not be read`, refusal)
  return refusal !== undefined
}

/** Where the copy of an image goes. It stays inside the output, whatever its name says. */
export function copyPath(name: string): string {
  const parts = name.split(/[\\/:]/).filter((part) => part !== '' && part !== '.')
  return parts.map((part) => (part === '..' ? '_' : part)).join('/')
}

/** The images to copy: for each output path, the name of its source. */
export function imageCopies(document: Document, extensions: readonly string[]): Map<string, string> {
  const copies = new Map<string, string>()
  for (const { element } of document.landmarks) {
    const name = element.type === 'image' ? findImage(document, element, extensions) : undefined
    if (name !== undefined) copies.set(copyPath(name), name)
  }
  return copies
}

import type { Document } from '../document/document.ts'
import type { Image } from '../syntax/tree.ts'

/** The name of the first file of an image that exists: with its own extension, else with one of `extensions`. */
export function findImage(
  document: Document,
  { file, extension }: Image,
  extensions: readonly string[],
): string | undefined {
  const own = extension ? [extension, `.${extension}`] : []
  return [...own, ...extensions].map((ending) => file + ending).find((name) => document.files.exists(name))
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

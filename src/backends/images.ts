import { type Document, type Located, perDocument } from '../document/document.ts'
import type { Report } from '../document/report.ts'
import type { Image } from '../syntax/tree.ts'
import type { Question } from './backend.ts'

function imageNames({ file, extension }: Image, extensions: readonly string[]): string[] {
  const own = extension ? [extension, `.${extension}`] : []
  return [...own, ...extensions].map((ending) => file + ending)
}

/** The name of the first file of an image that exists: with its own extension, else with one of `extensions`. */
export function findImage(document: Document, image: Image, extensions: readonly string[]): string | undefined {
  return imageNames(image, extensions).find((name) => document.files.exists(name))
}

/** For an image that was not found because its name has the extension. */
export function extensionHint(document: Document, { file }: Image): string | undefined {
  const stem = /^(.+)\.\w+$/.exec(file)?.[1]
  return stem && document.files.exists(file) ? `name it without its extension: @image{${stem}}` : undefined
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

/** The images that a backend copies among its outputs, in the first of some formats that each has. */
export function imageCopies(extensions: readonly string[]): {
  paths(document: Document): string[]
  read: Question<string, Uint8Array | undefined>
} {
  const sources = perDocument((document) => {
    const names = new Map<string, string>()
    for (const { element } of document.landmarks) {
      const name = element.type === 'image' ? findImage(document, element, extensions) : undefined
      if (name !== undefined) names.set(copyPath(name), name)
    }
    return names
  })
  return {
    paths: (document) => [...sources(document).keys()],
    read: (document, path) => document.files.read(sources(document).get(path) ?? ''),
  }
}

import { baseName } from '../syntax/host.ts'
import type { Block, Setting } from '../syntax/tree.ts'
import type { Document, FrontMatter, Located } from './document.ts'

export function gatherFrontMatter(landmarks: readonly Located[]): FrontMatter {
  const metadata: FrontMatter['metadata'] = {}
  const regions: FrontMatter['regions'] = {}
  const declared: Partial<Record<Setting['name'], string>> = {}
  const directory: Block[] = []
  for (const { element } of landmarks) {
    if (element.type === 'metadata') metadata[element.name] ??= element.children
    else if (element.type === 'region') regions[element.name] ??= element.children
    else if (element.type === 'setting') declared[element.name] ??= element.value
    else if (element.type === 'line' && element.name === 'dircategory') directory.push(element)
    else if (element.type === 'menu' && element.name === 'direntry') directory.push(element)
  }
  return { metadata, regions, directory, declared }
}

/** The last that the manual declares. Where included files declare their own, that is the one for the output. */
export function declaredEncoding({ landmarks }: Pick<Document, 'landmarks'>): string | undefined {
  const last = landmarks.findLast(({ element }) => element.type === 'setting' && element.name === 'documentencoding')
  return last?.element.type === 'setting' ? last.element.value : undefined
}

/** The last part of `@setfilename` without its extension, or else the source file's stem. */
export function manualName({ front, path }: Pick<Document, 'front' | 'path'>): string {
  // A bare extension, as in `@setfilename .info`, would hide all the output.
  const declared = baseName(front.declared.setfilename ?? '').replace(/\.[^.]*$/, '')
  return /^\.*$/.test(declared) ? baseName(path).replace(/(?<=.)\.[^.]*$/, '') : declared
}

/** What every page knows of its manual. */

import { type Document, type Paging, perDocument } from '../../document/document.ts'
import { type Inlines, type Landmark, NOTHING } from '../../syntax/tree.ts'
import { holderOf, type OutlineEntry, planOf } from './questions.ts'

export interface ManualFacts {
  readonly title: Inlines
  readonly language: string | undefined
  /** The manual's tables of contents, and their page. If each has its own, this is the page of the full table. */
  readonly contents: { readonly full: boolean; readonly short: boolean; readonly file: string } | undefined
  readonly contentsPlace: Paging['contents']
  readonly isOnePage: boolean
  readonly numbersSections: boolean
  /** The key of the first node with an index. */
  readonly indexNode: string | undefined
  /** If pages go by sections: the first with an index. */
  readonly indexSection: OutlineEntry | undefined
}

/** `near` is the element at which the tables of contents stand, unless they come first or last. */
function contentsFile(document: Document, near: Landmark | undefined): string | undefined {
  const { pages, addresses, contentsFiles } = planOf(document)
  const { contents } = document.paging
  if (contents === 'separate') return contentsFiles.get('contents') ?? contentsFiles.get('shortcontents')
  const files = [...pages.values()].flatMap(({ file, parts }) => (parts.length > 0 ? [file] : []))
  if (contents === 'first' || contents === 'last') return files.at(contents === 'first' ? 0 : -1)
  return near && addresses.get(near)?.file
}

export const manualFacts = perDocument((document): ManualFacts => {
  const { metadata, declared } = document.front
  const top = [...document.sections.keys()].find(({ name }) => name === 'top')
  const requestFor = (name: string): Landmark | undefined =>
    document.landmarks.find(({ element }) => element.type === 'insertion' && element.name === name)?.element
  const [full, short] = [requestFor('contents'), requestFor('shortcontents')]
  const file = contentsFile(document, document.paging.contents === 'inline' ? (full ?? short) : top)
  const titleFont = (): Inlines | undefined =>
    [...document.units.values()].flatMap(({ blocks }) => blocks).find((block) => block.type === 'titleFont')?.children
  const index = document.landmarks.find(({ element }) => element.type === 'printIndex')
  return {
    title: metadata.settitle ?? metadata.title ?? metadata.shorttitlepage ?? top?.children ?? titleFont() ?? NOTHING,
    language: declared.documentlanguage,
    contents:
      file && (full || short) && document.sections.size > 1
        ? { full: Boolean(full), short: Boolean(short), file }
        : undefined,
    numbersSections: document.numbersSections,
    contentsPlace: document.paging.contents,
    isOnePage: Boolean(document.paging.onePage),
    indexNode: index?.unit.key,
    indexSection: index && holderOf(document, index.element),
  }
})

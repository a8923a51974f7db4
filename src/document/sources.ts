import type { SourceFile } from '../syntax/source-file.ts'
import { type Document, perDocument } from './document.ts'

/** The files that a manual is made of, by path. */
export const sourcesOf = perDocument((document: Document): ReadonlyMap<string, SourceFile> => {
  const sources = new Map<string, SourceFile>()
  for (const { spans } of document.stretches) for (const { file } of spans) sources.set(file.source.path, file.source)
  return sources
})

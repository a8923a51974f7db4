import * as v from 'valibot'
import { manualFacts } from '../backends/html/questions.ts'
import type { Document } from '../document/document.ts'
import { unicodePunctuation } from '../document/punctuation.ts'
import { plainText } from '../syntax/plain-text.ts'

/** What the rest of a site knows of a manual. It is kept in the build cache, so it is plain JSON. */
export const Summary = v.object({ title: v.string() })
export type Summary = v.InferOutput<typeof Summary>

export function summarize(document: Document): Summary {
  return { title: plainText(manualFacts(document).title, { prose: unicodePunctuation }) }
}

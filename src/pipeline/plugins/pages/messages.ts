/** Turns the messages of plugins into diagnostics at their place in the source. */
import type { VFile } from 'vfile'
import type { Code } from '../../../diagnostics/codes.ts'
import type { Diagnostic } from '../../../diagnostics/diagnostic.ts'
import { type Document, perDocument } from '../../../document/document.ts'
import type { SourceFile } from '../../../syntax/source-file.ts'
import { diagnose, diagnoseIn, type PlacedStretch, type Stretch } from '../../../syntax/stretch.ts'
import { type AnyElement, elementsIn } from '../tree.ts'
import type { PageText } from './page-text.ts'

export type FileMessage = VFile['messages'][number]

/** What a page was made from. A page of the site itself may come from a Markdown file, or from nothing. */
export interface PageSource {
  /** The page's path in its folder. */
  readonly path: string
  /** The file that a message without a place is about. */
  readonly file: string
  readonly document?: Document | undefined
  readonly markdown?: SourceFile | undefined
}

export interface PageMessage {
  readonly diagnostic: Diagnostic
  /** Its place in the manual. An edit above it changes its line, but not this. */
  readonly place?: { readonly stretch: Stretch; readonly at: number }
}

/** A word that lies further ahead than this is taken for one that rendering added. */
const LONGEST_SKIP = 400

/** Rendering changes spaces and punctuation, so this follows the words of `value` through the source, up to `index`. */
function offsetInSource(source: string, start: number, value: string, index: number): number {
  let found = start
  let next = start
  for (const word of value.matchAll(/[\p{L}\p{N}]+/gu)) {
    if (word.index > index) break
    const skip = source.slice(next, next + LONGEST_SKIP).indexOf(word[0])
    if (skip < 0) continue
    found = next + skip
    next = found + word[0].length
  }
  return found
}

const stretchOfElement = perDocument(({ stretches }) => {
  const map = new Map<object, PlacedStretch>()
  for (const placed of stretches) {
    const add = (element: AnyElement): void => {
      map.set(element, placed)
      for (const inner of elementsIn(element)) add(inner)
    }
    for (const block of elementsIn({ blocks: placed.stretch.children })) add(block)
  }
  return map
})

const textOf = ({ steps }: Stretch): string => steps.map((step) => (step.kind === 'text' ? step.text : '')).join('')

function hintOf({ source, ruleId, note, url }: FileMessage): string | undefined {
  const rule = [...new Set([source, ruleId])].filter(Boolean).join(': ')
  return [rule && `from ${rule}`, note, url].filter(Boolean).join('; ') || undefined
}

export function locateMessage(message: FileMessage, text: PageText, page: PageSource): PageMessage {
  const code: Code = 'plugin-message'
  const severity = message.fatal ? 'error' : message.fatal === false ? 'warning' : 'note'
  const problem = { code, message: message.reason, hint: hintOf(message) }
  const point = message.place && ('start' in message.place ? message.place.start : message.place)
  const found = point && text.lookUp(point)
  const { origin, value = '', index = 0 } = found ?? {}
  if (typeof origin === 'number' && page.markdown) {
    const at = offsetInSource(page.markdown.text, origin, value, index)
    return { diagnostic: { ...diagnoseIn(page.markdown, { ...problem, at }), severity } }
  }
  const placed = typeof origin === 'object' && page.document && stretchOfElement(page.document).get(origin)
  if (!placed) {
    const hint = [`in the page ${page.path}`, problem.hint].filter(Boolean).join('; ')
    return { diagnostic: { ...problem, severity, file: page.file, hint } }
  }
  const at = offsetInSource(textOf(placed.stretch), origin.at, value, index)
  return { diagnostic: { ...diagnose(placed, { ...problem, at }), severity }, place: { stretch: placed.stretch, at } }
}

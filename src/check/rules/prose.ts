/** Paragraphs as running text, for the rules about sentences. */
import { CODE_STYLES } from '../../syntax/commands.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Stretch } from '../../syntax/stretch.ts'
import type { Inline, Inlines } from '../../syntax/tree.ts'
import { sourceOf } from '../source.ts'
import { allParts, type Part } from '../walk.ts'

/** Stands for what is not prose, such as code or a reference. */
const OBJECT = '\ufffc'

/** Source that is over by its end, so that what follows it is running text. */
const SELF_CONTAINED = /@c(omment)?[ \t].*\n|@[@{}]|@[\w-]+\{[^{}]*\}/g

export interface Prose {
  /** Where its paragraph starts in the stretch. */
  readonly at: number
  readonly text: string
  /** Its elements, each with the offset in `text` at which it starts. */
  readonly marks: readonly { readonly element: Inline; readonly offset: number }[]
}

export const partsOf = (stretch: Stretch): Part[] =>
  allParts([
    ...stretch.children,
    ...stretch.landmarks.flatMap((each) => (each.type === 'footnote' ? each.children : [])),
  ])

function flatten(at: number, inlines: Inlines): Prose {
  const marks: Prose['marks'][number][] = []
  let text = ''
  const add = (element: Inline): void => {
    marks.push({ element, offset: text.length })
    if (element.type === 'style') {
      if (CODE_STYLES.has(element.name) || element.name === 'var') text += OBJECT
      else element.children.forEach(add)
    } else if (['reference', 'url', 'verb', 'image', 'inlineRaw'].includes(element.type)) text += OBJECT
    else text += plainText([element])
  }
  inlines.forEach(add)
  return { at, text, marks }
}

// The rules of one stretch run in turn, so only the last one's prose is worth its memory.
let latest: { stretch: Stretch; prose: Prose[] } | undefined

export function proseOf(stretch: Stretch): readonly Prose[] {
  if (latest?.stretch !== stretch) {
    const prose = partsOf(stretch).flatMap((part) => (part.type === 'paragraph' ? flatten(part.at, part.children) : []))
    latest = { stretch, prose }
  }
  return latest.prose
}

/** Where some words of a paragraph are, and whether they are typed there just so, with no macro or markup between. */
export function locate(
  stretch: Stretch,
  prose: Prose,
  offset: number,
  words: string,
): { at: number; isTyped: boolean } {
  const source = sourceOf(stretch)
  const mark = prose.marks.findLast((each) => each.offset <= offset)
  const start = mark?.element.at ?? prose.at
  const lead = prose.text.slice(mark?.offset, offset)
  if (source.startsWith(lead + words, start)) return { at: start + lead.length, isTyped: true }
  // A comment or an expansion has shifted them within their text, or a macro made them.
  const found = source.indexOf(words, start)
  const passed = source.slice(start, found)
  if (found < 0 || passed.includes('\n\n')) return { at: start, isTyped: false }
  const isFirst = prose.text.indexOf(words, mark?.offset) === offset && !prose.text.includes(words, offset + 1)
  return { at: found, isTyped: isFirst && !passed.replace(SELF_CONTAINED, '').includes('@') }
}

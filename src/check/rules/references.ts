/** How a cross-reference sits in its sentence. */
import type { Stretch } from '../../syntax/stretch.ts'
import type { Reference } from '../../syntax/tree.ts'
import { insertion, type Remark, type Remedy } from '../rule.ts'
import { argumentsAt, hasConditional, sourceOf, typedCommand } from '../source.ts'
import { proseOf } from './prose.ts'

interface Use {
  readonly stretch: Stretch
  readonly reference: Reference
  /** The rest of its paragraph, on either side. */
  readonly before: string
  readonly after: string
}

const SEE = /\bsee(\s+also)?\s+$/i
const SENTENCE_END = /([.?!]['")\]’”]*\s+|[。？！]\s*)[([（]?\s*$/
const ABBREVIATION = /\b(e\.g|i\.e|etc|cf|vs)\.\s+[([]?\s*$/i
const PARAGRAPH_START = /^\s*[([]?\s*$/
/** Enough of what precedes a reference to tell how its sentence stands. */
const REACH = 40

/** Here "see" tells the reader to look. In "what you see @xref{…}" a period may be missing instead. */
const TELLS_TO_SEE = /(^|[.,;:!?(—]|--|\b(please|also|should|but|details|information))\s*see(\s+also)?\s+$/i
/** Here the reference ends the phrase. In "the buffer that it is in @pxref{…}" parentheses may be missing instead. */
const LEADS_TO_PLACE = /\b((described|explained|discussed|documented|told)\s+in|refer\s+to)\s+$/i
/** A period after a whole word, and then the gap that authors put between sentences. */
const PLAIN_SENTENCE_END = /(^|[^.\s]{5}[.?!]['")\]’”]*|[^\p{L}][.?!]|[.?!]['")\]’”]*(\s\s|\n))\s*[([]?$/u

function respell({ stretch, reference: { at, name } }: Use, to: Reference['name'], isSure = true): Remedy | undefined {
  if (typedCommand(stretch, at) !== name) return undefined
  // What precedes it may differ between formats.
  const isGuess = !isSure || hasConditional(sourceOf(stretch).slice(Math.max(0, at - 2 * REACH), at))
  const edits = [{ start: at + 1, end: at + 1 + name.length, text: to }]
  return { title: `Change @${name} to @${to}`, edits, isGuess }
}

function isInParentheses(before: string): boolean {
  return before.lastIndexOf('(') > before.lastIndexOf(')')
}

function* checkPunctuation({ stretch, reference: { at }, before, after }: Use): Iterable<Remark> {
  if (/^[.,;:)!?。，、；：）]/.test(after)) return
  const source = sourceOf(stretch)
  const end = argumentsAt(source, at).end + 1
  const mark = after.trim() === '' ? '.' : /^\s+for\s/.test(after) ? ',' : undefined
  // What follows may differ between formats.
  const isPlain = typedCommand(stretch, at) === 'xref' && /^(\s+for\s|[ \t]*\n(?!@if|@end if))/.test(source.slice(end))
  // Chinese and Japanese have a period of their own.
  const isGuess = /[。、，]/.test(before)
  const fix = mark && isPlain ? { title: `Add '${mark}'`, edits: [insertion(end, mark)], isGuess } : undefined
  yield { code: 'xref-punctuation', at, message: 'a period or a comma should follow @xref', fix }
}

function* checkXref(use: Use): Iterable<Remark> {
  const { reference, before, after } = use
  const near = before.slice(-REACH)
  if (!PARAGRAPH_START.test(before) && !SENTENCE_END.test(near) && !/:\s+$/.test(near)) {
    const isClause = /\(\s*$/.test(near) ? after.startsWith(')') : /[;,]\s+$/.test(near) && /^[.,)]/.test(after)
    yield {
      code: 'xref-start',
      at: reference.at,
      message: "@xref makes 'See', so it should start a sentence",
      hint: "@pxref makes 'see', and @ref makes neither",
      fix: isClause ? respell(use, 'pxref') : undefined,
    }
  }
  yield* checkPunctuation(use)
}

function* checkPxref(use: Use): Iterable<Remark> {
  const { reference, before, after } = use
  const near = before.slice(-REACH)
  const opensParenthesis = /[([]\s*$/.test(near)
  // Alone in a table's entry, it is no sentence.
  if (before.trim() === '' && after.trim() === '') return
  const followsSentence = PARAGRAPH_START.test(before) || (SENTENCE_END.test(near) && !ABBREVIATION.test(near))
  const remark = { code: 'pxref-place', at: reference.at } as const
  if (followsSentence && (!opensParenthesis || after.startsWith('.'))) {
    const fix = /^[.,]/.test(after) ? respell(use, 'xref', PLAIN_SENTENCE_END.test(near)) : undefined
    yield { ...remark, message: "@pxref makes 'see', so it should not start a sentence", hint: 'use @xref', fix }
  } else if (/\b(in|of|to|at|by|from|under|the|section|node|chapter)\s+$/.test(near) && !isInParentheses(before)) {
    yield {
      ...remark,
      message: "@pxref makes 'see', which does not fit here",
      hint: 'use @ref',
      fix: respell(use, 'ref', LEADS_TO_PLACE.test(near)),
    }
  }
}

export function* referenceStyle(stretch: Stretch): Iterable<Remark> {
  for (const { text, marks } of proseOf(stretch)) {
    for (const { element: reference, offset } of marks) {
      if (reference.type !== 'reference' || (reference.name !== 'xref' && reference.name !== 'pxref')) continue
      const use = { stretch, reference, before: text.slice(0, offset), after: text.slice(offset + 1) }
      if (SEE.test(use.before.slice(-REACH))) {
        const message = `@${reference.name} makes its own 'see', so the word comes twice`
        const fix = respell(use, 'ref', TELLS_TO_SEE.test(use.before.slice(-REACH)))
        yield { code: 'see-xref', at: reference.at, message, hint: 'use @ref', fix }
      } else yield* reference.name === 'xref' ? checkXref(use) : checkPxref(use)
    }
  }
}

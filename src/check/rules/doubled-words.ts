/** The rule about a word that is typed twice. */
import type { Stretch } from '../../syntax/stretch.ts'
import { type Remark, removal } from '../rule.ts'
import { matchAt, sourceOf } from '../source.ts'
import { locate, proseOf } from './prose.ts'

const wordsOf = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/))

const DOUBLED = /(?<![^\s("`])(\p{L}\p{Ll}+|[Aa])(\s+)\1((?:\s+\1)*)(?=[\s.,;:)!?…]|$)/giu
const RIGHTLY_DOUBLED = wordsOf('that had very many long blah nous vous die das der sie')
/** With a capital, these start a sentence. Any other word may be a name, as in "the Info info file". */
const SMALL_WORDS = wordsOf('a an the of and or be are')
const SENTENCE_START = /(^|[.?!:]['")\]’”]*\s)[\s("`“]*$/

const PREPOSITIONS = wordsOf(`about after as at before between by during for from in inside into of on onto over
  through to under via with within without`)
/** After these, the first "the" of two may be a slip for "to", "that" or "then". */
const WANTS_SMALL_WORD = new RegExp(
  `\\b(${`\\w+ed\\b|access|accord|add|appl|assign|assum|attach|back|belong|bind|bound|chang|check|close|compar
    |connect|convert|cop[iy]|correspond|default|due|ensur|equ[ai]|get|giv|go|if|jump|lead|link|map|mean|mov|navigat
    |next|not[ei]|pass|point|pre[fp]|prior|refer|relat|resp|return|sen[dt]|set|similar|so\\b|such|sure|switch|up\\b
    |when|writ`.replace(/\s/g, '')})`,
  'i',
)
/** Enough of what precedes a pair to hold its clause. */
const REACH = 80

/**
 * Most pairs can be right, as in "give a a value" and "thought of of course", or can stand for two different words, as in
 * "bound the the name". That leaves "the the", where nothing before it asks for another word, and it is not quoted.
 */
function isSureSlip(text: string, index: number, pair: string): boolean {
  const before = text.slice(Math.max(0, index - REACH), index)
  if (!/^the\s/i.test(pair) || !/^\s+\S/.test(text.slice(index + pair.length, index + pair.length + REACH)))
    return false
  if (/(``|“)(?!.*(''|”))|"$|\b(\w*word|article|token|string|term)s?\s+$/is.test(before)) return false
  const clause = before.split(/[.?!;:]\s/).at(-1) ?? ''
  return PREPOSITIONS.has(/(\w+)\s+$/.exec(clause)?.[1]?.toLowerCase() ?? '') || !WANTS_SMALL_WORD.test(clause)
}

/** A paragraph that quotes a doubled word, and nothing more, is about it. */
const quotesPair = (text: string, word: string): boolean =>
  new RegExp(`(\`\`|["“‘])${word}\\s+${word}[.,]?(''|["”’])`, 'iu').test(text)

export function* doubledWords(stretch: Stretch): Iterable<Remark> {
  for (const prose of proseOf(stretch)) {
    const { text } = prose
    for (const { 0: both, 1: word = '', 2: space = '', 3: more, index } of text.matchAll(DOUBLED)) {
      // Three in a row are meant.
      if (more) continue
      const second = both.slice(-word.length)
      if (second !== word.toLowerCase() || RIGHTLY_DOUBLED.has(second) || quotesPair(text, second)) continue
      const startsSentence = SENTENCE_START.test(text.slice(Math.max(0, index - REACH), index))
      if (second !== word && !(SMALL_WORDS.has(second) && startsSentence)) continue
      const { at, isTyped } = locate(stretch, prose, index, both)
      const end = at + both.length
      // The line break between the two stays, so that no line grows.
      const following = matchAt(/[ \t]+/y, sourceOf(stretch), end)?.[0]
      const range =
        space.includes('\n') && following
          ? { start: end - word.length, end: end + following.length }
          : { start: at + word.length, end }
      const fix = { title: `Remove one '${second}'`, edits: [removal(range)], isGuess: !isSureSlip(text, index, both) }
      const message = `the word '${second}' comes twice`
      yield { code: 'doubled-word', at, length: both.length, message, fix: isTyped ? fix : undefined }
    }
  }
}

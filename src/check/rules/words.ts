/** Rules about single words. */
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { Stretch } from '../../syntax/stretch.ts'
import { type Remark, removal } from '../rule.ts'
import { matchAt, sourceOf, typedCommand } from '../source.ts'
import { entryText, looseForm } from './index-entries.ts'
import { locate, proseOf } from './prose.ts'

const DOUBLED = /(?<![^\s("`])(\p{L}\p{Ll}+|[Aa])(\s+)\1((?:\s+\1)*)(?=[\s.,;:)!?…]|$)/giu
const RIGHTLY_DOUBLED = new Set([
  'that',
  'had',
  'very',
  'many',
  'long',
  'blah',
  'nous',
  'vous',
  'die',
  'das',
  'der',
  'sie',
])
/** Twice one of these is a slip of the fingers. Twice another word may stand for two different ones. */
const NEVER_DOUBLED = new Set(['a', 'an', 'the', 'of', 'and', 'or', 'be', 'are'])

/** A paragraph that quotes a doubled word, and nothing more, is about it. */
const quotesPair = (text: string, word: string): boolean =>
  new RegExp(`(\`\`|["“‘])${word}\\s+${word}[.,]?(''|["”’])`, 'iu').test(text)

export function* doubledWords(stretch: Stretch): Iterable<Remark> {
  for (const prose of proseOf(stretch)) {
    for (const { 0: both, 1: word = '', 2: space = '', 3: more, index } of prose.text.matchAll(DOUBLED)) {
      // Three in a row are meant.
      if (more) continue
      const second = both.slice(-word.length)
      // A capital starts a name, as in "the Info info file".
      if (second !== word.toLowerCase() || RIGHTLY_DOUBLED.has(second)) continue
      if (second !== word && !NEVER_DOUBLED.has(second)) continue
      if (quotesPair(prose.text, second)) continue
      const { at, isTyped } = locate(stretch, prose, index, both)
      const end = at + both.length
      // The line break between the two stays, so that no line grows.
      const following = matchAt(/[ \t]+/y, sourceOf(stretch), end)?.[0]
      const range =
        space.includes('\n') && following
          ? { start: end - word.length, end: end + following.length }
          : { start: at + word.length, end }
      const fix =
        isTyped && NEVER_DOUBLED.has(second) ? { title: `Remove one '${second}'`, edits: [removal(range)] } : undefined
      yield { code: 'doubled-word', at, length: both.length, message: `the word '${second}' comes twice`, fix }
    }
  }
}

const ALL_CAPITALS = /@sc\{([^@{}\p{Ll}]+)\}/uy

export function* capitalsInSmallCaps(stretch: Stretch): Iterable<Remark> {
  for (const { element } of proseOf(stretch).flatMap(({ marks }) => marks)) {
    if (element.type !== 'style' || element.name !== 'sc') continue
    const { at, children } = element
    const text = plainText(children)
    // A flag or macro that makes it would be reported at each of its uses.
    if (!/\p{Lu}/u.test(text) || !typedCommand(stretch, at)) continue
    const typed = matchAt(ALL_CAPITALS, sourceOf(stretch), at)?.[1]
    const start = at + '@sc{'.length
    const edits = typed ? [{ start, end: start + typed.length, text: typed.toLowerCase() }] : undefined
    yield {
      code: 'sc-capitals',
      at,
      message: `the capitals in '${collapseSpaces(text)}' stay full size inside @sc`,
      hint: 'write it in lower case',
      fix: edits && { title: 'Put it in lower case', edits },
    }
  }
}

const QUOTED = /(?:``|“)([\p{L}][\p{L}\s-]*?)[.,]?(?:''|”)/gu

export function* quotedTerms(stretch: Stretch): Iterable<Remark> {
  const terms = new Set(
    stretch.landmarks.flatMap((each) =>
      each.type === 'indexEntry' && each.index === 'cp' ? looseForm(entryText(each)) : [],
    ),
  )
  if (terms.size === 0) return
  for (const { element } of proseOf(stretch).flatMap(({ marks }) => marks)) {
    if (element.type === 'style' && element.name === 'dfn') terms.delete(looseForm(plainText(element.children)))
  }
  for (const prose of proseOf(stretch)) {
    for (const { 0: quoted, 1: term = '', index } of prose.text.matchAll(QUOTED)) {
      // Only its first use defines a term.
      if (!terms.delete(looseForm(term))) continue
      yield {
        code: 'quoted-term',
        at: locate(stretch, prose, index, quoted).at,
        length: quoted.length,
        message: `'${collapseSpaces(term)}' is in quotes and in the index, as a term that is being defined`,
        hint: `if it is, write @dfn{${collapseSpaces(term)}}`,
      }
    }
  }
}

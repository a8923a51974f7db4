/** Rules about the markup of single words. */
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { Stretch } from '../../syntax/stretch.ts'
import type { Remark } from '../rule.ts'
import { matchAt, sourceOf, typedCommand } from '../source.ts'
import { entryText, looseForm } from './index-entries.ts'
import { locate, proseOf } from './prose.ts'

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
      fix: edits && { title: 'Put it in lower case', edits, isGuess: true },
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

/** The rows of an index, grouped by initial. The classic theme sets them as a table, and the site as lists. */

import { compareKeys, sortKey } from '../../document/collation.ts'
import { translate } from '../../document/words.ts'
import { isLetterGlyph, unicodeGlyph } from '../../syntax/glyphs.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Inlines } from '../../syntax/tree.ts'
import { numberedTitle } from './contents.ts'
import { type Content, element, link, text } from './hast.ts'
import { htmlGlyph, renderRepeated } from './inlines.ts'
import { inFont } from './markup.ts'
import { escapeName } from './names.ts'
import { destinationOf, indexRows } from './questions.ts'
import { CODE, type PageState, PROSE } from './state.ts'
import { transliterate } from './transliterate.ts'

type Row = ReturnType<typeof indexRows>[number]

export interface IndexLine {
  /** A `parent` only shows the main term above some subentries. */
  readonly kind: 'entry' | 'parent' | 'see' | 'seeAlso'
  /** 0 for a main term, and one more for each `@subentry`. */
  readonly depth: number
  readonly term: Content[]
  /** The link to the entry's node or section, or the text of its `@seealso`. */
  readonly place: Content[]
}

export interface IndexGroup {
  readonly initial: string
  readonly id: string
  readonly isLetter: boolean
  readonly lines: readonly IndexLine[]
}

/** A letter that the first entry writes as a command, such as `@AA{}`, heads the group with its accent. */
function groupLabel({ initial, element: { terms } }: Row): string {
  const first = terms[0]?.sortAs === undefined ? terms[0]?.children[0] : undefined
  if (first?.type !== 'glyph') return initial
  return isLetterGlyph(first.name) || unicodeGlyph(first.name) === initial
    ? htmlGlyph(first.name).toUpperCase()
    : initial
}

function placeLink(state: PageState, unit: string, section: Row['section']): Content[] {
  if (section) return [link(state.href(section.address), numberedTitle(state, section))]
  const node = state.context.ask(destinationOf, unit)
  return node ? [link(state.href(node), renderRepeated(state, node.name, CODE))] : []
}

/** The lines of one entry: first those of the main terms that it does not share with the entry before it. */
function linesOf(
  state: PageState,
  { element: entry, code, unit, address, section }: Row,
  previous: Row | undefined,
): IndexLine[] {
  const render = (term: Inlines, classes = ''): Content[] =>
    code ? [element('code', classes, renderRepeated(state, term, CODE))] : renderRepeated(state, term, PROSE)
  const lines: IndexLine[] = []
  let shared = true
  for (const [depth, { children }] of entry.terms.slice(0, -1).entries()) {
    const above = previous?.element.terms[depth]
    shared &&= above !== undefined && plainText(children) === plainText(above.children)
    if (!shared) lines.push({ kind: 'parent', depth, term: render(children), place: [] })
  }
  const { see } = entry
  const depth = entry.terms.length - 1
  const term = render(entry.terms[depth]?.children ?? [], see?.name === 'seeentry' ? 'code' : '')
  if (!see) {
    const linked = address ? [link(state.href(address), term)] : term
    lines.push({ kind: 'entry', depth, term: linked, place: placeLink(state, unit, section) })
    return lines
  }
  const word = translate(state.language, see.name === 'seeentry' ? 'See' : 'See also')
  const phrase = [inFont('emph', [text(word)]), text(' '), ...render(see.children, 'code')]
  if (see.name === 'seeentry') lines.push({ kind: 'see', depth, term: [...term, text(', '), ...phrase], place: [] })
  else lines.push({ kind: 'seeAlso', depth, term, place: phrase })
  return lines
}

export function indexGroups(state: PageState, index: string): IndexGroup[] {
  if (state.repeating) return []
  const prefix = `${state.nodeId}_${index}`
  const byInitial = new Map<string, [Row, ...Row[]]>()
  for (const row of state.context.ask(indexRows, index)) {
    const others = byInitial.get(row.initial)
    if (others) others.push(row)
    else byInitial.set(row.initial, [row])
  }
  // A small letter that has no capital, such as the ordinal `ª`, comes before the capital that it resembles.
  const letterOf = (initial: string): string => initial.normalize('NFKD')
  const isSmall = (initial: string): number => Number(/^[a-z]/.test(letterOf(initial)))
  const sorted = [...byInitial].sort(
    ([one], [other]) => compareKeys(sortKey(letterOf(one)), sortKey(letterOf(other))) || isSmall(other) - isSmall(one),
  )
  let symbols = 0
  let foreignLetters = 0
  const letterId = (initial: string): string =>
    /^[a-z]+$/i.test(letterOf(initial))
      ? letterOf(initial)
      : `${escapeName(transliterate(initial))}-${++foreignLetters}`
  return sorted.map(([initial, members]): IndexGroup => {
    const isLetter = /^\p{Alphabetic}/u.test(initial)
    const id = isLetter ? `${prefix}_letter-${letterId(initial)}` : `${prefix}_symbol-${++symbols}`
    const lines = members.flatMap((row, position) => linesOf(state, row, members[position - 1]))
    return { initial: groupLabel(members[0]), isLetter, id, lines }
  })
}

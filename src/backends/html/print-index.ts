import { compareKeys, sortKey } from '../../document/collation.ts'
import { translate } from '../../document/words.ts'
import { isLetterGlyph, unicodeGlyph } from '../../syntax/glyphs.ts'
import { plainText } from '../../syntax/plain-text.ts'
import type { Inlines, PrintIndex } from '../../syntax/tree.ts'
import { numberedTitle } from './contents.ts'
import { type Content, element, link, tag, text } from './hast.ts'
import { appendTo, htmlGlyph, renderRepeated } from './inlines.ts'
import { escapeName } from './names.ts'
import { destinationOf, indexRows } from './questions.ts'
import { CODE, type PageState, PROSE } from './state.ts'
import { transliterate } from './transliterate.ts'

type Row = ReturnType<typeof indexRows>[number]

interface Group {
  readonly initial: string
  readonly id: string
  readonly isLetter: boolean
  readonly rows: Row[]
}

/** A letter that the first entry writes as a command, such as `@AA{}`, heads the group with its accent. */
function groupLabel({ initial, element: { terms } }: Row): string {
  const first = terms[0]?.sortAs === undefined ? terms[0]?.children[0] : undefined
  if (first?.type !== 'glyph') return initial
  return isLetterGlyph(first.name) || unicodeGlyph(first.name) === initial
    ? htmlGlyph(first.name).toUpperCase()
    : initial
}

function groupByInitial(rows: readonly Row[], prefix: string): Group[] {
  const byInitial = new Map<string, [Row, ...Row[]]>()
  for (const row of rows) {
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
  return sorted.map(([initial, members]): Group => {
    const isLetter = /^\p{Alphabetic}/u.test(initial)
    const id = isLetter ? `${prefix}_letter-${letterId(initial)}` : `${prefix}_symbol-${++symbols}`
    return { initial: groupLabel(members[0]), isLetter, id, rows: members }
  })
}

function jumpTable(state: PageState, groups: readonly Group[], index: string, place: 'header' | 'footer'): Content {
  const links = (letters: boolean): Content[] =>
    groups
      .filter(({ isLetter }) => isLetter === letters)
      .flatMap(({ id, initial }) => [
        link(`#${id}`, [tag('b', {}, [text(initial)])], 'summary-letter-printindex'),
        text(' \u00a0 '),
      ])
  const [symbols, letters] = [links(false), links(true)]
  const cell = tag('td', {}, [
    ...symbols,
    ...(symbols.length > 0 && letters.length > 0 ? [tag('br', {})] : []),
    ...letters,
  ])
  const row = tag('tr', {}, [tag('th', {}, [text(`${translate(state.language, 'Jump to')}: \u00a0 `)]), cell])
  return element('table', `index-letters-${place}-printindex ${index}-letters-${place}-printindex`, [row])
}

const levelClass = (level: number): string =>
  level === 0 ? 'printindex-index-entry' : `printindex-index-subentry-level-${level}`

function placeLink(state: PageState, unit: string, section: Row['section']): Content[] {
  if (section) return [link(state.href(section.address), numberedTitle(state, section))]
  const node = state.context.ask(destinationOf, unit)
  return node ? [link(state.href(node), renderRepeated(state, node.name, CODE))] : []
}

/** The rows of one entry: first those of the main terms that it does not share with the entry before it. */
function entryRows(
  state: PageState,
  { element: entry, code, unit, address, section }: Row,
  previous: Row | undefined,
): Content[] {
  const render = (term: Inlines, classes = ''): Content[] =>
    code ? [element('code', classes, renderRepeated(state, term, CODE))] : renderRepeated(state, term, PROSE)
  const row = (...cells: Content[]): Content => tag('tr', {}, cells)
  const rows: Content[] = []
  const level = entry.terms.length - 1
  let shared = true
  for (const [depth, { children }] of entry.terms.slice(0, -1).entries()) {
    const above = previous?.element.terms[depth]
    shared &&= above !== undefined && plainText(children) === plainText(above.children)
    if (!shared) rows.push(row(element('td', levelClass(depth), render(children)), tag('td', {})))
  }
  const term = render(entry.terms[level]?.children ?? [], entry.see?.name === 'seeentry' ? 'code' : '')
  if (entry.see?.name === 'seeentry') {
    const content = [
      ...term,
      text(', '),
      element('em', 'emph', [text(translate(state.language, 'See'))]),
      text(' '),
      ...render(entry.see.children, 'code'),
    ]
    return [
      ...rows,
      row(
        element('td', `printindex-index-see-entry ${levelClass(level)}`, content),
        element('td', 'printindex-index-see-entry-section'),
      ),
    ]
  }
  if (entry.see) {
    const content = [
      element('em', 'emph', [text(translate(state.language, 'See also'))]),
      text(' '),
      ...render(entry.see.children, 'code'),
    ]
    return [...rows, row(element('td', levelClass(level), term), element('td', 'printindex-index-see-also', content))]
  }
  rows.push(
    row(
      element('td', levelClass(level), address ? [link(state.href(address), term)] : term),
      element('td', 'printindex-index-section', placeLink(state, unit, section)),
    ),
  )
  return rows
}

export function renderIndex(state: PageState, { index }: PrintIndex): Content | undefined {
  if (state.repeating) return undefined
  const groups = groupByInitial(state.context.ask(indexRows, index), `${state.nodeId}_${index}`)
  if (groups.length === 0) return undefined
  const rule = (): Content => tag('tr', {}, [tag('td', { colSpan: 2 }, [tag('hr', {})])])
  const body = [rule()]
  for (const { id, initial, rows } of groups) {
    const className = ['index-letter-header-printindex', `${index}-letter-header-printindex`]
    body.push(tag('tr', {}, [tag('th', { className, colSpan: 2, id }, [text(initial)])]))
    for (const [position, row] of rows.entries()) appendTo(body, entryRows(state, row, rows[position - 1]))
    body.push(rule())
  }
  const table = element('table', `index-entries-printindex ${index}-entries-printindex`, body)
  const content =
    groups.length > 1
      ? [jumpTable(state, groups, index, 'header'), table, jumpTable(state, groups, index, 'footer')]
      : [table]
  return element('div', `printindex ${index}-printindex`, content)
}

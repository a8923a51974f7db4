/** An index as GNU's table. */
import { translate } from '../../document/words.ts'
import type { PrintIndex } from '../../syntax/tree.ts'
import { type Content, element, link, tag, text } from './hast.ts'
import { type IndexGroup, type IndexLine, indexGroups } from './index-groups.ts'
import { create } from './markup.ts'
import type { PageState } from './state.ts'

function jumpTable(
  state: PageState,
  groups: readonly IndexGroup[],
  index: string,
  place: 'header' | 'footer',
): Content {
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

const PLACE_CLASSES: Record<IndexLine['kind'], string> = {
  entry: 'printindex-index-section',
  parent: '',
  see: 'printindex-index-see-entry-section',
  seeAlso: 'printindex-index-see-also',
}

function tableRow({ kind, depth, term, place }: IndexLine): Content {
  const level = depth === 0 ? 'printindex-index-entry' : `printindex-index-subentry-level-${depth}`
  return tag('tr', {}, [
    element('td', kind === 'see' ? `printindex-index-see-entry ${level}` : level, term),
    element('td', PLACE_CLASSES[kind], place),
  ])
}

export function renderIndex(state: PageState, { index }: PrintIndex): Content | undefined {
  const groups = indexGroups(state, index)
  if (groups.length === 0) return undefined
  const rule = (): Content => tag('tr', {}, [tag('td', { colSpan: 2 }, [tag('hr', {})])])
  const body = [rule()]
  for (const { id, initial, lines } of groups) {
    const className = ['index-letter-header-printindex', `${index}-letter-header-printindex`]
    body.push(tag('tr', {}, [tag('th', { className, colSpan: 2, id }, [text(initial)])]))
    for (const line of lines) body.push(tableRow(line))
    body.push(rule())
  }
  const table = element('table', `index-entries-printindex ${index}-entries-printindex`, body)
  const content =
    groups.length > 1
      ? [jumpTable(state, groups, index, 'header'), table, jumpTable(state, groups, index, 'footer')]
      : [table]
  return create({ kind: 'index', name: index }, content)
}

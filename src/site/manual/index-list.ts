import { type Content, element, link, tag, text } from '../../backends/html/hast.ts'
import { type IndexGroup, type IndexLine, indexGroups } from '../../backends/html/index-groups.ts'
import { create } from '../../backends/html/markup.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { PrintIndex } from '../../syntax/tree.ts'
import type { Say } from '../wording.ts'

function lineItem({ depth, term, place }: IndexLine): Content {
  return element('li', depth > 0 ? `index-level-${depth}` : '', [
    tag('span', {}, term),
    ...(place.length > 0 ? [tag('span', {}, place)] : []),
  ])
}

function groupList({ id, initial, lines }: IndexGroup): Content {
  const heading = create({ kind: 'heading', rank: 6, name: 'index-initial' }, [text(initial)], id)
  return element('div', 'index-group', [heading, tag('ul', {}, lines.map(lineItem))])
}

/** An index as a list under each initial, with the ids of makeinfo's table. */
export function renderIndexList(state: PageState, { index }: PrintIndex, say: Say): Content | undefined {
  const groups = indexGroups(state, index)
  if (groups.length === 0) return undefined
  const initials = groups.map(({ id, initial }) => link(`#${id}`, [text(initial)]))
  const filter = tag('input', {
    className: ['index-filter'],
    type: 'search',
    placeholder: say('Filter this index'),
    ariaLabel: say('Filter this index'),
  })
  const jumps = groups.length > 1 ? [element('div', 'index-initials', initials)] : []
  return create({ kind: 'index', name: index }, [filter, ...jumps, ...groups.map(groupList)])
}

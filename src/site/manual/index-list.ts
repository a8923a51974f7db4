import type { Element } from 'hast'
import { BLOCK_HANDLERS } from '../../backends/html/blocks.ts'
import { type Content, element, link, tag } from '../../backends/html/hast.ts'
import type { PageState } from '../../backends/html/state.ts'
import type { PrintIndex } from '../../syntax/tree.ts'
import { asList, findAll, findByClass, hasClass, isElement } from '../elements.ts'

function entryItem(term: Element, place: Element | undefined): Content {
  const level = /subentry-level-(\d)/.exec(String(term.properties.className))?.[1]
  return element('li', level ? `index-level-${level}` : '', [
    tag('span', {}, term.children),
    ...(place?.children.length ? [tag('span', {}, place.children)] : []),
  ])
}

/** An index as a list under each initial, with the ids of makeinfo's table. */
export function renderIndexList(state: PageState, printIndex: PrintIndex): Content | undefined {
  const table = findByClass(asList(BLOCK_HANDLERS.printIndex(state, printIndex)), 'index-entries-printindex')
  if (!table) return undefined
  const initials: Content[] = []
  const groups: Content[] = []
  let items: Content[] = []
  for (const row of findAll(table.children, ({ tagName }) => tagName === 'tr')) {
    const [first, second] = row.children.filter(isElement)
    if (first && hasClass(first, 'index-letter-header-printindex')) {
      const id = String(first.properties.id)
      items = []
      initials.push(link(`#${id}`, first.children))
      groups.push(
        element('div', 'index-group', [element('h6', 'index-initial', first.children, id), tag('ul', {}, items)]),
      )
    } else if (first && second) items.push(entryItem(first, second))
  }
  const filter = tag('input', {
    className: ['index-filter'],
    type: 'search',
    placeholder: 'Filter this index',
    ariaLabel: 'Filter this index',
  })
  const jumps = groups.length > 1 ? [element('div', 'index-initials', initials)] : []
  return element('div', `printindex ${printIndex.index}-printindex`, [filter, ...jumps, ...groups])
}

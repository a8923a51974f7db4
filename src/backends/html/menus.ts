/** Menus, which an option shows instead of the lists of subsections. */
import type { Document } from '../../document/document.ts'
import { blocksWithMenu } from '../../document/menus.ts'
import { trim } from '../../syntax/plain-text.ts'
import type { Block, Blocks, Menu, MenuEntry } from '../../syntax/tree.ts'
import { sectionOfNode } from '../questions.ts'
import { renderBlock } from './blocks.ts'
import { numberedTitle } from './contents.ts'
import { type Content, element, link, tag, text } from './hast.ts'
import { renderInlines, renderRepeated } from './inlines.ts'
import { pointerLink } from './references.ts'
import { CODE, type PageState } from './state.ts'

const descriptionOf = (document: Document, key: string): Blocks | undefined =>
  document.units.get(key)?.node?.description

function renderDescription(state: PageState, blocks: Blocks): Content[] {
  return blocks.flatMap((block) =>
    block.type === 'preformatted' || block.type === 'paragraph'
      ? renderInlines(state, trim(block.children))
      : (renderBlock(state, block) ?? []),
  )
}

function entryRow(state: PageState, { label, target, children }: MenuEntry): Content {
  const pointer = pointerLink(state, target)
  const name = target.manual && pointer ? pointer.label : renderRepeated(state, target.children, CODE)
  const shown = label ? renderInlines(state, label) : name
  let description = renderDescription(state, children)
  if (description.length === 0 && !target.manual) {
    description = state.repeated(state.face, () =>
      renderDescription(state, state.context.ask(descriptionOf, target.key) ?? []),
    )
  }
  const { titlesInMenus } = state.options
  const section = titlesInMenus && !target.manual ? state.context.ask(sectionOfNode, target.key) : undefined
  const linked = (content: Content[]): Content[] => (pointer ? [link(pointer.href, content)] : content)
  const destination = section
    ? linked(numberedTitle(state, section))
    : [text('• '), ...linked(shown), text(titlesInMenus ? '' : ':')]
  return tag('tr', {}, [
    element('td', 'menu-entry-destination', destination),
    element('td', 'menu-entry-description', description),
  ])
}

function rowsOf(state: PageState, child: MenuEntry | Block): Content[] {
  if (child.type === 'menuEntry') return [entryRow(state, child)]
  if (child.type === 'menu') return child.children.flatMap((inner) => rowsOf(state, inner))
  const { display } = state
  state.display = 'menu-comment'
  const comment = [renderBlock(state, child) ?? []].flat()
  state.display = display
  return comment.length > 0 ? [tag('tr', {}, [tag('th', { className: ['menu-comment'], colSpan: 2 }, comment)])] : []
}

export function renderMenu(state: PageState, menu: Menu): Content | undefined {
  const { menus = 'nomenu' } = state.options
  const rows = menus === 'nomenu' || menu.name === 'direntry' ? [] : rowsOf(state, menu)
  return rows.length > 0 ? element('table', 'menu', rows) : undefined
}

function generatedMenuOf(document: Document, key: string): Menu | undefined {
  const unit = document.units.get(key)
  const menus = unit ? blocksWithMenu(document, unit).filter((block) => block.type === 'menu') : []
  return menus.find((menu) => !unit?.blocks.includes(menu))
}

/** The menu that a node gets when it has none of its own. */
export function renderGeneratedMenu(state: PageState, key: string | undefined): Content | undefined {
  const menu = key === undefined ? undefined : state.context.ask(generatedMenuOf, key)
  if (!menu || state.options.menus === 'menu') return menu && renderMenu(state, menu)
  return renderMenu(state, { ...menu, children: menu.children.filter(({ type }) => type !== 'menu') })
}

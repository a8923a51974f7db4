import { translate } from '../../document/words.ts'
import type { Node, Section } from '../../syntax/tree.ts'
import { renderBlock, renderBlocks, titleElement, titleRank } from './blocks.ts'
import { contentsAt, renderSubsections } from './contents.ts'
import { type Content, element, tag, text } from './hast.ts'
import { appendTo, renderInlines, renderTitle } from './inlines.ts'
import { create } from './markup.ts'
import type { FootnoteText } from './meaning.ts'
import { renderGeneratedMenu } from './menus.ts'
import { navigation } from './navigation.ts'
import type { NodePointers, PagePart, SectionPointers } from './page-facts.ts'
import { type SectionPlace, sectionPlace } from './questions.ts'
import { CODE, type PageState } from './state.ts'
import { renderTitlePage } from './title-page.ts'

/** Builds a page's content, in which each section's `<div>` holds those of its subsections. */
class Body {
  readonly content: Content[] = []
  private readonly open: { level: number; content: Content[] }[] = []
  /** The section whose own text is being added. */
  private current: SectionPlace | undefined
  /** The id of a node whose section is still to come. */
  private nodeId: string | undefined
  /** The page's own header serves its first node or section. */
  private needsHeader = false

  constructor(private readonly state: PageState) {}

  addPart({ blocks, settings, node, section }: PagePart): void {
    this.state.settings = settings
    if (section) {
      this.state.nodeId = section.own.address.id
      this.addHeader(undefined, section)
    }
    for (const [position, block] of blocks.entries()) {
      if (block.type === 'section') this.addSection(block, section !== undefined)
      else if (block.type !== 'node') this.add(renderBlock(this.state, block))
      else if (node && position === 0) {
        const next = blocks.find(({ type }) => type !== 'node' && type !== 'blank')
        this.addNode(block, node, next?.type === 'section' && next.name !== 'part')
      }
    }
    this.endSectionText()
  }

  private add(content: Content | Content[] | undefined): void {
    appendTo(this.open.at(-1)?.content ?? this.content, content)
  }

  private addHeader(node: NodePointers | undefined, section?: SectionPointers): void {
    const { state } = this
    const { nodeHeader } = state.options.theme
    if (this.needsHeader && nodeHeader)
      this.add(nodeHeader({ links: navigation(state, node, section), language: state.language }))
    this.needsHeader = true
  }

  private addNode(
    { name }: Node,
    { id, hasTitle, pointers }: NonNullable<PagePart['node']>,
    sectionIsNext: boolean,
  ): void {
    const { state } = this
    state.nodeId = id
    if (pointers) this.addHeader(pointers)
    if (sectionIsNext) this.nodeId = id
    else this.add(element('a', 'node', [], id))
    if (hasTitle) return
    const title = state.withFace(CODE, () => renderInlines(state, name.children))
    this.add(titleElement({ kind: 'heading', rank: name.key === 'Top' ? 1 : 4, name: 'node' }, title, undefined, id))
  }

  private addSection(section: Section, bySection: boolean): void {
    const { state } = this
    const place = state.context.ask(sectionPlace, section)
    if (!place) return
    const { command, level, prefix, id } = place
    this.endSectionText()
    while ((this.open.at(-1)?.level ?? -1) >= level) this.open.pop()
    const content: Content[] = []
    const outerId = this.nodeId ?? (id || undefined)
    const headingId = this.nodeId === undefined ? undefined : id || undefined
    this.add(element('div', `${command}-level-extent`, content, outerId))
    this.open.push({ level, content })
    this.nodeId = undefined
    this.current = place
    if (bySection && id) state.nodeId = id
    const title = renderTitle(state, section.children)
    if (section.children.length > 0 && (prefix || title.length > 0)) {
      const rank = titleRank(state, level)
      const writtenAs = command === section.name ? undefined : section.name
      const shown = prefix ? [text(`${prefix} `), ...title] : title
      this.add(titleElement({ kind: 'heading', rank, name: command, writtenAs, number: prefix }, shown, headingId, id))
    } else if (headingId) this.add(element('a', command, [], headingId))
    if (command === 'part') this.add(tag('hr', {}))
  }

  private endSectionText(): void {
    const { state, current } = this
    this.current = undefined
    if (!current) return
    const { menus } = state.options
    const contents = current.isTop ? contentsAt(state, undefined) : []
    if (menus && menus !== 'nomenu') this.add(renderGeneratedMenu(state, current.nodeKey))
    this.add(contents)
    if (!menus && contents.length === 0) this.add(renderSubsections(state, current.subsections))
  }
}

function renderFootnotes(state: PageState): Content[] {
  if (state.footnotes.length === 0) return []
  const title = translate(state.language, 'Footnotes')
  const notes: FootnoteText[] = []
  // A footnote may add footnotes of its own to the list.
  for (const { element: footnote, number, file = '' } of state.footnotes) {
    const mark = state.options.footnoteMark ?? String(number)
    const content = renderBlocks(state, footnote.children)
    notes.push({ id: `FOOT${number}`, href: `${file}#DOCF${number}`, mark, content })
  }
  return [create({ kind: 'footnotes', title, notes }, [], state.footnotes[0]?.file && 'SEC_Footnotes')]
}

export function renderBody(state: PageState, parts: readonly PagePart[]): Content[] {
  const body = new Body(state)
  // What precedes the page's node, such as a `@part`, counts as in it.
  state.nodeId = parts.find(({ node }) => node)?.node?.id ?? ''
  const titlePage = renderTitlePage(state)
  for (const part of parts) body.addPart(part)
  return [
    ...titlePage,
    ...contentsAt(state, 'first'),
    ...body.content,
    ...contentsAt(state, 'last'),
    ...renderFootnotes(state),
  ]
}

/** Gives a backend the content that HTML has, so that references, definitions and floats are worked out in one place. */
import type { Settings } from '../../document/document.ts'
import type { Blocks } from '../../syntax/tree.ts'
import type { BackendSetup, ElementHandlers, RenderContext } from '../backend.ts'
import { tidy } from '../flow.ts'
import { renderBlocks } from '../html/blocks.ts'
import { renderBody } from '../html/body.ts'
import type { Content } from '../html/hast.ts'
import { renderRepeated } from '../html/inlines.ts'
import { type NodePointers, pageFacts } from '../html/page-facts.ts'
import { type OutlineEntry, wholeOutline } from '../html/questions.ts'
import { pointerLink } from '../html/references.ts'
import { PROSE } from '../html/state.ts'
import type { PageLink } from '../html/theme.ts'
import { ContentState, type Placement } from './content.ts'
import { derivedHandlers, type HandlerOptions } from './handlers.ts'
import { withHandlers } from './replace.ts'

export interface ContentOptions extends Placement, HandlerOptions {
  /** The format's own. Those of the configuration are laid over them. */
  readonly handlers?: ElementHandlers
}

export interface ContentsEntry {
  readonly command: string
  /** Such as `2.1` or `Appendix B`. */
  readonly number: string
  readonly title: Content[]
  readonly id: string
  readonly href: string
  readonly children: readonly ContentsEntry[]
}

export interface ContentWriter {
  /** The content of some pages, by name. */
  pages(names: readonly string[]): Content[]
  /** Any blocks, with nodes as anchors and sections as flat headings. */
  blocks(blocks: Blocks, settings?: Settings): Content[]
  /** Blocks that are shown elsewhere too, and so get no ids and no footnotes. */
  repeated(blocks: Blocks): Content[]
  /** The link to a page's neighbour in this manual. */
  pointer(page: string, direction: 'next' | 'prev' | 'up'): PageLink | undefined
  /** The link to a page, labelled as a reference to its node would be. */
  link(page: string): PageLink | undefined
  contents(): ContentsEntry[]
  /** The id that a link leads to, if this writer wrote the link and it stays in the manual. */
  linkedId(href: string): string | undefined
}

export function contentWriter(
  context: RenderContext,
  setup: Pick<BackendSetup, 'today' | 'manuals' | 'handlers'>,
  options: ContentOptions = {},
): ContentWriter {
  const own = withHandlers(derivedHandlers(options), options.handlers)
  const handlers = withHandlers(own, setup.handlers)
  const linkedIds = new Map<string, string>()
  const start = (settings: Settings = {}): ContentState => {
    const state = new ContentState(
      context,
      { ...setup, manuals: setup.manuals ?? new Map() },
      handlers,
      options,
      linkedIds,
    )
    state.settings = settings
    return state
  }
  const partsOf = (page: string) => context.ask(pageFacts, page)?.parts ?? []
  const linkFrom = (page: string, pointer: keyof NodePointers): PageLink | undefined => {
    const name = context.ask(pageFacts, page)?.main?.[pointer]
    return name?.manual ? undefined : pointerLink(start(partsOf(page).at(-1)?.settings), name)
  }
  return {
    pages: (names) => tidy(renderBody(start(), names.flatMap(partsOf))),
    blocks: (blocks, settings) => tidy(renderBlocks(start(settings), blocks)),
    repeated(blocks) {
      const state = start()
      return tidy(state.repeated(PROSE, () => renderBlocks(state, blocks)))
    },
    linkedId: (href) => linkedIds.get(href),
    pointer: linkFrom,
    link: (page) => linkFrom(page, 'name'),
    contents() {
      const state = start()
      const describe = ({ command, prefix, title, address, children }: OutlineEntry): ContentsEntry => ({
        command,
        number: prefix,
        title: renderRepeated(state, title, PROSE),
        id: address.id,
        href: state.href(address),
        children: children.map(describe),
      })
      return context.ask(wholeOutline, undefined).map(describe)
    },
  }
}

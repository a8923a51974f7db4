import type { ElementContent, Root } from 'hast'
import type { PageState } from './state.ts'

export interface PageLink {
  readonly href: string
  readonly label: ElementContent[]
}

/** A page's parts, for a theme to arrange. */
export interface PageModel {
  readonly title: string
  readonly language: string | undefined
  /** What `<head>` must hold: the encoding, the title and the like. */
  readonly head: ElementContent[]
  readonly content: ElementContent[]
  readonly links: Readonly<Partial<Record<'next' | 'prev' | 'up' | 'contents' | 'index', PageLink>>>
}

export interface Theme {
  readonly name: string
  /** What goes before each node of a page but its first. */
  nodeHeader?(page: Pick<PageModel, 'links' | 'language'>): ElementContent[]
  /** Through `state` a theme can ask for more, such as the outline. */
  layout(page: PageModel, state: PageState): Root
}

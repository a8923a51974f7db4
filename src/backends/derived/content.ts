import type { BackendSetup, RenderContext } from '../backend.ts'
import { manualFacts } from '../html/manual-facts.ts'
import type { Address } from '../html/plan.ts'
import { type HtmlOptions, PageState } from '../html/state.ts'
import type { Theme } from '../html/theme.ts'

export type Handlers = NonNullable<HtmlOptions['handlers']>

export interface Placement {
  /** The file being written. */
  readonly path?: string
  /** The file in which a page's content lies. By default all lies in one. */
  readonly fileOf?: (page: string) => string
  /** Each page has a file to itself, so a link to its start needs no fragment. */
  readonly filePerPage?: boolean
}

const NO_LAYOUT: Theme = { name: 'none', layout: ({ content }) => ({ type: 'root', children: content }) }

/** The state for rendering content whose pages have other names than in HTML, or are all one. */
export class ContentState extends PageState {
  private readonly placement: Required<Placement>

  constructor(
    context: RenderContext,
    { today, manuals }: Pick<BackendSetup, 'today' | 'manuals'>,
    handlers: Handlers,
    { path = '', fileOf = () => path, filePerPage = false }: Placement = {},
    /** For each link that has been written, the id that it leads to. */
    private readonly linkedIds = new Map<string, string>(),
  ) {
    const manualUrl = manuals && ((manual: string): string => manuals.get(manual) ?? '')
    // HTML shows the table of contents only on the page that it planned for it.
    const home = context.ask(manualFacts, undefined).contents?.file
    const page = home !== undefined && fileOf(home) === path ? home : path
    super(context, { today, theme: NO_LAYOUT, version: '', handlers, manualUrl }, page)
    this.placement = { path, fileOf, filePerPage }
  }

  override href({ file: page, id, startsPage = false }: Address & { readonly startsPage?: boolean }): string {
    const { path, fileOf, filePerPage } = this.placement
    const file = fileOf(page)
    const href = super.href({ file: file === path ? this.file : file, id, startsPage: startsPage && filePerPage })
    this.linkedIds.set(href, id)
    return href
  }

  override hrefInTitle(address: Address & { readonly startsPage: boolean }): string {
    return this.href(address)
  }
}

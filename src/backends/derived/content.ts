/**
 * Markdown, EPUB and PDF start from the content that the HTML backend makes, so that references, definitions, floats
 * and translated words are worked out in one place.
 */
import type { Document } from '../../document/document.ts'
import { unicodePunctuation } from '../../document/punctuation.ts'
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { CommonOptions, RenderContext } from '../backend.ts'
import { manualFacts } from '../html/manual-facts.ts'
import type { Address } from '../html/plan.ts'
import { planOf } from '../html/questions.ts'
import { type HtmlOptions, PageState } from '../html/state.ts'
import type { Theme } from '../html/theme.ts'

export type Handlers = NonNullable<HtmlOptions['handlers']>

export interface DerivedOptions extends CommonOptions {
  /** The address of each other manual's pages. Without one, a reference to that manual is not a link. */
  readonly manuals?: ReadonlyMap<string, string>
  /** Lets plugins replace handlers. */
  readonly wrapHandlers?: ((handlers: Handlers) => Handlers) | undefined
}

const NO_LAYOUT: Theme = { name: 'none', layout: ({ content }) => ({ type: 'root', children: content }) }

/** The state for rendering content whose pages have other names than in HTML, or are all one. */
export class ContentState extends PageState {
  /** `path` is the file being written, and `rename` gives the one in which an HTML page's content lies. */
  constructor(
    context: RenderContext,
    { today, manuals, wrapHandlers }: DerivedOptions,
    handlers: Handlers,
    private readonly path = '',
    private readonly rename: (page: string) => string = () => path,
  ) {
    const manualUrl = manuals && ((manual: string): string => manuals.get(manual) ?? '')
    const all = wrapHandlers?.(handlers) ?? handlers
    // HTML shows the table of contents only on the page that it planned for it.
    const home = context.ask(manualFacts, undefined).contents?.file
    const page = home !== undefined && rename(home) === path ? home : path
    super(context, { today, theme: NO_LAYOUT, version: '', handlers: all, manualUrl }, page)
  }

  override href(address: Address & { readonly startsPage?: boolean }): string {
    const file = this.rename(address.file)
    return super.href({ ...address, file: file === this.path ? this.file : file })
  }
}

/** The names of the HTML pages, in the order of the source. */
export const pageFiles = (document: Document): string[] => [...planOf(document).pages.keys()]

export function titleText(document: Document): string {
  return collapseSpaces(plainText(manualFacts(document).title, { prose: unicodePunctuation, capitals: true })).trim()
}

export function authorNames({ landmarks }: Document): string[] {
  return landmarks.flatMap(({ element, unit }) =>
    element.type === 'metadata' && element.name === 'author' && (!unit.node || unit.key === 'Top')
      ? [collapseSpaces(plainText(element.children, { prose: unicodePunctuation })).trim()].filter(Boolean)
      : [],
  )
}

/** The manual's language as a tag such as `pt-BR`. */
export function languageTag({ front }: Document): string {
  return /^[a-z]{2,3}(?:_[A-Z]{2})?\b/.exec(front.declared.documentlanguage ?? '')?.[0].replace('_', '-') ?? 'en'
}

/** What a theme of the documentation site is given, and what it gives. */

import type { Root } from 'hast'
import type { Output } from '../backends/backend.ts'
import type { PageState } from '../backends/html/state.ts'
import type { PageModel } from '../backends/html/theme.ts'
import type { Say } from './wording.ts'

export interface Link {
  readonly href: string
  readonly title: string
}

export interface OutlineItem extends Link {
  /** Such as `2.1`; empty if it has none. */
  readonly number: string
  /** The title of the group that starts with it, such as a `@part`; else empty. */
  readonly group: string
  readonly hasChildren: boolean
  /** Only on the way to the current page are they listed. */
  readonly children?: readonly OutlineItem[]
  readonly isCurrent?: boolean
}

/** The page in another language or version. */
export interface Alternative extends Link {
  readonly language?: string
  /** It is the page that is being shown. */
  readonly isCurrent: boolean
  /** It is the same page, and not only the nearest that there is. */
  readonly isSame: boolean
}

/** A heading or a definition of the page. */
export interface PageHeading extends Link {
  readonly depth: number
  readonly isCode: boolean
}

/** A page's parts, for a theme to arrange. Every address in it is relative to the page. */
export interface SitePage extends PageModel {
  /** `front` lists the manuals; `whole` is a manual on one page; `lost` is the 404 page. */
  readonly kind: 'manual' | 'markdown' | 'front' | 'whole' | 'lost'
  readonly direction: 'ltr' | 'rtl'
  /** The words of the controls, in the page's language. */
  readonly say: Say
  /** The way to the site's root: empty, or ending in a slash. */
  readonly root: string
  readonly site: { readonly title: string; readonly logo: string | undefined; readonly links: readonly Link[] }
  /** Its `folder` is from the root, and ends in a slash. */
  readonly manual?: Link & { readonly folder: string; readonly onePage: string }
  readonly outline: readonly OutlineItem[]
  readonly breadcrumbs: readonly Link[]
  readonly landings: readonly PageHeading[]
  /** Where each of Info's keys leads. */
  readonly keys?: Readonly<Record<string, string | undefined>> | undefined
  readonly editUrl?: string | undefined
  /** Empty if the page has no translations. */
  readonly languages: readonly Alternative[]
  /** The current version first. Empty if the site has no others. */
  readonly versions: readonly Alternative[]
  /** The manual in other formats. */
  readonly downloads: readonly Link[]
  /** The day of the last change, as `2020-12-31` and as the page's language writes it. */
  readonly updated?: { readonly date: string; readonly text: string } | undefined
}

export interface Design {
  /** On the pages of a manual, `state` lets it ask for more. */
  layout(page: SitePage, state?: PageState): Root
}

/** A design with the files that go with it, each read on demand. */
export interface SiteDesign extends Design {
  styles(): string
  script(): string
  readonly logo: { readonly fileName: string; readonly bytes: Output } | undefined
}

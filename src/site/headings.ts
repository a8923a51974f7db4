import type { Element } from 'hast'
import { type Content, textOf } from '../backends/html/hast.ts'
import type { PageHeading } from './design.ts'
import { findFirst } from './elements.ts'
import { oneLine, shorten } from './prose.ts'

export const isHeading = ({ tagName }: Element): boolean => tagName.length === 2 && /h[1-6]/.test(tagName)

/** Ranks a page's headings from its title down, leaving no rank out, and lists the places to land on. */
export class Headings {
  readonly entries: PageHeading[] = []
  /** The original ranks of the headings that the next one may stand under. */
  private readonly open: string[] = []

  add(heading: Element, href: string | undefined): void {
    const { open } = this
    while (open.length > 1 && (open.at(-1) ?? '') >= heading.tagName) open.pop()
    const depth = open.push(heading.tagName) - 1
    heading.tagName = `h${Math.min(6, depth + 1)}`
    if (href && depth > 0 && depth < 3)
      this.entries.push({ href, title: oneLine(textOf(heading.children)), depth: depth - 1, isCode: false })
  }

  addDefinition(href: string, title: string): void {
    if (this.entries.at(-1)?.title === title) return
    this.entries.push({ href, title, depth: Math.max(0, Math.min(2, this.open.length - 1)), isCode: true })
  }
}

/** The start of a page's first real paragraph, for search engines. */
export function openingWords(content: readonly Content[]): string | undefined {
  const paragraph = findFirst(content, ({ tagName, children }) => tagName === 'p' && textOf(children).length >= 30)
  return paragraph && shorten(oneLine(textOf(paragraph.children)), 160)
}

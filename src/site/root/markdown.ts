/** Reads Markdown. Only a site that has such pages loads this. */

import type { Element } from 'hast'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { type Content, tag, text, textOf } from '../../backends/html/hast.ts'
import { baseName } from '../../syntax/host.ts'
import { findAll, findFirst } from '../elements.ts'
import { isHeading } from '../headings.ts'
import type { MarkdownPage } from '../site.ts'
import { inlineMath, remarkMath } from './markdown-math.ts'
import { pageFile, stemOf } from './paths.ts'

const FRONT_MATTER = /^---[ \t]*\n(.*?)\n---[ \t]*(\n|$)/s

/** Gives headings the ids that GitHub does, so that links written for it work. */
export function nameHeadings(headings: readonly Element[]): void {
  const taken = new Set<string>()
  for (const heading of headings) {
    const slug =
      textOf(heading.children)
        .toLowerCase()
        .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-') || 'section'
    let id = slug
    for (let repeat = 1; taken.has(id); repeat++) id = `${slug}-${repeat}`
    taken.add(id)
    heading.properties.id ??= id
  }
}

export function parseMarkdown(source: string, markdown: string, safe: boolean): MarkdownPage {
  // The front matter is blanked, not cut, so that positions stay those of the file.
  const body = markdown.replace(FRONT_MATTER, (matter) => matter.replace(/./g, ' '))
  const processor = unified()
    .use(remarkParse)
    .use(remarkMath, body)
    .use(remarkGfm)
    .use(remarkRehype, { allowDangerousHtml: !safe, handlers: { inlineMath } })
  const { children } = processor.runSync(processor.parse(body))
  const content: Content[] = children.filter((child) => child.type !== 'doctype')
  if (findFirst(content, isHeading)?.tagName !== 'h1') {
    const declared = /^title:\s*["']?(.*?)["']?\s*$/m.exec(FRONT_MATTER.exec(markdown)?.[1] ?? '')?.[1]
    content.unshift(tag('h1', {}, [text(declared || baseName(stemOf(source)))]))
  }
  const headings = findAll(content, isHeading)
  nameHeadings(headings)
  return {
    source,
    text: markdown,
    file: pageFile(source),
    title: textOf(headings[0]?.children ?? []),
    content,
  }
}

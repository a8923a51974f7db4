import { textOf } from '../../backends/html/hast.ts'
import { encodePath } from '../../backends/html/names.ts'
import { isElement } from '../elements.ts'
import { isHeading } from '../headings.ts'
import { oneLine } from '../prose.ts'
import type { MarkdownPage } from '../site.ts'
import type { NamesData, PassageData } from './data.ts'

export function markdownPassages({ content }: MarkdownPage): PassageData[] {
  const passages: [id: string, heading: string, text: string][] = []
  for (const block of content.filter(isElement)) {
    const words = oneLine(textOf(block.children))
    const current = passages.at(-1)
    if (isHeading(block)) passages.push([String(block.properties.id), words, ''])
    else if (current) current[2] += current[2] ? ` ${words}` : words
  }
  return passages
}

export function markdownNames(page: MarkdownPage): NamesData {
  const headings = markdownPassages(page).slice(1)
  return {
    file: encodePath(page.file),
    title: page.title,
    definitions: [],
    entries: [],
    headings: headings.map(([id, heading]) => [heading, id]),
  }
}

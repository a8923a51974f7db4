import { textOf } from '../../backends/html/hast.ts'
import { encodePath } from '../../backends/html/names.ts'
import { perObject } from '../../syntax/per-object.ts'
import { isElement } from '../elements.ts'
import { isHeading } from '../headings.ts'
import { oneLine } from '../prose.ts'
import type { MarkdownPage } from '../site.ts'
import type { NodeData, PassageKind } from './data.ts'
import { divide, indexFiles, type LoadedStemmer } from './index-files.ts'
import { type IndexedNode, Indexer } from './indexer.ts'
import { NO_STEMMER } from './terms.ts'

const passagesOf = perObject(({ content }: MarkdownPage) => {
  const passages: { kind: PassageKind; id: string; name: string; text: string }[] = []
  for (const block of content.filter(isElement)) {
    const words = oneLine(textOf(block.children))
    const current = passages.at(-1)
    const id = String(block.properties.id)
    // The first heading is the title, which is indexed with the page.
    if (isHeading(block))
      passages.push({ kind: current ? 'heading' : 'text', id, name: current ? words : '', text: '' })
    else if (current) current.text += current.text ? ` ${words}` : words
  }
  return passages
})

const searchNode = (page: MarkdownPage): IndexedNode => ({
  title: page.title,
  passages: passagesOf(page),
  descriptions: [],
  parent: '',
  mentions: [],
})

const nodeData = (page: MarkdownPage): NodeData => ({
  file: encodePath(page.file),
  id: '',
  title: page.title,
  passages: passagesOf(page).map(({ kind, id, name, text }) => [kind, id, name, text]),
})

/** The files of the index of a site's Markdown pages, by path. */
export function markdownIndex(
  pages: readonly MarkdownPage[],
  stemmer: LoadedStemmer | undefined,
): Map<string, () => string> {
  const sourceLength = pages.reduce((length, { text }) => length + text.length, 0)
  const division = divide(pages.length, sourceLength)
  const nodes = (): IndexedNode[] => pages.map(searchNode)
  const indexOf = perObject(() => new Indexer(stemmer ?? NO_STEMMER).index(nodes(), division.shards))
  return indexFiles({
    division,
    stemmer,
    nodes,
    index: () => indexOf(pages),
    data: (start, end) => pages.slice(start, end).map(nodeData),
  })
}

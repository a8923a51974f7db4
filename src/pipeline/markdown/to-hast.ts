/** Parses GitHub's Markdown, and the HTML in it, into one hast tree. So `<table>` and a pipe table mean the same. */
import type { Element, ElementContent, Root } from 'hast'
import { raw } from 'hast-util-raw'
import type { FootnoteDefinition, FootnoteReference, Html } from 'mdast'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype, { type Options } from 'remark-rehype'
import { unified } from 'unified'
import { VFile } from 'vfile'
import { tag } from '../../backends/html/hast.ts'
import { inlineMath, remarkMath } from '../../site/root/markdown-math.ts'

/** Any other word in angle brackets is a placeholder such as `<file>`, and stays text. */
const HTML_TAGS = new Set(
  `a abbr acronym article aside audio b bdi bdo big blockquote br caption center cite code col colgroup dd del details
  dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hr i iframe img input ins kbd li main mark nav
  nobr ol p picture pre q rp rt ruby s samp script section small source span strike strong style sub summary sup svg
  table tbody td tfoot th thead tr tt u ul var video wbr`.split(/\s+/),
)

const at = (node: { position?: Element['position'] }, made: Element): Element => ({ ...made, position: node.position })

const handlers: Options['handlers'] = {
  html(_state, { value, position }: Html, parent) {
    const name = /^<\/?([a-z][\w-]*)[^<>]*>$/i.exec(value)?.[1]?.toLowerCase()
    const isPlaceholder = name !== undefined && !HTML_TAGS.has(name) && parent?.type !== 'root'
    return { type: isPlaceholder ? 'text' : 'raw', value, position }
  },
  inlineMath,
  footnoteReference: (_state, node: FootnoteReference) => at(node, tag('sup', { dataFootnoteCall: node.identifier })),
  footnoteDefinition: (state, node: FootnoteDefinition) =>
    at(node, tag('aside', { dataFootnote: node.identifier }, state.all(node))),
}

/** The HTML parser merges and implies nodes, which leaves some with half a position. Their parent's fills the gaps. */
function completePositions(nodes: readonly ElementContent[], parent?: Element['position']): void {
  let previousEnd = parent?.start
  for (const node of nodes) {
    const start = node.position?.start ?? previousEnd
    const end = node.position?.end ?? parent?.end ?? start
    previousEnd = node.position?.end ?? start
    node.position = start && end && { start, end }
    if (node.type === 'element') completePositions(node.children, node.position)
  }
}

/** A footnote's call is a `sup[data-footnote-call]`, its text an `aside[data-footnote]`, and math `code.language-math`. */
export function markdownToHast(source: string): ElementContent[] {
  const processor = unified()
    .use(remarkParse)
    .use(remarkMath, source)
    .use(remarkGfm)
    .use(remarkRehype, { allowDangerousHtml: true, handlers })
  const tree: Root = processor.runSync(processor.parse(source))
  const parsed = raw(tree, { file: new VFile(source) })
  const content = parsed.type === 'root' ? parsed.children.filter((child) => child.type !== 'doctype') : []
  completePositions(content)
  return content
}

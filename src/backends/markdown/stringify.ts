import type { Nodes, Root } from 'mdast'
import remarkGfm from 'remark-gfm'
import remarkStringify, { type Options } from 'remark-stringify'
import { type Data, unified } from 'unified'

/** The characters that a backslash escapes in MkDocs and VitePress too. Any other is written as a character reference. */
const PORTABLE_ESCAPES = '\\`*_}[]()>#+-.!|'
const NAMED: Readonly<Record<string, string>> = { '<': '&lt;', '&': '&amp;' }

const portable = (written: string, character: string): string =>
  PORTABLE_ESCAPES.includes(character) ? written : (NAMED[character] ?? `&#${character.charCodeAt(0)};`)

const OPTIONS: Options = {
  bullet: '-',
  // MkDocs wants four spaces under an item, and MDX takes <https://…> for a tag.
  listItemIndent: 'tab',
  resourceLink: true,
  unsafe: [
    // In MDX and Vue these start code, and on GitHub `$` starts math.
    ...['{', '<', '$'].map((character) => ({ character, inConstruct: 'phrasing' as const })),
    { character: 'i', after: 'mport ', atBreak: true },
    { character: 'e', after: 'xport ', atBreak: true },
    // These start a box, or an emoji.
    { character: ':', after: '::', atBreak: true },
    { character: '!', after: '!!', atBreak: true },
    { character: ':', after: '[\\w+-]+:', inConstruct: 'phrasing' },
  ],
  handlers: {
    text: (node, _parent, state, info) => state.safe(node.value, info).replace(/\\([!-/:-@[-`{-~])/g, portable),
  },
}

/** Even between backquotes, Vue runs what follows `{{`, and MkDocs shows the backslash that a table's `|` needs. */
function spellOutCode(parent: Nodes, inCell = false): void {
  if (!('children' in parent)) return
  const children: Nodes[] = parent.children
  for (const [position, node] of [...children.entries()].reverse()) {
    if (node.type !== 'inlineCode') spellOutCode(node, inCell || node.type === 'tableCell')
    else if (node.value.includes('{{') || (inCell && node.value.includes('|'))) {
      const text: Nodes = { type: 'text', value: node.value }
      children.splice(position, 1, { type: 'html', value: '<code>' }, text, { type: 'html', value: '</code>' })
    }
  }
}

/** `extensions` write the types of node that plugins add, and `settings` are those of a preset. */
export function markdownWriter(
  extensions: Data['toMarkdownExtensions'] = [],
  settings: Options = {},
): (tree: Root) => string {
  const processor = unified()
    .data('toMarkdownExtensions', [...extensions])
    .use(remarkGfm, { tablePipeAlign: false })
    .use(remarkStringify, { ...OPTIONS, ...settings })
  return (tree) => {
    spellOutCode(tree)
    return processor.stringify(tree)
  }
}

import type { Root } from 'mdast'
import remarkGfm from 'remark-gfm'
import remarkStringify, { type Options } from 'remark-stringify'
import { unified } from 'unified'

export type Extension = Options

/** The characters that a backslash escapes in MkDocs too. Any other is written as a character reference. */
const PORTABLE_ESCAPES = '\\`*_{}[]()>#+-.!|'
const NAMED: Readonly<Record<string, string>> = { '<': '&lt;', '&': '&amp;' }

const portable = (written: string, character: string): string =>
  PORTABLE_ESCAPES.includes(character) ? written : (NAMED[character] ?? `&#${character.charCodeAt(0)};`)

const OPTIONS: Options = {
  bullet: '-',
  // MkDocs wants four spaces under an item, and MDX takes <https://…> for a tag.
  listItemIndent: 'tab',
  resourceLink: true,
  // In MDX and Vue these start code, and on GitHub `$` starts math.
  unsafe: ['{', '<', '$'].map((character) => ({ character, inConstruct: 'phrasing' })),
  handlers: {
    text: (node, _parent, state, info) => state.safe(node.value, info).replace(/\\([!-/:-@[-`{-~])/g, portable),
  },
}

/** `extensions` write the types of node that plugins add. */
export function markdownWriter(extensions: readonly Extension[]): (tree: Root) => string {
  const processor = unified()
    .data('toMarkdownExtensions', [...extensions])
    .use(remarkGfm, { tablePipeAlign: false })
    .use(remarkStringify, OPTIONS)
  return (tree) => processor.stringify(tree)
}

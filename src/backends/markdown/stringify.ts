import type { Nodes, Root } from 'mdast'
import { gfmToMarkdown } from 'mdast-util-gfm'
import { type Handle, type Options, toMarkdown } from 'mdast-util-to-markdown'
import { shortcuts } from './shortcuts.ts'

/** The characters that a backslash escapes in MkDocs and VitePress too. Any other is written as a character reference. */
const PORTABLE_ESCAPES = '\\`*_}[]()>#+-.!|'
const NAMED: Readonly<Record<string, string>> = { '<': '&lt;', '&': '&amp;' }

const portable = (written: string, character: string): string =>
  PORTABLE_ESCAPES.includes(character) ? written : (NAMED[character] ?? `&#${character.charCodeAt(0)};`)

const text: Handle = (node, _parent, state, info) =>
  state.safe(node.value, info).replace(/\\([!-/:-@[-`{-~])/g, portable)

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
  handlers: { text },
}

/** Even between backquotes, Vue runs what follows `{{`, and MkDocs shows the backslash that a table's `|` needs. */
function spellOutCode(parent: Nodes, inCell = false): void {
  if (!('children' in parent)) return
  const children: Nodes[] = parent.children
  for (let position = children.length - 1; position >= 0; position--) {
    const node = children[position]
    if (node === undefined) continue
    if (node.type !== 'inlineCode') spellOutCode(node, inCell || node.type === 'tableCell')
    else if (node.value.includes('{{') || (inCell && node.value.includes('|'))) {
      const code: Nodes = { type: 'text', value: node.value }
      children.splice(position, 1, { type: 'html', value: '<code>' }, code, { type: 'html', value: '</code>' })
    }
  }
}

const GFM = gfmToMarkdown({ tablePipeAlign: false })

/** For a tree that plugins have had. `extensions` write the types of node that they add, and `settings` are a preset's. */
export function markdownWriter(
  extensions: readonly (Options | Options[])[] = [],
  settings: Options = {},
): (tree: Root) => string {
  const options = { ...OPTIONS, ...settings, extensions: [...extensions.flat(), GFM] }
  return (tree) => {
    spellOutCode(tree)
    return toMarkdown(tree, options)
  }
}

/** The same, and quicker, for trees that are as texi made them. A node that several of them share is written once. */
export const quickMarkdownWriter = (): ((tree: Root) => string) => markdownWriter([], { handlers: shortcuts(text) })

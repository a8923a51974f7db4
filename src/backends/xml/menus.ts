import type { Block, Blocks, Menu, MenuEntry } from '../../syntax/tree.ts'
import { blockTag, escapeText, tag, tagIfAny } from './markup.ts'
import { PRESERVED, withLinesJoined } from './preformatted.ts'
import type { Writer } from './writer.ts'

const separator = (text: string): string => tagIfAny('menuseparator', escapeText(text))

export function menuEntry({ label, written, punctuation, children }: MenuEntry, writer: Writer): string {
  const description = withLinesJoined(children, writer)
  // Without a mark after the node, the end of the line belongs to the node.
  const isBare = punctuation.after === '' && description === tag('pre', '\n', PRESERVED)
  const parts = [
    tag('menuleadingtext', escapeText(punctuation.before)),
    label ? tag('menutitle', writer.all(label)) : '',
    separator(punctuation.between),
    tag('menunode', writer.in('code').all(written)),
    separator(punctuation.after),
    isBare ? '\n' : tagIfAny('menudescription', description),
  ]
  return tag('menuentry', parts.join(''))
}

const startsEmpty = (block: Block): boolean =>
  block.type === 'preformatted' && block.children[0]?.type === 'text' && /^[ \t]*\n/.test(block.children[0].value)

/** Parts the blocks after an entry's node: an empty line ends its description, and starts a comment. */
function describe(entry: MenuEntry, following: Blocks): { description: Blocks; comments: Blocks } {
  const blocks = [...entry.children, ...following]
  const endsAt = (block: Block, position: number): boolean => {
    const previous = blocks[position - 1]
    // The end of a line that starts with an asterisk but is no entry comes as a block of its own.
    const last = previous?.type === 'preformatted' ? previous.children.at(-1) : undefined
    const endsLine = last?.type === 'text' && !last.value.endsWith('\n')
    return previous !== undefined && !endsLine && startsEmpty(block)
  }
  const found = blocks.findIndex(endsAt)
  const end = found < 0 ? blocks.length : found
  return { description: blocks.slice(0, end), comments: blocks.slice(end) }
}

function withComments(head: MenuEntry | Menu | undefined, following: Blocks, writer: Writer): string {
  const comment = (blocks: Blocks): string => tagIfAny('menucomment', withLinesJoined(blocks, writer))
  if (head?.type !== 'menuEntry') return writer.all(head ? [head] : []) + comment(following)
  const { description, comments } = describe(head, following)
  return writer.all([{ ...head, children: description }]) + comment(comments)
}

export function menu({ name, children }: Menu, writer: Writer): string {
  let body = ''
  let head: MenuEntry | Menu | undefined
  let following: Block[] = []
  for (const child of children) {
    if (child.type === 'menuEntry' || child.type === 'menu') {
      body += withComments(head, following, writer)
      head = child
      following = []
    } else following.push(child)
  }
  return blockTag(name, '', body + withComments(head, following, writer))
}

/** Turns notes and warnings into GitHub's alerts. */
import type { Paragraph, Root, RootContent } from 'mdast'
import { admonitionOf } from '../toolkit.ts'
import { isAnchor } from './phrasing.ts'

/** If a paragraph starts with a bold label such as "Note:", puts the alert's marker before it. */
function markAlert({ children }: Paragraph, language: string): boolean {
  const position = children.findIndex((node) => !isAnchor(node) && (node.type !== 'text' || node.value.trim() !== ''))
  const [bold, next] = children.slice(position)
  const [label, more] = bold?.type === 'strong' ? bold.children : []
  if (label?.type !== 'text' || more) return false
  // Without punctuation it is the start of a sentence, as in "Note that".
  const colon = /^\s*[:：]\s*/
  if (!/[:：!！.]\s*$/.test(label.value) && !(next?.type === 'text' && colon.test(next.value))) return false
  const kind = admonitionOf(label.value, language)
  if (!kind) return false
  // GitHub shows the English name of the kind, so only another label needs to stay.
  if (label.value.toLowerCase().replace(/\W+$/, '') === kind) {
    children.splice(position, 1)
    if (next?.type === 'text') next.value = next.value.replace(colon, '').trimStart()
  }
  children.unshift({ type: 'html', value: `[!${kind.toUpperCase()}]\n` })
  return true
}

/** GitHub knows alerts only at the top level, so a note inside a list keeps its label. */
export function withAlerts(tree: Root, language: string): Root {
  const children = tree.children.map((block): RootContent => {
    const first = block.type === 'blockquote' ? block.children[0] : block
    if (first?.type !== 'paragraph' || !markAlert(first, language)) return block
    return block.type === 'blockquote' ? block : { type: 'blockquote', children: [first] }
  })
  return { ...tree, children }
}

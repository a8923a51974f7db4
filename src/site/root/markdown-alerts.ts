/** GitHub's alerts: a quotation that starts with a line such as `[!NOTE]`. */
import type { Element } from 'hast'
import { type Content, tag, text } from '../../backends/html/hast.ts'
import { type Admonition, admonitionOf } from '../../document/admonitions.ts'
import { isElement } from '../elements.ts'

const MARKER = /^\[!(note|tip|important|warning|caution)\]\s*/i

/** The kind of alert that a `blockquote` is, with its content less the marker. */
export function readAlert({ children }: Element): { kind: Admonition; content: Content[] } | undefined {
  const paragraph = children.find(isElement)
  const [first, ...rest] = paragraph?.tagName === 'p' ? paragraph.children : []
  const label = first?.type === 'text' ? MARKER.exec(first.value)?.[1] : undefined
  const kind = label && admonitionOf(label, undefined)
  if (!kind || first?.type !== 'text') return undefined
  const after = { ...first, value: first.value.replace(MARKER, '') }
  const isBreak = !after.value && rest[0]?.type === 'element' && rest[0].tagName === 'br'
  const opening = isBreak ? rest.slice(1) : after.value ? [after, ...rest] : rest
  const replacement = opening.length > 0 ? [tag('p', {}, opening)] : []
  return { kind, content: children.flatMap((child) => (child === paragraph ? replacement : child)) }
}

/** It looks like a `@quotation` with such a label. */
export function alertBox(kind: Admonition, label: string, content: readonly Content[]): Element {
  const className = ['quotation', kind === 'note' || kind === 'tip' ? 'note' : 'warning']
  const lead = [tag('b', {}, [text(`${label}:`)]), text(' ')]
  const first = content.find(isElement)
  const labelled =
    first?.tagName === 'p'
      ? content.map((child) => (child === first ? tag('p', {}, [...lead, ...first.children]) : child))
      : [tag('p', {}, lead), ...content]
  return tag('blockquote', { className }, labelled)
}

/**
 * Writes the text that needs no escapes, which is most of a manual. The general serializer tries some fifty patterns on
 * each piece of text, and that would be two thirds of a build. The result is the same, as a property test checks.
 */
import type { PhrasingContent } from 'mdast'

/** All that might need an escape within a line. */
const SPECIAL = /[*_`[\]~<{$\\@|!#\n\r\t]|&(?![A-Za-z])|[Ww]{2}\.|:[\w+\-/:]/
/** What is certain not to start a block, nor code in MDX. */
const PLAIN_START = /^(?!import |export )[\p{L}(‘“"']/u
const PLAIN_CODE = /^[^`\s](?:[^`\n\r]*[^`\s])?$/
const PLAIN_ADDRESS = /^[\w#%./:=?~+-]+$/
const WORD_CHARACTER = /[\p{L}\p{N}]/u
const GAP = /^[ "'(),.:;?‘’“”-]?$/

function needsNoCare(value: string, before: string, after: string): boolean {
  if (SPECIAL.test(value) || ('.:('.includes(value.charAt(0)) && /[\]\w]/.test(before))) return false
  if (':wW'.includes(value.charAt(value.length - 1)) && /[\w+\-/:.]/.test(after)) return false
  const startsLine = before === '\n' || before === ''
  return (!startsLine || PLAIN_START.test(value)) && !(value.endsWith(' ') && (after === '\n' || after === ''))
}

/** The Markdown of some text between two characters, or undefined if it needs care. `&rest` is common, and simple. */
export const plainText = (value: string, before: string, after: string): string | undefined =>
  value !== '' && needsNoCare(value, before, after) ? value.replaceAll('&', '&amp;') : undefined

export const plainCode = (value: string): string | undefined => (PLAIN_CODE.test(value) ? `\`${value}\`` : undefined)

/** Asterisks are sure to mark emphasis with a letter inside them, or with no word outside. */
const marksEmphasis = (outside: string, inside: string): boolean =>
  outside !== '*' && !/\s/.test(inside) && (WORD_CHARACTER.test(inside) || outside === '\n' || GAP.test(outside))

function firstCharacter(node: PhrasingContent): string {
  if (node.type === 'text' || node.type === 'html') return node.value.charAt(0)
  return node.type === 'inlineCode' ? '`' : node.type === 'emphasis' || node.type === 'strong' ? '*' : '['
}

function write(node: PhrasingContent, before: string, after: string): string | undefined {
  switch (node.type) {
    case 'text':
      return plainText(node.value, before, after)
    case 'inlineCode':
      return before === '`' ? undefined : plainCode(node.value)
    case 'html':
      return node.value.startsWith('<') && node.value.endsWith('>') ? node.value : undefined
    case 'footnoteReference':
      return /^\d+$/.test(node.identifier) ? `[^${node.identifier}]` : undefined
    case 'link': {
      const label = PLAIN_ADDRESS.test(node.url) && !node.title ? plainPhrasing(node.children, '[', ']') : undefined
      return label && `[${label}](${node.url})`
    }
    case 'emphasis':
    case 'strong': {
      const text = plainPhrasing(node.children, '*', '*')
      if (!text || text.includes('*')) return undefined
      if (!marksEmphasis(before, text.charAt(0)) || !marksEmphasis(after, text.slice(-1))) return undefined
      return node.type === 'strong' ? `**${text}**` : `*${text}*`
    }
    default:
      return undefined
  }
}

/** The Markdown of some nodes between two characters, or undefined if any of them needs care. */
export function plainPhrasing(nodes: readonly PhrasingContent[], before: string, after: string): string | undefined {
  let markdown = ''
  let last = before
  for (let position = 0; position < nodes.length; position++) {
    const node = nodes[position]
    const next = nodes[position + 1]
    const written = node && write(node, last, next ? firstCharacter(next) : after)
    if (!written) return undefined
    markdown += written
    last = written.slice(-1)
  }
  return markdown
}

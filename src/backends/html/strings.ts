/** Text for the places in a page that can hold no markup: its title, and attributes. */
import { formatDate, unicodePunctuation } from '../../document/punctuation.ts'
import { linkLabel, type PlainStyle, plainText } from '../../syntax/plain-text.ts'
import type { Inline, Inlines } from '../../syntax/tree.ts'
import { textOf } from './hast.ts'
import { HTML_GLYPHS, NO_BREAK_SPACE, renderRepeated } from './inlines.ts'
import { type PageState, PROSE } from './state.ts'

function specialText(state: PageState, element: Inline, style: PlainStyle): string | undefined {
  switch (element.type) {
    case 'control':
      return element.name === ' ' ? NO_BREAK_SPACE : undefined
    case 'verb':
      return element.value.replaceAll(' ', NO_BREAK_SPACE)
    case 'style':
      return element.name === 'indicateurl' ? `‘${plainText(element.children)}’` : undefined
    case 'reference': {
      state.inString = true
      const content = renderRepeated(state, [element], PROSE)
      state.inString = false
      return textOf(content)
    }
    case 'url': {
      const address = plainText(element.address)
      const shown = plainText(linkLabel(element), style) || address
      if (!address) return shown
      return element.name === 'email' ? `${address} (${shown})` : `${shown} (${address})`
    }
    default:
      return undefined
  }
}

/** Quotes and dashes stay as typed unless it is `prose`. */
export function asString(state: PageState, elements: Inlines, kind: 'prose' | 'name'): string {
  const [only] = elements
  if (elements.length === 1 && only?.type === 'text')
    return kind === 'prose' ? unicodePunctuation(only.value) : only.value
  return plainText(elements, {
    capitals: true,
    inFull: true,
    glyphs: { ...HTML_GLYPHS, dots: '...', today: formatDate(state.options.today, state.language) },
    prose: kind === 'prose' ? unicodePunctuation : undefined,
    special: (element, style) => specialText(state, element, style),
  })
}

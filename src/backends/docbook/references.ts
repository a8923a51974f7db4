import type { Reference, Url } from '../../syntax/tree.ts'
import { escapeName, plainText, translate } from '../toolkit.ts'
import { renderInlines } from './inlines.ts'
import { escapeText, optionalTag, tag } from './markup.ts'
import type { BookState } from './state.ts'

/** A link within the book, or the words that name a place in another. */
function renderDestination(state: BookState, reference: Reference): string {
  const { target, written, label, title, manual, printedManual } = reference
  const section = renderInlines(state, title.length > 0 ? title : label)
  const node = renderInlines(state, written, { upperCase: false })
  const book =
    optionalTag('citetitle', renderInlines(state, printedManual)) ||
    optionalTag('filename', renderInlines(state, manual, { code: true, upperCase: false }))
  if (!book) {
    const linkend = target.key && !target.manual ? escapeName(target.key) : undefined
    return tag('link', section || node, { linkend })
  }
  const inBook = translate(state.language, ' in {}').split('{}').join(book)
  if (section) return `section “${section}”${inBook}`
  return node && node !== 'Top' ? `“${node}”${inBook}` : book
}

export function renderReference(state: BookState, reference: Reference): string {
  if (reference.name === 'inforef' && reference.manual.length === 0) return ''
  const destination = renderDestination(state, reference)
  if (reference.name === 'ref' || reference.name === 'link') return destination
  return translate(state.language, reference.name === 'pxref' ? 'see {}' : 'See {}')
    .split('{}')
    .join(destination)
}

export function renderUrl(state: BookState, { name, address, label, replacement }: Url): string {
  const url = plainText(address)
  const shown = renderInlines(state, label.length > 0 ? label : replacement)
  if (name !== 'email') return tag('ulink', shown || escapeText(url), { url })
  if (!url) return shown
  return shown ? tag('ulink', shown, { url: `mailto:${url}` }) : tag('email', escapeText(url))
}

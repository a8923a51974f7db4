/** A browser forgives what an EPUB reader does not: XHTML must be well formed, and nest as its schema says. */
import type { Element } from 'hast'
import { type Content, hast, isRightToLeft } from '../toolkit.ts'

const { childElements, elementsOf, isBlock, meaningOf, serialize, tag } = hast

const HOLDS_BLOCKS = new Set('aside blockquote body dd details div dl figure li nav ol section td th ul'.split(' '))
const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g
// Our serializer escapes `>` everywhere else, so this finds the end of a tag.
const VOID_TAG = /<((?:br|col|hr|img|link|meta)(?: [^>]*)?)>/g

function fixNesting(element: Element, inText: boolean, inLink: boolean): void {
  const isLink = element.tagName === 'a'
  if ((inText && isBlock(element)) || (inLink && isLink)) {
    element.tagName = 'span'
    element.properties = { id: element.properties.id, className: element.properties.className }
  }
  const children = childElements(element)
  if (element.tagName === 'dl') {
    if (children[0]?.tagName === 'dd') element.children.unshift(tag('dt', {}))
    if (children.at(-1)?.tagName === 'dt') element.children.push(tag('dd', {}))
  }
  const holdsText = !HOLDS_BLOCKS.has(element.tagName) && !/^t(able|head|body|r)$/.test(element.tagName)
  for (const child of children) fixNesting(child, inText || holdsText, inLink || isLink)
}

function isCode(element: Element): boolean {
  const meaning = meaningOf(element)
  if (meaning.kind === 'preformatted')
    return meaning.name === 'example' || meaning.name === 'lisp' || meaning.name === 'verbatim'
  if (meaning.kind === 'font')
    return meaning.name === 'definedName' || ['code', 'samp', 'kbd'].includes(element.tagName)
  return meaning.kind === 'math' || meaning.kind === 'displayMath'
}

/** Browsers forgive a stray `%`, brackets outside the host, and a second `#`. EPUB's checker does not. */
export function strictUrl(url: string): string {
  const [, origin = '', rest = '', fragment = ''] = /^([^:]*:(?:\/\/[^/?#]*)?)([^#]*#?)(.*)/s.exec(url) ?? []
  const stray = /%(?![\da-f]{2})|[[\]]/gi
  return (
    origin +
    (rest.replace(stray, encodeURIComponent) + fragment.replace(stray, encodeURIComponent).replaceAll('#', '%23'))
  )
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

export const escapeXml = (value: string): string =>
  value.replace(NOT_IN_XML, '').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)

export function xhtmlPage(title: string, language: string, content: Content[]): string {
  const body = tag('body', {}, content)
  const direction = isRightToLeft(language) ? ' dir="rtl"' : ''
  if (direction) for (const code of elementsOf(content).filter(isCode)) code.properties.dir = 'ltr'
  fixNesting(body, false, false)
  const markup = serialize({ type: 'root', children: [body] })
  return `${XML_DECLARATION}<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="${language}" xml:lang="${language}"${direction}>
<head><title>${escapeXml(title)}</title><link rel="stylesheet" href="style.css"/></head>
${markup.replace(VOID_TAG, '<$1/>').replace(NOT_IN_XML, '')}</html>
`
}

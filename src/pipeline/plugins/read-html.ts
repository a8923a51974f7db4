/** Reads a page that texi wrote back into hast, so that a plugin sees all of it, whichever way the theme made it. */
import type { Element, Properties, Root } from 'hast'
import { find, html, type Schema, svg } from 'property-information'
import { type Content, raw, tag, text } from '../../backends/html/hast.ts'

const TOKEN = /<!--([\s\S]*?)-->|<\/([a-z][^\s>]*)\s*>|<([a-z][^\s/>]*)((?:[^>"']|"[^"]*"|'[^']*')*)>|[^<]+|</giy
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g
const DOCTYPE = /^<!doctype html>/i
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i
const NAMED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0' }
const KNOWN_REFERENCE = /&(?:(amp|lt|gt|quot|nbsp)|#(\d{1,6})|#x([\da-fA-F]{1,5}));/g
const OTHER_REFERENCE = /(&(?!(?:amp|lt|gt|quot|nbsp);)[a-zA-Z]\w*;)/

const decode = (value: string): string =>
  value.replace(
    KNOWN_REFERENCE,
    (_, name = '', decimal, hex) => NAMED[name] ?? String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
  )

/** Any other named reference comes from `@html`, and stays as it was typed. */
const textNodes = (value: string): Content[] =>
  value
    .split(OTHER_REFERENCE)
    .flatMap((piece, position) => (position % 2 ? raw(piece) : piece ? text(decode(piece)) : []))

function readAttributes(source: string, schema: Schema): Properties {
  const properties: Properties = {}
  for (const [, name = '', double, single, bare] of source.matchAll(ATTRIBUTE)) {
    const { property, spaceSeparated, boolean, overloadedBoolean } = find(schema, name)
    const value = decode(double ?? single ?? bare ?? '')
    if (spaceSeparated) properties[property] = value.split(/\s+/).filter(Boolean)
    else properties[property] = (boolean || overloadedBoolean) && value === '' ? true : value
  }
  return properties
}

export function readHtml(page: string): Root {
  const content: Content[] = []
  const open: Element[] = []
  const doctype = DOCTYPE.exec(page)?.[0]
  TOKEN.lastIndex = doctype?.length ?? 0
  for (let token = TOKEN.exec(page); token; token = TOKEN.exec(page)) {
    const [source, comment, closed, opened, attributes = ''] = token
    const siblings = open.at(-1)?.children ?? content
    if (comment !== undefined) siblings.push({ type: 'comment', value: comment })
    else if (closed) {
      const position = open.findLastIndex(({ tagName }) => tagName.toLowerCase() === closed.toLowerCase())
      if (position < 0) siblings.push(raw(source))
      else open.length = position
    } else if (opened) {
      const inSvg = opened === 'svg' || open.some(({ tagName }) => tagName === 'svg')
      const element = tag(inSvg ? opened : opened.toLowerCase(), readAttributes(attributes, inSvg ? svg : html))
      siblings.push(element)
      if (!VOID.test(opened) && !attributes.endsWith('/')) open.push(element)
      const end = /^(script|style)$/i.test(opened) ? page.indexOf(`</${opened}`, TOKEN.lastIndex) : -1
      if (end < 0) continue
      element.children.push(text(page.slice(TOKEN.lastIndex, end)))
      TOKEN.lastIndex = end
    } else siblings.push(...textNodes(source))
  }
  return { type: 'root', children: doctype ? [{ type: 'doctype' }, ...content] : content }
}

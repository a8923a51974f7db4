/** Tags, attributes and escaped text. */

/** One whose value is undefined is left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\f': '&formfeed;',
  '\v': '&verticaltab;',
}

/** XML has no way to write most control characters. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

const permitted = (text: string): string => text.replace(FORBIDDEN, '\ufffd')

export function escapeText(text: string): string {
  return permitted(text.replace(/[&<>"\f\v]/g, (character) => ESCAPES[character] ?? character))
}

export function comment(text: string): string {
  return `<!-- ${permitted(text.replace(/[\f\v]/g, ' ')).replace(/-(?=-)/g, '- ')} -->`
}

function tagContents(name: string, attributes: Attributes): string {
  let contents = name
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) contents += ` ${key}="${escapeText(String(value))}"`
  }
  return contents
}

export const startTag = (name: string, attributes: Attributes = {}): string => `<${tagContents(name, attributes)}>`
export const emptyTag = (name: string, attributes: Attributes = {}): string => `<${tagContents(name, attributes)}/>`

export function tag(name: string, contents: string, attributes: Attributes = {}): string {
  return `${startTag(name, attributes)}${contents}</${name}>`
}

/** Nothing, if there is nothing to hold. */
export const tagIfAny = (name: string, contents: string): string => contents && tag(name, contents)

/** A block command, whose contents start on a line of their own. */
export function blockTag(name: string, head: string, body: string, attributes: Attributes = {}): string {
  return `${tag(name, `${head}\n${body}`, attributes)}\n`
}

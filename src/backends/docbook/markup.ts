/** XML as strings. */

type Attributes = Readonly<Record<string, string | undefined>>

const SPECIAL = /[&<>"\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\f': ' ' }

/** Control characters are dropped, since XML has no way to write them. */
export const escapeText = (text: string): string => text.replace(SPECIAL, (character) => ENTITIES[character] ?? '')

export function startTag(name: string, attributes: Attributes = {}): string {
  let tag = `<${name}`
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) tag += ` ${key}="${escapeText(value)}"`
  return `${tag}>`
}

export const tag = (name: string, content: string, attributes?: Attributes): string =>
  `${startTag(name, attributes)}${content}</${name}>`

/** An element, unless it would be empty. */
export const optionalTag = (name: string, content: string): string => content && tag(name, content)

export const anchor = (id: string): string => `<anchor id="${escapeText(id)}"/>`
export const bold = (content: string): string => tag('emphasis', content, { role: 'bold' })

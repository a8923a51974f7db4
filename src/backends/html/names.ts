/** File names and ids, by the rules of "HTML Cross-references" in the Texinfo manual. */

import { BEYOND_ASCII } from '../../syntax/characters.ts'
import { collapseSpaces, nameKey } from '../../syntax/plain-text.ts'
import type { Inlines } from '../../syntax/tree.ts'
import { transliterate } from './transliterate.ts'

// Room for an extension within the 255 bytes that most file systems allow.
export const LONGEST_FILE_NAME = 245

function escapeCharacter(character: string): string {
  if (character === ' ') return '-'
  const code = character.codePointAt(0) ?? 0
  return code > 0xffff ? `__${code.toString(16).padStart(6, '0')}` : `_${code.toString(16).padStart(4, '0')}`
}

const UNUSUAL = /[^a-zA-Z0-9 -]/
const ESCAPED = /[^a-zA-Z0-9]/gu

export function escapeName(key: string): string {
  // Most names are words and hyphens, for which no function need be called.
  return UNUSUAL.test(key) ? key.replace(ESCAPED, escapeCharacter) : key.replaceAll('-', '_002d').replaceAll(' ', '-')
}

/** The text from which the id of an index entry is made. Unlike a node's, it loses its accents. */
export function looseKey(children: Inlines): string {
  const key = nameKey(children, false)
  return BEYOND_ASCII.test(key) ? collapseSpaces(key.replace(/[^\0-\x7f]/gu, transliterate)) : key
}

export function idOf(key: string): string {
  const name = escapeName(key)
  return /^[a-zA-Z-]/.test(name) ? name : `g_t${name}`
}

export function fileOf(key: string): string {
  return key === 'Top' ? 'index.html' : `${escapeName(key).slice(0, LONGEST_FILE_NAME)}.html`
}

/** Percent-encodes what cannot stand in a URL. An escape that is there already stays. */
export function encodeUrl(url: string): string {
  return url.replace(/[^\w\-.~!*'()$&+,/:;=?@[\]#%]+/gu, (run) => {
    const bytes = [...new TextEncoder().encode(run)]
    return bytes.map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join('')
  })
}

/** The escape of an ASCII sign. */
export const percentEscape = (sign: string): string => `%${sign.charCodeAt(0).toString(16)}`

/** Percent-encodes a file's path. */
export function encodePath(path: string): string {
  return encodeUrl(path.replace(/[%?#@,&$+;=()[\]]/g, percentEscape))
}

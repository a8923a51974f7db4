/** The addresses that Markdown pages use. */

import { copyPath } from '../../backends/images.ts'

export const stemOf = (source: string): string => source.replace(/\.(md|markdown)$/i, '')

/** The page that a Markdown file becomes, from the site's root. */
export const pageFile = (source: string): string => `${copyPath(stemOf(source)).replace(/^index$/i, 'index')}.html`

export const isRelative = (url: string): boolean => !/^([a-z][a-z\d+.-]*:|[/#]|$)/i.test(url)

export function decoded(url: string): string {
  try {
    return decodeURIComponent(url)
  } catch {
    return url
  }
}

/** The source file that a relative address in the file `from` names, and the fragment with its `#`. */
export function resolveUrl(from: string, url: string): { path: string; fragment: string } {
  const parts = from.split('/').slice(0, -1)
  for (const part of decoded(url.replace(/[?#].*/s, '')).split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop()
    else if (part !== '.' && part !== '') parts.push(part)
  }
  return { path: parts.join('/'), fragment: /#.*/s.exec(url)?.[0] ?? '' }
}

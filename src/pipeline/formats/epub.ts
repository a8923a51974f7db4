import temml from 'temml'
import type { Backend } from '../../backends/backend.ts'
import { type EpubOptions, epubBackend } from '../../backends/epub/epub.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'

function mathMl(tex: string, isBlock: boolean): string | undefined {
  try {
    return temml.renderToString(tex, { displayMode: isBlock, throwOnError: true })
  } catch {
    return undefined
  }
}

/** The EPUB backend, with math and with links to well-known manuals. */
export const epub = (options: EpubOptions): Backend => epubBackend({ manuals: KNOWN_MANUALS, mathMl, ...options })

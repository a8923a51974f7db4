import type { Backend } from '../../backends/backend.ts'
import { type EpubOptions, epubBackend } from '../../backends/epub/epub.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import { toMathMl } from '../site/bundled.ts'

function mathMl(tex: string, isBlock: boolean): string | undefined {
  try {
    return toMathMl(tex, isBlock)
  } catch {
    return undefined
  }
}

/** The EPUB backend, with math and with links to well-known manuals. */
export const epub = (options: EpubOptions): Backend => epubBackend({ manuals: KNOWN_MANUALS, mathMl, ...options })

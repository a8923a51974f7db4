import type { Handlers } from '../derived/content.ts'
import { derivedHandlers, footnoteInPlace, nothing } from '../derived/handlers.ts'
import { WEB_IMAGES } from '../derived/images.ts'

/** With `safe`, raw HTML is dropped. */
export function markdownHandlers(safe: boolean): Handlers {
  const guards = safe ? { raw: nothing, inlineRaw: nothing } : {}
  return derivedHandlers(WEB_IMAGES, { inline: { footnote: footnoteInPlace, ...guards } })
}

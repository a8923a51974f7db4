import type { ContentOptions } from '../toolkit.ts'

export const IMAGES = ['.png', '.jpg', '.jpeg', '.gif', '.svg']

export const CONTENT: ContentOptions = { images: IMAGES, footnotesInPlace: true }

/** For a stranger's sources, whose raw HTML is dropped. */
export const SAFE_CONTENT: ContentOptions = { ...CONTENT, handlers: { raw: () => [], inlineRaw: () => [] } }

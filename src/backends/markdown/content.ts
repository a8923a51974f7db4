import type { ContentOptions } from '../toolkit.ts'

export const IMAGES = ['.png', '.jpg', '.jpeg', '.gif', '.svg']

export const CONTENT: ContentOptions = { images: IMAGES, remoteImages: true, footnotesInPlace: true }

/**
 * All that a backend may import from texi. The package exports it, so it is a promise to keep, and Markdown, EPUB, PDF,
 * DocBook and XML import nothing else.
 */
export { perDocument } from '../document/document.ts'
export { formatDate, unicodePunctuation } from '../document/punctuation.ts'
export { translateIfKnown as translate } from '../document/words.ts'
export { plainText } from '../syntax/plain-text.ts'
export { commands } from './derived/commands.ts'
export { checkImages, imageFiles } from './derived/images.ts'
export { aboutManual, pagesOf, sourceOf } from './derived/questions.ts'
export { type ContentOptions, type ContentWriter, contentWriter } from './derived/writer.ts'
export { escapeName } from './html/names.ts'
export { imageText } from './layout/images.ts'

/**
 * All that a backend may import from texi. The package exports it, so none of it may be removed or changed. Markdown,
 * EPUB, PDF, DocBook and XML import nothing else.
 */

export type { Diagnostic } from '../diagnostics/diagnostic.ts'
export type { Document, DocumentNode, DocumentSection, FrontMatter, Settings } from '../document/document.ts'
export { perDocument } from '../document/document.ts'
export { sortedEntries } from '../document/indices.ts'
export type { Pointers } from '../document/pointers.ts'
export { formatDate, unicodePunctuation } from '../document/punctuation.ts'
export { translateIfKnown as translate } from '../document/words.ts'
export type { ArgumentName } from '../syntax/arguments.ts'
export type { NameOf } from '../syntax/commands.ts'
export type { AccentName, GlyphName } from '../syntax/glyphs.ts'
export { plainText } from '../syntax/plain-text.ts'
export type * from '../syntax/tree.ts'
export type { Backend, BackendSetup, CommonOptions, ElementHandlers, Memo, Output, RenderContext } from './backend.ts'
export { commands } from './derived/commands.ts'
export * as hast from './derived/hast-tools.ts'
export { checkImages, imageFiles } from './derived/images.ts'
export { aboutManual, pagesOf, type Source, sourceOf } from './derived/questions.ts'
export { type ContentOptions, type ContentsEntry, type ContentWriter, contentWriter } from './derived/writer.ts'
export type { Content } from './html/hast.ts'
export type { BlockMeaning, Font, InlineMeaning, Meaning, MeaningOf } from './html/meaning.ts'
export { escapeName } from './html/names.ts'
export { toLatex } from './latex.ts'
export { imageText } from './layout/images.ts'
export { headingLevel, itemNumber } from './questions.ts'

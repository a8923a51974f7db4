/** What a backend needs to read and make content. The package exports all of it, as `hast`. */
export {
  codeOf,
  collapseSpace,
  elementsOf,
  idOf,
  isAbsolute,
  isEmpty,
  partition,
  pruneLinks,
  rowsOf,
} from '../flow.ts'
export { childElements, isBlock, link, raw, tag, text, textOf } from '../html/hast.ts'
export { create } from '../html/markup.ts'
export { isInline } from '../html/meaning.ts'
export { isKind, meaningOf } from '../html/read-markup.ts'
export { serialize } from '../html/serialize.ts'

/** The package where there is no Node. All that is exported here is a promise to keep. */
import { type Parsed, type ParseOptions, parseWith } from './pipeline.ts'
import { parserPlugin, type TexinfoParse } from './unified.ts'

export type { Backend, BackendSetup, Output, RenderContext } from '../backends/backend.ts'
export * from '../backends/toolkit.ts'
export type { Diagnostic } from '../diagnostics/diagnostic.ts'
export type { Document } from '../document/document.ts'
export type { TexinfoBlock, TexinfoInline, TexinfoRoot } from '../pipeline/plugins/tree.ts'
export { type ParseOptions, type RenderOptions, render, resolve } from './pipeline.ts'
export { texinfoInfo, texinfoRehype, texinfoRemark, texinfoStringify, texinfoText } from './unified.ts'
export { type TexinfoElement, visit } from './visit.ts'

/** Parses a manual. Its mistakes are among the diagnostics, and are never thrown. */
export const parse = (source: string | Uint8Array, options: ParseOptions = {}): Parsed => parseWith(source, options)

/** Parses Texinfo for unified, and puts the messages on the file. */
export const texinfoParse: TexinfoParse = parserPlugin()
